using Mlx90393.Cli.Logs;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Mlx90393.Cli.Monitoring;

/// <summary>One frame of the live view. It uses <see cref="Text"/> and never markup, so brackets from the port stay brackets.</summary>
internal static class Dashboard
{
    private const int NarrowestWithDial = 76, LowestWithDial = 20;
    private const int ProgressWidth = 25;
    private const int TitleAndPrompt = 2, MostAlarmLines = 3;

    private static readonly Style Plain = Style.Plain, Faint = new(Color.Grey), Bold = new(decoration: Decoration.Bold), Alarm = new(Color.Red);

    public static IRenderable Draw(string source, BoardState state, Prompt prompt, int width, int height)
    {
        // An old angle must not pass for a new one.
        Sample? sample = state.Problem is null ? state.Latest : null;

        Grid readings = Readings(state, sample);
        bool withDial = width >= NarrowestWithDial && height >= LowestWithDial;
        string? trouble = state.Problem ?? (sample?.Status == SampleStatus.Fault ? state.FaultCause : null);
        string[] alarm = [.. Wrap(trouble ?? "", width).Take(MostAlarmLines)];
        int room = Math.Max(0, height - (withDial ? Dial.Height : readings.Rows.Count) - alarm.Length - TitleAndPrompt);
        IEnumerable<string> history = state.History.SkipLast(prompt.ScrolledBack);

        // A long reply, such as that to help, gets the whole window. The readings keep a line if one is left.
        int replyHeight = prompt.ReadsReply ? state.LastReply.Sum(line => Wrap(line, width).Count()) : 0;
        if (replyHeight > room)
        {
            IRenderable[] brief = replyHeight < height - 1 ? [InBrief(state, sample, width)] : [];
            return new Rows([.. brief, History(history, width, height - 1 - brief.Length), PromptLine(prompt.Typed, "Esc brings the readings back", width)]);
        }

        return new Rows(
            new Rule(Markup.Escape($"MLX90393 on {source}")) { Justification = Justify.Left, Style = Faint },
            withDial ? BesideDial(readings, sample) : readings,
            trouble is null ? Divider(state.History.Count > room, prompt.ScrolledBack) : new Text(string.Join('\n', alarm), Alarm),
            History(history, width, room),
            PromptLine(prompt.Typed, "type a command, such as help or quit", width));
    }

    private static Text InBrief(BoardState state, Sample? sample, int width) => sample is { HasAngle: true } now
        ? new Text(Clip($"{now.AngleDeg:0.00}°   turns {now.Turns}   {now.Rpm:0.0} rpm   {now.FieldMt:0.00} mT   {now.Status.Name()}", width), Bold)
        : new Text(Clip(state.Problem ?? AdviceOnField(state, sample).Text, width), Alarm);

    private static Advice AdviceOnField(BoardState state, Sample? sample) =>
        sample is { } known ? Advice.OnField(known, state.IsTooFast) : new Advice("waiting for samples", Color.Grey);

    private static Grid BesideDial(Grid readings, Sample? sample) => new Grid()
        .AddColumn(new GridColumn { Width = Dial.Width, Padding = new Padding(1, 0, 3, 0) })
        .AddColumn()
        .AddRow(Dial.Draw(sample?.AngleDeg ?? double.NaN, Color.DeepSkyBlue1), new Padder(readings, new Padding(0, 1, 0, 0)));

    private static Grid Readings(BoardState state, Sample? sample)
    {
        var grid = new Grid().AddColumn(new GridColumn { NoWrap = true }).AddColumn(new GridColumn { NoWrap = true });
        void Row(string label, IRenderable value) => grid.AddRow(new Text(label, Faint), value);

        Advice advice = AdviceOnField(state, sample);
        Row("Angle", Value(sample?.AngleDeg, "0.00", "°"));
        Row("Turns", Value(sample?.Turns, "0", ""));
        Row("Speed", Value(sample?.Rpm, "0.0", " rpm"));
        Row("Field", Value(sample?.FieldMt, "0.00", " mT").Append(sample?.Gain is { } gain ? $" at gain {gain}" : "", Faint));
        Row("", FieldGauge.Bar(sample?.FieldMt ?? double.NaN, advice.Color));
        Row("", new Text(FieldGauge.Scale, Faint));
        Row("", new Text(advice.Text, new Style(advice.Color)));
        if (sample is not null && state.LastTurn is { IsWhole: true } turn)
        {
            var centring = Advice.OnCentring(turn.RipplePercent, state.IsCalibrated);
            Row("Swing", Value(turn.LeastMt, "0.00", " to ").Append($"{turn.GreatestMt:0.00}", Bold).Append(" mT in the last turn", Plain));
            Row("Ripple", Value(turn.RipplePercent, "±0.0", " %: ").Append(centring.Text, new Style(centring.Color)));
        }
        else
        {
            Row("Swing", new Text(sample is { HasAngle: true } ? "turn the magnet a whole turn" : "-", Faint));
            Row("Ripple", new Text("-", Faint));
        }

        Row("Rate", Value(sample is null ? null : state.RowsPerSecond, "0.0", " rows/s")
            .Append(state.SamplingHz is { } hz ? $", sensor {hz:0.0} Hz" : "", Plain));
        if (state.CalibrationPercent is { } percent)
        {
            Row("", new Text("calibrating", new Style(Color.Yellow)));
            Row("", Progress(percent));
        }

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

    private static Rows History(IEnumerable<string> messages, int width, int height)
    {
        IEnumerable<Text> lines = messages.TakeLast(height)
            .SelectMany(message => Wrap(message, width).Select(part => new Text(part, StyleOf(message))));
        return new Rows(lines.TakeLast(height).Concat(Enumerable.Repeat(new Text(" "), height)).Take(height));
    }

    private static IEnumerable<string> Wrap(string text, int windowWidth)
    {
        int width = Math.Max(1, windowWidth - 1);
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
        ["#", "error" or "fault:", ..] or ["#", "start-up", "failed", ..] or ["#", "No", ..] => Alarm,
        ["#", ..] => Plain,
        _ => Bold,
    };

    private static Paragraph PromptLine(string typed, string hint, int width) => new Paragraph("> ", Bold)
        .Append(typed[Math.Clamp(typed.Length - (width - 4), 0, typed.Length)..], Plain)
        .Append("_", Bold)
        .Append(typed == "" ? Clip($"  {hint}", width - 3) : "", Faint);

    private static string Clip(string text, int width) => text[..Math.Clamp(width - 1, 0, text.Length)];
}
