using System.Globalization;

namespace Mlx90393.Cli.Simulate;

internal static class Numbers
{
    /// <summary>The value of a number typed on the command line, or null if it is not one or is out of range.</summary>
    public static double? InRange(string text, double least, double most) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= least && value <= most ? value : null;
}
