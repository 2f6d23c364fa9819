using Mlx90393.Cli.Logs;
using Spectre.Console;

namespace Mlx90393.Cli.Monitoring.Views;

/// <summary>Shows the field against its window.</summary>
internal static class FieldGauge
{
    private const int Width = 31;
    private const double MtPerCell = 2;

    public static string Scale { get; } = "0".PadRight(Cell(Sample.LowestGoodMt))
        + $"{Sample.LowestGoodMt}".PadRight(Cell(Sample.HighestGoodMt) - Cell(Sample.LowestGoodMt))
        + $"{Sample.HighestGoodMt} mT";

    /// <param name="fieldMt">NaN leaves the pointer out.</param>
    public static Paragraph Bar(double fieldMt, Color pointerColor)
    {
        var bar = new Paragraph();
        for (int cell = 0; cell < Width; cell++)
        {
            (string symbol, Color color) = !double.IsNaN(fieldMt) && cell == Cell(fieldMt) ? ("█", pointerColor)
                : cell >= Cell(Sample.LowestGoodMt) && cell <= Cell(Sample.HighestGoodMt) ? ("═", Color.Green)
                : ("─", Color.Grey);
            bar.Append(symbol, new Style(color));
        }

        return bar;
    }

    private static int Cell(double fieldMt) => Math.Min(Width - 1, (int)Math.Round(fieldMt / MtPerCell));
}
