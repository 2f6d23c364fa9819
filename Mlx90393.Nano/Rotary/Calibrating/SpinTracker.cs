using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>Follows the ellipse's angle through a smooth spin, more exactly than any motion would allow.</summary>
    /// <remarks>
    /// An angle from two conversions belongs to an instant between them. Carrying the angle to that instant with a smoothed speed
    /// leaves no error of first order, even though the harmonics make the true speed of the angle ripple.
    /// </remarks>
    internal sealed class SpinTracker
    {
        // The speed is smoothed over about this many samples.
        private const int Smoothing = 6;

        // The first angles are found without a speed. After so many samples they have left no trace in it.
        private const int Settling = 4 * Smoothing;

        private readonly Ellipse _ellipse;
        private int _samples;

        internal SpinTracker(Ellipse ellipse) => _ellipse = ellipse;

        /// <summary>In degrees, within about ±180.</summary>
        internal double Angle { get; private set; }

        /// <summary>The angle with its whole turns.</summary>
        internal double Position { get; private set; }

        /// <summary>The instant of the angle, in seconds.</summary>
        internal double Time { get; private set; }

        /// <summary>In degrees a second.</summary>
        internal double Speed { get; private set; }

        /// <summary>Takes a sample, and returns whether the speed has settled.</summary>
        internal bool Add(Sample sample)
        {
            Plane plane = _ellipse.Plane;
            double skew = (plane.Second - plane.First) * sample.Skew / 1e6;
            double speed = Speed;
            Ellipse seen = _ellipse.WithLead(speed * skew);
            double angle = seen.AngleOf(plane.First == 0 ? sample.X : sample.Y, plane.Second == 1 ? sample.Y : sample.Z);

            // The second axis's share in the angle is cos a · cos(a + n) / cos n.
            double delay = skew * (1 + (Math.Cos(((2 * angle) + seen.NonOrthogonality) / Angles.DegreesPerRadian) / seen.Cosine)) / 2;
            angle += speed * delay;
            double time = (sample.Time / 1e6) + delay;
            double interval = time - Time;
            if (_samples > 0 && interval > 0)
            {
                // Going by the speed bridges a sample that is late or missing.
                double surplus = Angles.Shortest(angle - Angle - (speed * interval));
                Position += (speed * interval) + surplus;
                Speed = speed + (surplus / (interval * Math.Min(_samples, Smoothing)));
            }

            Angle = angle;
            Time = time;
            return ++_samples > Settling;
        }
    }
}
