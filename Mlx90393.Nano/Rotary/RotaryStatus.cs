namespace Mlx90393.Nano.Rotary
{
    /// <summary>How far a reading can be trusted. The first three come with an angle.</summary>
    public enum RotaryStatus
    {
        /// <summary>The field is within its limits.</summary>
        Ok,

        /// <summary>The field is below <see cref="FieldLimits.Weak"/>: move the magnet closer.</summary>
        Weak,

        /// <summary>The field is above <see cref="FieldLimits.Strong"/>: move the magnet away.</summary>
        Strong,

        /// <summary>The field is below <see cref="FieldLimits.NoMagnet"/>.</summary>
        NoMagnet,

        /// <summary>The field is beyond the range of the chip, or changes too wildly to have an angle.</summary>
        Range,

        /// <summary>The sensor gave no valid answer. <see cref="RotaryEncoder.Fault"/> says why.</summary>
        Fault,
    }
}
