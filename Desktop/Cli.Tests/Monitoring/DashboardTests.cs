using Mlx90393.Cli.Monitoring;
using Mlx90393.Cli.Monitoring.Views;
using Spectre.Console;
using static Mlx90393.Cli.Tests.Monitoring.Screens;

namespace Mlx90393.Cli.Tests.Monitoring;

public class DashboardTests
{
    private const string Row = "1250,123.45,-2,59.9,20.13,2,ok";

    [Theory]
    [InlineData(Row, "good")]
    [InlineData("1,1.00,0,0.0,5.00,7,weak", "closer")]
    [InlineData("1,1.00,0,0.0,65.00,0,strong", "farther")]
    [InlineData("1,,0,,0.50,7,nomagnet", "closer")]
    [InlineData("1,,0,,,0,range", "farther")]
    [InlineData("1,,0,,,3,range", "too fast")]
    [InlineData("60000,,0,,,0,range", "too fast or too strong")]
    [InlineData("1,,0,,,,fault", "wiring")]
    public void AdvisesOnEachStatus(string row, string advice)
    {
        string screen = string.Concat(Screen(After(row), 80, 24));

        Assert.Contains(advice, screen);
        Assert.DoesNotContain("NaN", screen);
    }

    [Fact]
    public void BelievesTheFirmwareThatAStrongMagnetIsTooFastUntilItSlowsDown()
    {
        BoardState fast = After("2,,0,,,0,range", After("1,1.00,0,0.0,65.00,0,strong").WithMessage("the magnet is too fast: 3000 rpm"));

        Assert.DoesNotContain("farther", string.Concat(Screen(fast, 80, 24)));
        Assert.DoesNotContain("farther", string.Concat(Screen(After("4,,0,,,0,range", After("3,1.00,0,2800.0,40.00,0,ok", fast)), 80, 24)));
        Assert.Contains("farther", string.Concat(Screen(After("4,,0,,,0,range", After("3,1.00,0,0.0,65.00,0,strong", fast)), 80, 24)));
    }

    [Theory]
    [InlineData("20.20", "record: none saved", "20.00 to 20.20 mT", "±0.5 %: well centred")]
    [InlineData("20.20", "record: valid", "20.00 to 20.20 mT", "±0.5 %: centred, or calibrated")]
    [InlineData("21.00", "calibration: none", "20.00 to 21.00 mT", "±2.4 %: a little off centre")]
    [InlineData("30.00", "ok defaults", "20.00 to 30.00 mT", "±20.0 %: chip is off the shaft's axis")]
    [InlineData("20.01", "ok calibrated", "20.00 to 20.01 mT", "±0.0 %: after calibration")]
    public void SaysWhatTheRippleMeans(string greatest, string message, string swing, string ripple)
    {
        BoardState state = Enumerable.Range(0, 36).Aggregate(
            new BoardState().WithMessage(message), (s, i) => After($"{i},{10 * i}.00,0,0.0,{(i == 9 ? greatest : "20.00")},2,ok", s));

        string screen = string.Concat(Screen(state, 76, 20));
        Assert.Contains(swing, screen);
        Assert.Contains(ripple, screen);
    }

    [Fact]
    public void KeepsTheCauseOfAFaultInSightUntilItEnds()
    {
        BoardState failing = Enumerable.Range(0, 30).Aggregate(After("1,,0,,,,fault").WithMessage("sensor: No answer on I2C."), (s, i) => s.WithMessage("more"));

        Assert.Contains("No answer on I2C.", string.Concat(Screen(failing, 80, 24)));
        Assert.DoesNotContain("No answer on I2C.", string.Concat(Screen(After(Row, failing), 80, 24)));
    }

    [Theory]
    [InlineData(8)]
    [InlineData(21)]
    [InlineData(22)]
    public void ShowsAllOfALongReplyAt80By24(int count)
    {
        string[] reply = [.. Enumerable.Range(0, count).Select(i => $"command {i}".PadRight(77, '.')), "ok help"];

        string[] screen = Screen(reply.Aggregate(After(Row).WithNote("> help"), (s, line) => s.WithMessage(line)), 80, 24);

        Assert.All(reply, line => Assert.Contains($"# {line}", screen.Select(shown => shown.TrimEnd())));
        Assert.Equal("> zero_", screen[23].TrimEnd());
    }

    [Fact]
    public void TheFirmwaresHelpFitsAt80By24()
    {
        string[] lines = Outcome.Of("simulate", "--seconds", "2", "--send", "1000:stream off", "--send", "1200:help").Output.Split("# ok stream off\r\n")[1]
            .Split("\r\n", StringSplitOptions.RemoveEmptyEntries);

        string[] screen = Screen(lines.Aggregate(After(Row).WithNote("> help"), (s, line) => s.WithMessage(line[2..])), 80, 24);

        Assert.Equal("# ok help", lines[^1]);
        Assert.Contains(string.Concat(lines), string.Concat(screen.Select(shown => shown.TrimEnd())));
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
}
