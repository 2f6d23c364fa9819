namespace Mlx90393.Nano.Positioning
{
    /// <summary>How far a slider's or a stick's reading can be trusted. The first two come with a position.</summary>
    public enum PositionStatus
    {
        /// <summary>The magnet is within its calibrated travel.</summary>
        Ok,

        /// <summary>A slider is past an end of its calibrated travel. The position is that end's.</summary>
        Beyond,

        /// <summary>There is no calibration yet.</summary>
        Uncalibrated,

        /// <summary>The field is far weaker than the calibration found it there, or points where a stick cannot turn it.</summary>
        NoMagnet,

        /// <summary>The field is beyond the range of the chip.</summary>
        Range,

        /// <summary>The sensor gave no valid answer. The sampler's <c>Fault</c> says why.</summary>
        Fault,
    }
}
