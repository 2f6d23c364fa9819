namespace Mlx90393.Nano.Rotary
{
    /// <summary>What a calibration takes for the truth. Each method works on its own, and replaces any earlier calibration.</summary>
    public enum CalibrationMethod
    {
        /// <summary>One turn at any pace, with no reference. It goes by the shape that the field traces.</summary>
        Turn,

        /// <summary>A motor turns the shaft, or a flywheel coasts. Time is the reference.</summary>
        Spin,

        /// <summary>3 to 16 known positions, over a whole turn or an arc of 30° or more. It also sets the zero and the direction.</summary>
        Points,
    }
}
