namespace Mlx90393.Nano.Rotary
{
    /// <summary>Angle arithmetic in double precision. <c>Math.Abs</c>, <c>Math.Floor</c> and <c>Math.Round</c> narrow to float on the boards.</summary>
    internal static class Angles
    {
        internal const double DegreesPerRadian = 57.295779513082321;

        /// <summary>Turns a minute, for one degree a microsecond.</summary>
        internal const double RpmPerSpeed = 60_000_000.0 / 360;

        internal static double Magnitude(double value) => value < 0 ? -value : value;

        internal static long Nearest(double value) => (long)(value + (value < 0 ? -0.5 : 0.5));

        /// <summary>The nearest whole number of turns.</summary>
        internal static long ToTurns(double degrees) => Nearest(degrees / 360);

        /// <summary>The same direction, within ±180°.</summary>
        internal static double Shortest(double degrees) => degrees - (360.0 * (long)((degrees / 360) + (degrees < 0 ? -0.5 : 0.5)));

        /// <summary>The same direction, from 0° up to but not including 360°.</summary>
        internal static double Normal(double degrees)
        {
            degrees = Shortest(degrees);
            return degrees >= 0 ? degrees : degrees + 360 < 360 ? degrees + 360 : 0;
        }
    }
}
