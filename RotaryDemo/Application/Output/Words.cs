using Mlx90393.Nano.Rotary;

namespace RotaryDemo
{
    /// <summary>Text for the library's values. On nanoFramework an enum prints as its number.</summary>
    internal static class Words
    {
        internal static string For(Direction direction) => direction == Direction.Clockwise ? "cw" : "ccw";

        internal static string For(RecordState state) => state switch
        {
            RecordState.Blank => "none saved",
            RecordState.Valid => "valid",
            RecordState.Damaged => "damaged, not used; calibrate and save again",
            RecordState.Newer => "from a newer firmware, not used; 'save force' overwrites it",
            RecordState.OtherUse => "for another use; 'save force' overwrites it",
            RecordState.Unknown => "not known until the sensor answers again",
            _ => "foreign data, not used; 'save force' overwrites it",
        };

        internal static string For(FieldLimits limits) =>
            Number(limits.NoMagnet / 1000.0, 3) + " " + Number(limits.Weak / 1000.0, 3) + " " + Number(limits.Strong / 1000.0, 3) + " mT";

        internal static string Degrees(double degrees) => Number(degrees, 2) + " deg";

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
            string digits = scaled.ToString().PadLeft(decimals + 1, '0');
            int point = digits.Length - decimals;
            return (value < 0 && scaled != 0 ? "-" : string.Empty) + digits.Substring(0, point) + "." + digits.Substring(point);
        }
    }
}
