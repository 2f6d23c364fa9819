namespace Mlx90393.Nano.Rotary
{
    /// <summary>What a <see cref="Sample"/> is worth.</summary>
    internal enum SampleQuality
    {
        Good,

        /// <summary>The field changed its strength at a stroke, perhaps between the two axes.</summary>
        Jumped,

        /// <summary>An axis is at the end of the chip's range.</summary>
        Clipped,

        /// <summary>The sensor gave no valid answer. Only the time means anything.</summary>
        Fault,

        /// <summary>The sensor has just been started, and has measured nothing yet.</summary>
        None,
    }
}
