namespace Mlx90393.Nano
{
    /// <summary>What the words of one axis mean (datasheet table 21).</summary>
    internal sealed class AxisScale
    {
        /// <summary>In microtesla.</summary>
        internal readonly double PerCount;

        /// <summary>In counts: where the axis clips, or at RES 0 and 1 where it wraps.</summary>
        internal readonly int ClipLevel;

        // The counts are (word ^ SignBit) - Zero: flipping the sign bit of a signed word makes it one with an offset.
        internal readonly int SignBit;
        internal readonly int Zero;

        private const int Midpoint = 0x8000;

        /// <param name="finestCount">The microtesla of a count at RES 0.</param>
        /// <param name="resolution">RES.</param>
        /// <param name="isCompensated">Whether TCMP is on.</param>
        internal AxisScale(double finestCount, int resolution, bool isCompensated)
        {
            PerCount = finestCount * (1 << resolution);
            ClipLevel = resolution < 2 ? short.MaxValue : Scale.ClipLevel >> (resolution - 2);
            SignBit = resolution < 2 && !isCompensated ? Midpoint : 0;
            Zero = resolution == 3 ? Midpoint / 2 : Midpoint;
        }

        internal bool IsClipped(double microtesla) => (microtesla < 0 ? -microtesla : microtesla) > (ClipLevel - 0.5) * PerCount;
    }
}
