namespace Mlx90393.Nano
{
    /// <summary>
    /// Chooses the gain for a field measured at RES 2. The band between the two limits is wider than the largest
    /// step between gains (4/3), and a change lands inside it, so the gain cannot hunt.
    /// </summary>
    internal static class GainRule
    {
        internal const int LowCounts = 11_000;
        internal const int HighCounts = 18_000;

        private const int TargetCounts = 15_500;

        /// <summary>The size of a count relative to gain 7: 5, 4, 3, 2.5, 2, 5/3, 4/3, 1.</summary>
        internal static double CountSize(Gain gain)
        {
            int step = (int)gain;
            return step <= 2 ? 5 - step : step <= 4 ? (8 - step) / 2.0 : (10 - step) / 3.0;
        }

        internal static Gain Next(Gain gain, double counts)
        {
            if (counts >= LowCounts && counts <= HighCounts)
            {
                return gain;
            }

            Gain best = Gain.Level7;
            while (best > Gain.Level0 && counts * CountSize(gain) > TargetCounts * CountSize(best))
            {
                best--;
            }

            return best;
        }
    }
}
