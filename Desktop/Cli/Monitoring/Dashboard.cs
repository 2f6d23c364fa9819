using Mlx90393.Cli.Logs;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Mlx90393.Cli.Monitoring;

/// <summary>One frame of the live view. It uses <see cref="Text"/> and never markup, so brackets from the port stay brackets.</summary>
internal static class Dashboard
{
    private const int NarrowestWithDial = 76, LowestWithDial = 20;
    private const int ProgressWidth = 25;

    // The title, the divider and the prompt.
    private const int SingleLines = 3;

    private static readonly Style Plain = Style.Plain, Faint = new(Color.Grey), Bold = new(decoration: Decoration.Bold), Alarm = new(Color.Red);

    /// <param name="scrolledBack">How many of the newest messages to leave out.</param>
    public static IRenderable Draw(string source, BoardState state, string typed, int scrolledBack, int width, int height)
    {
        // An old angle must not pass for a new one.
        Sample? sample = state.Problem is null ? state.Latest : null;

        Grid readings = Readings(state, sample);
        bool withDial = width >= NarrowestWithDial && height >= LowestWithDial;
        IRenderable top = withDial ? BesideDial(readings, sample) : readings;
        int messageHeight = Math.Max(0, height - (withDial ? Dial.Height : readings.Rows.Count) - SingleLines);

        return new Rows(
            new Rule(Markup.Escape($"MLX90393 on {source}")) { Justification = Justify.Left, Style = Faint },
            top,
            state.Problem is null ? Divider(state.Messages.Count > messageHeight, scrolledBack) : new Text(Clip(state.Problem, width), Alarm),
            Messages(state.Messages.SkipLast(scrolledBack), width, messageHeight),
            Prompt(typed, width));
    }

    private static Grid BesideDial(Grid readings, Sample? sample) => new Grid()
        .AddColumn(new GridColumn { Width = Dial.Width, Padding = new Padding(1, 0, 3, 0) })
        .AddColumn()
        .AddRow(Dial.Draw(sample?.AngleDeg ?? double.NaN, Color.DeepSkyBlue1), new Padder(readings, new Padding(0, 1, 0, 0)));

    private static Grid Readings(BoardState state, Sample? sample)
    {
        var grid = new Grid().AddColumn(new GridColumn { NoWrap = true }).AddColumn(new GridColumn { NoWrap = true });
        void Row(string label, IRenderable value) => grid.AddRow(new Text(label, Faint), value);

        (string advice, Color color) = sample is { } known ? FieldGauge.Advice(known.Status) : ("waiting for samples", Color.Grey);
        Row("Angle", Value(sample?.AngleDeg, "0.00", "°"));
        Row("Turns", Value(sample?.Turns, "0", ""));
        Row("Speed", Value(sample?.Rpm, "0.0", " rpm"));
        Row("Field", Value(sample?.FieldMt, "0.00", " mT"));
        Row("", FieldGauge.Bar(sample?.FieldMt ?? double.NaN, color));
        Row("", new Text(FieldGauge.Scale, Faint));
        Row("", new Text(advice, new Style(color)));
        Row("Gain", Value(sample?.Gain, "0", ""));
        Row("Rate", Value(sample is null ? null : state.RowsPerSecond, "0.0", " rows/s")
            .Append(state.SamplingHz is { } hz ? $", sensor {hz:0.0} Hz" : "", Plain));
        Row("", new Text(state.CalibrationPercent is null ? "" : "calibrating: turn the magnet", new Style(Color.Yellow)));
        Row("", state.CalibrationPercent is { } percent ? Progress(percent) : new Text(""));
        return grid;
    }

    private static Paragraph Value(double? value, string format, string unit) =>
        value is null or double.NaN ? new Paragraph("-", Faint) : new Paragraph(value.Value.ToString(format, null), Bold).Append(unit, Plain);

    private static Paragraph Progress(int percent)
    {
        int done = percent * ProgressWidth / 100;
        return new Paragraph(new string('█', done), new Style(Color.Yellow)).Append(new string('░', ProgressWidth - done), Faint).Append($" {percent}%", Plain);
    }

    private static Rule Divider(bool overflowing, int scrolledBack) => new()
    {
        Title = scrolledBack > 0 ? $"↓ {scrolledBack} newer" : overflowing ? "↑ or Page Up for older" : null,
        Justification = Justify.Right,
        Style = Faint,
    };

    private static Rows Messages(IEnumerable<string> messages, int width, int height)
    {
        IEnumerable<Text> lines = messages.TakeLast(height)
            .SelectMany(message => Wrap(message, Math.Max(1, width - 1)).Select(part => new Text(part, StyleOf(message))));
        return new Rows(lines.TakeLast(height).Concat(Enumerable.Repeat(new Text(" "), height)).Take(height));
    }

    private static IEnumerable<string> Wrap(string text, int width)
    {
        while (text.Length > width)
        {
            int end = text.LastIndexOf(' ', width) is var space && space > width / 2 ? space : width;
            yield return text[..end];
            text = text[end..];
        }

        yield return text;
    }

    private static Style StyleOf(string message) => message.Split(' ') switch
    {
        ["#", "ok", ..] => new Style(Color.Green),
        ["#", "error" or "fault:", ..] => Alarm,
        ["#", ..] => Plain,
        _ => Bold,
    };

    private static Paragraph Prompt(string typed, int width) => new Paragraph("> ", Bold)
        .Append(typed[Math.Clamp(typed.Length - (width - 4), 0, typed.Length)..], Plain)
        .Append("_", Bold)
        .Append(typed == "" ? Clip("  type a command, such as help. Ctrl+C quits.", width - 3) : "", Faint);

    private static string Clip(string text, int width) => text[..Math.Clamp(width - 1, 0, text.Length)];
}
