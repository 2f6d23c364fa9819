using System.Text.RegularExpressions;
using Mlx90393.Cli.Logs;
using Mlx90393.Cli.Monitoring;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Mlx90393.Cli.Tests.Monitoring;

/// <summary>Draws the monitor's screen as plain text.</summary>
internal static partial class Screens
{
    public static BoardState After(string row, BoardState? state = null) => After([row], state);

    public static BoardState After(IEnumerable<string> rows, BoardState? state = null) =>
        rows.Aggregate(state ?? new BoardState(), (s, row) => s.WithSample(Assert.IsType<StreamLine.Row>(new StreamParser().Parse(row)).Sample));

    public static string[] Screen(BoardState state, int width, int height) =>
        Lines(new Frame(Dashboard.Draw("COM3", state, new Prompt("zero", ReadsReply: true), keys: null, width, height), height), width);

    public static string[] Lines(IRenderable content, int width)
    {
        using var text = new StringWriter();
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(text) });
        console.Profile.Width = width;
        console.Write(content);
        return EscapeCode().Replace(text.ToString(), "").ReplaceLineEndings("\n").Split('\n');
    }

    [GeneratedRegex(@"\e\[[0-9;]*[A-Za-z]")]
    private static partial Regex EscapeCode();
}
