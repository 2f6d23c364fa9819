using Mlx90393.Cli.Logs;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Mlx90393.Cli.Monitoring.Views;

/// <summary>The labelled lines beside a view's picture.</summary>
internal sealed class Readings
{
    public static readonly Style Plain = Style.Plain, Faint = new(Color.Grey), Bold = new(decoration: Decoration.Bold), Alarm = new(Color.Red);

    public Grid Grid { get; } = new Grid().AddColumn(new GridColumn { NoWrap = true }).AddColumn(new GridColumn { NoWrap = true });

    /// <summary>A number and its unit, or a dash for null and NaN.</summary>
    public static Paragraph Value(double? value, string format, string unit) =>
        value is null or double.NaN ? new Paragraph("-", Faint) : new Paragraph(value.Value.ToString(format, null), Bold).Append(unit, Plain);

    /// <summary>A scale with a mark at its middle, filled between two places that run from 0 to 1. NaN leaves it empty.</summary>
    public static Paragraph Bar(double from, double to, int width, Color color)
    {
        double Cell(double place) => Math.Round(Math.Clamp(place, 0, 1) * (width - 1));

        var bar = new Paragraph();
        for (int cell = 0; cell < width; cell++)
        {
            bool isFilled = cell >= Cell(Math.Min(from, to)) && cell <= Cell(Math.Max(from, to));
            bar.Append(isFilled ? "█" : cell == width / 2 ? "┼" : "─", isFilled ? new Style(color) : Faint);
        }

        return bar;
    }

    public void Add(string label, IRenderable value) => Grid.AddRow(new Text(label, Faint), value);

    public void Add(string label, string note) => Add(label, new Text(note, Faint));

    public void Add(string label, Advice advice) => Add(label, new Text(advice.Text, new Style(advice.Color)));

    public void AddField(double? fieldMt, ISample? sample) =>
        Add("Field", Value(fieldMt, "0.00", " mT").Append(sample?.Gain is { } gain ? $" at gain {gain}" : "", Faint));
}
