namespace Mlx90393.Nano.Sampling
{
    /// <summary>How far a <see cref="FieldReading"/> can be trusted.</summary>
    public enum FieldStatus
    {
        /// <summary>It has all three axes.</summary>
        Ok,

        /// <summary>An axis is beyond the range of the gain.</summary>
        Range,

        /// <summary>The sensor gave no valid answer. <see cref="Sampler.Fault"/> says why.</summary>
        Fault,
    }
}
