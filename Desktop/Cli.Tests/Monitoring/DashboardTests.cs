using System.Text.RegularExpressions;
using Mlx90393.Cli.Logs;
using Mlx90393.Cli.Monitoring;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Mlx90393.Cli.Tests.Monitoring;

public partial class DashboardTests
{
    private const string Row = "1250,123.45,-2,59.9,20.13,2,ok";

    [Theory]
    [InlineData(Row, "good")]
    [InlineData("1,1.00,0,0.0,5.00,7,weak", "closer")]
    [InlineData("1,1.00,0,0.0,65.00,0,strong", "farther")]
    [InlineData("1,,0,,0.50,7,nomagnet", "closer")]
    [InlineData("1,,0,,,0,range", "farther")]
    [InlineData("1,,0,,,,fault", "wiring")]
    public void AdvisesOnEachStatus(string row, string advice)
    {
        string screen = string.Concat(Screen(After(row), 80, 24));

        Assert.Contains(advice, screen);
        Assert.DoesNotContain("NaN", screen);
    }

    [Fact]
    public void HidesReadingsThatAreNoLongerCurrent() =>
        Assert.DoesNotContain("123.45", string.Concat(Screen(After(Row) with { Problem = "No data." }, 80, 24)));

    [Theory]
    [InlineData(80, 24)]
    [InlineData(76, 20)]
    [InlineData(200, 60)]
    [InlineData(50, 16)]
    public void FillsTheWindowWithThePromptOnTheLastLine(int width, int height)
    {
        string[] screen = Screen(After(Row).WithMessage(new string('x', width * height)).WithMessage("newest"), width, height);

        Assert.Equal(height, screen.Length);
        Assert.All(screen, line => Assert.True(line.Length < width));
        Assert.Equal(["# newest", "> zero_"], screen[^2..].Select(line => line.TrimEnd()));
    }

    [Fact]
    public void BreaksALongMessageBetweenWords() =>
        Assert.Contains(" address)", Screen(After(Row).WithMessage($"{new string('x', 72)} address)"), 80, 24).Select(line => line.TrimEnd()));

    [Theory]
    [InlineData(1, 1)]
    [InlineData(5, 3)]
    [InlineData(20, 8)]
    public void StaysInsideATinyWindow(int width, int height) => Assert.InRange(Screen(After(Row), width, height).Length, 1, height);

    [Theory]
    [InlineData(0, 6, 20)]
    [InlineData(90, 3, 13)]
    [InlineData(180, 6, 5)]
    [InlineData(270, 9, 13)]
    public void TheNeedleTurnsFromXTowardsY(double angle, int row, int column)
    {
        Assert.Equal('\u2800', Lines(Dial.Draw(angle + 180, Color.Blue), 80)[row][column]);
        Assert.NotEqual('\u2800', Lines(Dial.Draw(angle, Color.Blue), 80)[row][column]);
    }

    private static BoardState After(string row) => new BoardState().WithSample(Assert.IsType<StreamLine.Row>(new StreamParser().Parse(row)).Sample);

    private static string[] Screen(BoardState state, int width, int height) =>
        Lines(new Frame(Dashboard.Draw("COM3", state, "zero", scrolledBack: 0, width, height), height), width);

    private static string[] Lines(IRenderable content, int width)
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
