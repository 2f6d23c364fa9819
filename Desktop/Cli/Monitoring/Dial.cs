using Spectre.Console;

namespace Mlx90393.Cli.Monitoring;

/// <summary>A ring and a needle in Braille characters, each of which holds 2 by 4 dots. 0° is to the right and 90° is up.</summary>
internal static class Dial
{
    public const int Width = 26, Height = 13;

    private const double Radius = Width - 1.5;
    private const char NoDots = '\u2800';

    private static readonly int[,] DotBits = { { 0x01, 0x02, 0x04, 0x40 }, { 0x08, 0x10, 0x20, 0x80 } };

    /// <param name="angleDeg">NaN leaves the needle out.</param>
    public static Paragraph Draw(double angleDeg, Color needleColor)
    {
        int[,] ring = new int[Height, Width], needle = new int[Height, Width];
        for (int degrees = 0; degrees < 360; degrees++)
        {
            Ray(ring, degrees, from: Radius - (degrees % 90 == 0 ? 4 : degrees % 30 == 0 ? 2 : 0), to: Radius);
        }

        if (!double.IsNaN(angleDeg))
        {
            Ray(needle, angleDeg, from: 0, to: Radius - 3);
        }

        var dial = new Paragraph();
        for (int row = 0; row < Height; row++)
        {
            dial.Append(row == 0 ? "" : "\n");
            for (int column = 0; column < Width; column++)
            {
                (int dots, Color color) = needle[row, column] != 0 ? (needle[row, column], needleColor) : (ring[row, column], Color.Grey);
                dial.Append($"{(char)(NoDots + dots)}", new Style(color));
            }
        }

        return dial;
    }

    private static void Ray(int[,] cells, double degrees, double from, double to)
    {
        (double sin, double cos) = double.SinCosPi(degrees / 180);
        for (double distance = from; distance <= to; distance += 0.5)
        {
            int x = (int)(Width + (distance * cos)), y = (int)((2 * Height) - (distance * sin));
            cells[y / 4, x / 2] |= DotBits[x % 2, y % 4];
        }
    }
}
