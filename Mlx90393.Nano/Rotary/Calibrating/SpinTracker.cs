namespace Mlx90393.Nano.Rotary
{
    /// <summary>Follows the ellipse's angle through a spin. The speed is smoothed, because the harmonics make that of the angle ripple.</summary>
    internal sealed class SpinTracker
    {
        // These are fields because each sample reads them.

        /// <summary>In degrees, within about ±180.</summary>
        internal double Angle;

        /// <summary>The angle with its whole turns.</summary>
        internal double Position;

        /// <summary>The instant of the angle, in seconds.</summary>
        internal double Time;

        /// <summary>The seconds since the angle before.</summary>
        internal double Interval;

        /// <summary>In degrees a second.</summary>
        internal double Speed;

        // The speed is smoothed over about this many samples.
        private const int Smoothing = 6;

        // The first angles are found without a speed. After so many samples they have left no trace in it.
        private const int Settling = 4 * Smoothing;

        private readonly Corrector _corrector;
        private int _samples;

        internal SpinTracker(Ellipse ellipse) => _corrector = new Corrector(ellipse.ToCalibration(null));

        /// <summary>Takes a sample, and returns whether the speed has settled.</summary>
        internal bool Add(Sample sample)
        {
            double speed = Speed;
            double angle = _corrector.Correct(sample, speed / 1e6, out double microseconds, out _);
            double time = microseconds / 1e6;
            double interval = Interval = time - Time;
            int samples = _samples++;
            if (samples > 0 && interval > 0)
            {
                // Going by the speed bridges a sample that is late or missing.
                double surplus = Angles.Shortest(angle - Angle - (speed * interval));
                Position += (speed * interval) + surplus;
                Speed = speed + (surplus / (interval * (samples < Smoothing ? samples : Smoothing)));
            }

            Angle = angle;
            Time = time;
            return samples >= Settling;
        }
    }
}
