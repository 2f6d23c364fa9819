namespace Mlx90393.Nano.Rotary
{
    /// <summary>How a calibration is going, or how it ended. Only <see cref="Done"/> changes the encoder.</summary>
    public enum CalibrationState
    {
        /// <summary>It is collecting samples, or fitting them.</summary>
        Running,

        /// <summary>The new calibration is in use.</summary>
        Done,

        /// <summary>It was cancelled.</summary>
        Cancelled,

        /// <summary>The magnet showed no new angle for 10 seconds, before a whole turn was seen.</summary>
        TooLittleArc,

        /// <summary>The magnet turned over half a turn between samples, so that they fell on too few angles, or so roughly that they cannot be trusted.</summary>
        TooFast,

        /// <summary>The field was too weak.</summary>
        NoMagnet,

        /// <summary>The sensor failed.</summary>
        Fault,

        /// <summary>The field does not trace a plausible ellipse: the magnet wobbles, the field is out of range, or a known point is wrong.</summary>
        BadFit,

        /// <summary>The speed of a spin was too uneven to serve as a reference, or the shaft stopped too soon.</summary>
        UnevenSpeed,
    }
}
