namespace Mlx90393.Nano
{
    /// <summary>What a <see cref="Sample"/> is worth.</summary>
    internal enum SampleQuality
    {
        Good,

        /// <summary>An axis is at the end of the chip's range.</summary>
        Clipped,

        /// <summary>The sensor gave no valid answer. Only the time means anything.</summary>
        Fault,
    }
}
