namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Finds a speed from scratch. Evenly spaced samples cannot tell speeds apart that differ by a turn for each sample.
    /// Three samples whose second interval is a third longer than the first can.
    /// </summary>
    internal static class SpeedProbe
    {
        /// <summary>How much longer the second interval is to be, as a share of the first.</summary>
        internal const double Stagger = 1.0 / 3;

        // In degrees. A speed of over half a turn a sample counts only if it explains the second step this well.
        private const double Tolerance = 30;

        // In microtesla. In a weaker field the noise of the shortest filter could pass for such a speed.
        private const double WeakestField = 300;

        /// <summary>Whether each sample is good, and has at least this field.</summary>
        internal static bool IsUsable(Corrector corrector, Sample[] samples, double faintestField)
        {
            bool isUsable = true;
            foreach (Sample sample in samples)
            {
                corrector.Correct(sample, 0);
                isUsable &= sample.Quality == SampleQuality.Good && corrector.Field >= faintestField;
            }

            return isUsable;
        }

        /// <summary>Returns the speed in degrees a microsecond, and leaves the corrector with the first sample's angle.</summary>
        internal static double Solve(Corrector corrector, Sample[] samples)
        {
            // The second round has the speed of the first, and so exact angles.
            double speed = 0;
            for (int round = 0; round < 2; round++)
            {
                corrector.Correct(samples[2], speed);
                double lastAngle = corrector.Angle;
                double lastTime = corrector.Time;
                corrector.Correct(samples[1], speed);
                double middleAngle = corrector.Angle;
                double middleTime = corrector.Time;
                corrector.Correct(samples[0], speed);
                speed = Fit(middleAngle - corrector.Angle, middleTime - corrector.Time, lastAngle - middleAngle, lastTime - middleTime, corrector.Field > WeakestField);
            }

            return speed;
        }

        private static double Fit(double firstStep, double firstInterval, double secondStep, double secondInterval, bool isClear)
        {
            firstStep = Angles.Shortest(firstStep);
            double best = firstStep;
            double bestMiss = Miss(best, firstInterval, secondStep, secondInterval);
            for (int turns = -1; turns <= 1 && isClear; turns += 2)
            {
                double step = firstStep + (360 * turns);
                double miss = Miss(step, firstInterval, secondStep, secondInterval);
                if (miss * miss < Tolerance * Tolerance && 4 * miss * miss < bestMiss * bestMiss)
                {
                    best = step;
                    bestMiss = miss;
                }
            }

            return (best / firstInterval) + (bestMiss / (firstInterval + secondInterval));
        }

        private static double Miss(double firstStep, double firstInterval, double secondStep, double secondInterval) =>
            Angles.Shortest(secondStep - (firstStep * secondInterval / firstInterval));
    }
}
