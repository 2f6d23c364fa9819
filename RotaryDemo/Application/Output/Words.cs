using Mlx90393.Nano.Rotary;

namespace RotaryDemo
{
    /// <summary>Text for the library's values. On nanoFramework an enum prints as its number.</summary>
    internal static class Words
    {
        internal static string For(RotaryStatus status) => status switch
        {
            RotaryStatus.Ok => "ok",
            RotaryStatus.Weak => "weak",
            RotaryStatus.Strong => "strong",
            RotaryStatus.NoMagnet => "nomagnet",
            RotaryStatus.Range => "range",
            _ => "fault",
        };

        internal static string For(Direction direction) => direction == Direction.Clockwise ? "cw" : "ccw";

        internal static string For(RecordState state) => state switch
        {
            RecordState.Blank => "none saved",
            RecordState.Valid => "valid",
            RecordState.Damaged => "damaged, not used; calibrate and save again",
            RecordState.Newer => "from a newer firmware, not used; 'save force' overwrites it",
            _ => "foreign data, not used; 'save force' overwrites it",
        };

        internal static string For(Calibration calibration) => calibration == null
            ? "none"
            : "offsets " + Number(calibration.OffsetX, 1) + " and " + Number(calibration.OffsetY, 1) + " uT, gain ratio "
                + Number(calibration.GainRatio, 4) + ", non-orthogonality " + Number(calibration.NonOrthogonality, 3) + " deg";

        internal static string ForFailure(CalibrationRun run) => run.State switch
        {
            CalibrationState.Cancelled => "cancelled",
            CalibrationState.TooLittleArc => "too little arc (" + run.Percent.ToString() + "% of a turn, and nothing new for 10 s)",
            CalibrationState.TooFast => "the magnet turned too fast for this rate",
            CalibrationState.NoMagnet => "no magnet",
            CalibrationState.Fault => "the sensor failed",
            _ => "bad fit (the field is out of range, or changes as the magnet turns)",
        };

        internal static string Hex(int value, int digits) => "0x" + value.ToString("X" + digits.ToString());

        /// <summary>Fixed-point text. nanoFramework's own "F" format can print "-0.00".</summary>
        internal static string Number(double value, int decimals)
        {
            int unit = 1;
            for (int i = 0; i < decimals; i++)
            {
                unit *= 10;
            }

            long scaled = (long)(((value < 0 ? -value : value) * unit) + 0.5);
            string fraction = (unit + (scaled % unit)).ToString().Substring(1);
            return (value < 0 && scaled != 0 ? "-" : string.Empty) + (scaled / unit).ToString() + "." + fraction;
        }
    }
}
