namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// A speed that was found from scratch. Evenly spaced samples cannot tell speeds apart that differ by a turn for each sample.
    /// Three samples whose second interval is a third longer than the first can.
    /// </summary>
    internal sealed class SpeedProbe
    {
        /// <summary>How much longer the second interval is to be, as a share of the first.</summary>
        internal const double Stagger = 1.0 / 3;

        // In degrees. A speed of over half a turn a sample counts only if it explains the second step this well.
        private const double Tolerance = 30;

        // In microtesla. In a weaker field the noise of the shortest filter could pass for such a speed.
        private const double WeakestField = 300;

        private readonly double _angle;

        internal SpeedProbe(double angle, double time, double speed, double interval)
        {
            _angle = angle;
            Time = time;
            Speed = speed;
            Interval = interval;
        }

        /// <summary>The instant of the first sample.</summary>
        internal double Time { get; }

        /// <summary>In degrees a microsecond.</summary>
        internal double Speed { get; }

        /// <summary>The longer of the two intervals, which shows how quick the board is.</summary>
        internal double Interval { get; }

        /// <summary>Returns null if a sample is not good, or has less than the faintest field.</summary>
        internal static SpeedProbe Solve(Corrector corrector, Sample[] samples, double faintestField)
        {
            // The second round has the speed of the first, and so exact angles.
            SpeedProbe probe = Solve(corrector, samples, faintestField, 0);
            return probe == null ? null : Solve(corrector, samples, faintestField, probe.Speed);
        }

        /// <summary>How many degrees the magnet has turned from the first sample to this angle, if it kept about its speed.</summary>
        internal double TravelTo(double angle, double time)
        {
            double expected = Speed * (time - Time);
            return expected + Angles.Shortest(angle - _angle - expected);
        }

        private static SpeedProbe Solve(Corrector corrector, Sample[] samples, double faintestField, double speed)
        {
            double[] angles = new double[3];
            double[] times = new double[3];
            double field = 0;
            for (int i = 0; i < 3; i++)
            {
                angles[i] = corrector.Correct(samples[i], speed, out double time, out field);
                times[i] = time;
                if (samples[i].Quality != SampleQuality.Good || field < faintestField || (i > 0 && time <= times[i - 1]))
                {
                    return null;
                }
            }

            double ratio = (times[2] - times[1]) / (times[1] - times[0]);
            double shortest = Angles.Shortest(angles[1] - angles[0]);
            double bestStep = shortest;
            double bestMiss = Angles.Shortest(angles[2] - angles[1] - (ratio * shortest));
            for (int turns = -1; turns <= 1 && field > WeakestField; turns += 2)
            {
                double step = shortest + (360 * turns);
                double miss = Angles.Shortest(angles[2] - angles[1] - (ratio * step));
                if (miss * miss < Tolerance * Tolerance && 4 * miss * miss < bestMiss * bestMiss)
                {
                    bestStep = step;
                    bestMiss = miss;
                }
            }

            return new SpeedProbe(angles[0], times[0], (((1 + ratio) * bestStep) + bestMiss) / (times[2] - times[0]), times[2] - times[1]);
        }
    }
}
