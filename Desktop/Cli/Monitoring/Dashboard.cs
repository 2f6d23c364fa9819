using Mlx90393.Cli.Logs;
using Mlx90393.Cli.Monitoring.Views;
using Spectre.Console;
using Spectre.Console.Rendering;
using static Mlx90393.Cli.Monitoring.Views.Readings;

namespace Mlx90393.Cli.Monitoring;

/// <summary>One frame of the live view. It uses <see cref="Text"/> and never markup, so brackets from the port stay brackets.</summary>
internal static class Dashboard
{
    private const int NarrowestWithPicture = 76, LowestWithPicture = 20;
    private const int ProgressWidth = 25;
    private const int TitleAndPrompt = 2, MostAlarmLines = 3;

    /// <param name="keys">The line about a simulated magnet, or null.</param>
    public static IRenderable Draw(string source, BoardState state, Prompt prompt, string? keys, int width, int height)
    {
        // An old reading must not pass for a new one.
        state = state.Problem is null ? state : state.Forgetting();

        Grid readings = Describe(state);
        bool withPicture = width >= NarrowestWithPicture && height >= LowestWithPicture;
        string? trouble = state.Problem ?? (state.Latest?.Status == SampleStatus.Fault ? state.FaultCause : null);
        string[] alarm = [.. Wrap(trouble ?? "", width).Take(MostAlarmLines)];
        int readingsHeight = withPicture ? Math.Max(BrailleCanvas.Height, readings.Rows.Count + 1) : readings.Rows.Count;
        IRenderable[] keyLine = keys is null ? [] : [new Text(Clip(keys, width), new Style(Color.Teal))];
        int room = Math.Max(0, height - readingsHeight - keyLine.Length - alarm.Length - TitleAndPrompt);
        IEnumerable<string> history = state.History.SkipLast(prompt.ScrolledBack);

        // A long reply, such as that to help, gets the whole window. The readings keep a line if one is left.
        int replyHeight = prompt.ReadsReply ? state.LastReply.Sum(line => Wrap(line, width).Count()) : 0;
        if (replyHeight > room)
        {
            IRenderable[] brief = replyHeight < height - 1 ? [InBrief(state, width)] : [];
            return new Rows([.. brief, History(history, width, height - 1 - brief.Length), PromptLine(prompt.Typed, "Esc brings the readings back", width)]);
        }

        return new Rows(
        [
            new Rule(Markup.Escape($"MLX90393 on {source}")) { Justification = Justify.Left, Style = Faint },
            withPicture ? Beside(state.View.Picture(), readings) : readings,
            .. keyLine,
            trouble is null ? Divider(state.History.Count > room, prompt.ScrolledBack) : new Text(string.Join('\n', alarm), Alarm),
            History(history, width, room),
            PromptLine(prompt.Typed, "type a command, such as help or quit", width),
        ]);
    }

    private static Text InBrief(BoardState state, int width) => state.View.InBrief is { } brief
        ? new Text(Clip(brief, width), Bold)
        : new Text(Clip(state.Problem ?? state.Latest?.Status.Name() ?? "waiting for samples", width), Alarm);

    private static Grid Beside(IRenderable picture, Grid readings) => new Grid()
        .AddColumn(new GridColumn { Width = BrailleCanvas.Width, Padding = new Padding(1, 0, 3, 0) })
        .AddColumn()
        .AddRow(picture, new Padder(readings, new Padding(0, 1, 0, 0)));

    private static Grid Describe(BoardState state)
    {
        var readings = new Readings();
        state.View.Describe(readings);
        readings.Add("Rate", Value(state.RowsPerSecond, "0.0", " rows/s").Append(state.SamplingHz is { } hz ? $", sensor {hz:0.0} Hz" : "", Plain));
        if (state.Checksums is (int good, int bad) && good + bad > 0)
        {
            readings.Add("Lines", new Paragraph($"{bad} bad", bad > 0 ? Alarm : Plain).Append($", {good} good checksums", Plain));
        }

        if (state.CalibrationPercent is { } percent)
        {
            readings.Add("", new Advice("calibrating", Color.Yellow));
            readings.Add("", Progress(percent));
        }

        return readings.Grid;
    }

    private static Paragraph Progress(int percent)
    {
        int done = percent * ProgressWidth / 100;
        return new Paragraph(new string('█', done), new Style(Color.Yellow)).Append(new string('░', ProgressWidth - done), Faint).Append($" {percent}%", Plain);
    }

    private static Rule Divider(bool overflowing, int scrolledBack) => new()
    {
        Title = scrolledBack > 0 ? $"↓ {scrolledBack} newer" : overflowing ? "Page Up for older" : null,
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
