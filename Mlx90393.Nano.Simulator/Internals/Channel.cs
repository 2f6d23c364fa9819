namespace Mlx90393.Nano.Simulator
{
    /// <summary>The channels, in the order of conversion and of the reply. Each number is also a bit of the zyxt mask.</summary>
    internal static class Channel
    {
        public const int T = 0;
        public const int X = 1;
        public const int Y = 2;
        public const int Z = 3;
        public const int Count = 4;

        public static bool IsIn(int mask, int channel) => ((mask >> channel) & 1) != 0;

        public static int CountIn(int mask) => (mask & 1) + ((mask >> 1) & 1) + ((mask >> 2) & 1) + ((mask >> 3) & 1);
    }
}
