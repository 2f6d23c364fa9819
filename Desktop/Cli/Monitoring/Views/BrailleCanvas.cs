using Spectre.Console;

namespace Mlx90393.Cli.Monitoring.Views;

/// <summary>A square picture in Braille characters, each of which holds 2 by 4 dots. Dots count from the top left corner.</summary>
internal sealed class BrailleCanvas
{
    public const int Width = 26, Height = 13;

    /// <summary>Each way.</summary>
    public const int Dots = 2 * Width;

    private const char NoDots = '\u2800';

    private static readonly int[,] DotBits = { { 0x01, 0x02, 0x04, 0x40 }, { 0x08, 0x10, 0x20, 0x80 } };

    private readonly (int Dots, Color Color)[,] _cells = new (int, Color)[Height, Width];

    /// <summary>A character has one colour, so a dot in another colour replaces its dots.</summary>
    public void Dot(double x, double y, Color color)
    {
        (int column, int row) = ((int)x, (int)y);
        ref (int Dots, Color Color) cell = ref _cells[row / 4, column / 2];
        cell = ((cell.Color == color ? cell.Dots : 0) | DotBits[column % 2, row % 4], color);
    }

    /// <summary>Draws the values from left to right, stretched to fill these lines of text.</summary>
    /// <param name="room">How many values fill the width.</param>
    public void Trace(IReadOnlyList<double> values, int room, int firstLine, int lines, Color color)
    {
        (double lowest, double highest) = (values.DefaultIfEmpty().Min(), values.DefaultIfEmpty().Max());
        foreach ((int index, double value) in values.Index())
        {
            // The last row of dots stays empty, to part one trace from the next.
            double depth = highest > lowest ? (highest - value) / (highest - lowest) : 0.5;
            Dot(index * Dots / room, (4 * firstLine) + Math.Round(depth * ((4 * lines) - 2)), color);
        }
    }

    public Paragraph ToText()
    {
        var text = new Paragraph();
        for (int row = 0; row < Height; row++)
        {
            text.Append(row == 0 ? "" : "\n");
            for (int column = 0; column < Width; column++)
            {
                (int dots, Color color) = _cells[row, column];
                text.Append($"{(char)(NoDots + dots)}", new Style(dots == 0 ? Color.Grey : color));
            }
        }

        return text;
    }
}
