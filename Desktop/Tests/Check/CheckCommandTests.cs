using System.Globalization;
using System.Text.RegularExpressions;
using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;

namespace Mlx90393.Tests.Check;

/// <summary><c>check</c> typed into the whole firmware.</summary>
public class CheckCommandTests
{
    private const double CheckAt = 2500;

    private static readonly SimulationOptions Typed = new() { Seconds = 15, Field = new Magnet(20, 0, 100), Input = [new(CheckAt, "check")] };

    [Theory]
    [InlineData(BoardKind.Esp32, BusKind.I2c, 42, 115200, "mode single")]
    [InlineData(BoardKind.Esp32C3, BusKind.Spi, 75, 115200, "mode single")]
    [InlineData(BoardKind.Stm32, BusKind.I2c, 15, 9600, "mode burst")]
    public void ItPrintsItsWholeBlockAndTheStreamGoesOnAsBefore(BoardKind board, BusKind bus, double pace, int baudRate, string mode)
    {
        TypedLine[] input = [new(900, mode), new(1000, "rate 20"), new(1100, "position 750"), .. Typed.Input];

        var run = Recording.Of(Typed with { Board = board, Bus = bus, CpuNanoseconds = pace, BaudRate = baudRate, Input = input });

        string[] block = Block(run);
        Assert.Equal(
            "checking rate versions pace collection sensor registers first clock INT noise coil offsets overrange magnet burst burst EX unread early HR restore ok",
            string.Join(' ', block.Select(line => line.Split(' ', ':')[1])));
        Assert.Equal("# ok check", block[^1]);
        Assert.All(block, line => Assert.InRange(line.Length, 1, 80));
        Assert.Equal(20, Number(block, "rate"), 0.5);
        Assert.Equal(pace, Number(block, "pace"), 0.05 * pace);

        Assert.DoesNotContain(run.Transfers, transfer => transfer.Command[0] == 0xE0 && transfer.Time > 1000 * CheckAt);
        Assert.DoesNotContain(run.Lines, line => line.Contains("fault"));
        string[][] rows = [.. RowsAfter(run)];
        Assert.InRange(rows.Length, 20, 200);
        Assert.All(rows, row => Assert.Equal((30, "2", "ok"), (Math.Round(Parse(row[1]), 1), row[2], row[6])));
    }

    [Fact]
    public void AWarningIsInTheClosingReply()
    {
        string[] block = Block(Recording.Of(Typed with { Field = new Magnet(20, 60) }));

        Assert.Contains("# magnet: WARNING, the magnet moved", block);
        Assert.Equal("# ok check, but with a warning: magnet", block[^1]);
    }

    [Fact]
    public void WithoutASensorItNamesTheCauseAndStillMeasuresTheBoard()
    {
        string[] block = Block(Recording.Of(Typed with { Seconds = 4, CpuNanoseconds = 42, Faults = [new(0, FaultKind.Unplug)] }));

        Assert.Equal(42, Number(block, "pace"), 2.0);
        Assert.StartsWith("# sensor: FAIL, No answer", block[^2]);
        Assert.Equal("# error check: failed: sensor", block[^1]);
    }

    // The check's own settings, with a conversion of 200 ms, must not outlive it.
    [Theory]
    [InlineData(1300, FaultKind.Unplug, 2000)]
    [InlineData(1500, FaultKind.Unplug, 30)]
    [InlineData(3200, FaultKind.Unplug, 500)]
    [InlineData(1400, FaultKind.Reset, 0)]
    public void AfterAFaultInTheMiddleTheStreamComesBackAtItsRate(double after, FaultKind kind, double duration)
    {
        var run = Recording.Of(Typed with { Faults = [new(CheckAt + after, kind, duration > 0 ? duration : null)] });

        Assert.StartsWith("# error check", Block(run)[^1]);
        string[][] lastSecond = [.. RowsAfter(run).Where(row => Parse(row[0]) > 14_000)];
        Assert.InRange(lastSecond.Length, 40, 101);
        Assert.All(lastSecond, row => Assert.Equal(100, Parse(row[1]), 0.1));
    }

    private static bool IsClosing(string line) => Regex.IsMatch(line, "^# (ok|error) check");

    private static string[] Block(Recording run)
    {
        List<string> lines = [.. run.Lines];
        return [.. lines[lines.FindIndex(line => line.StartsWith("# checking", StringComparison.Ordinal))..(lines.FindIndex(IsClosing) + 1)]];
    }

    private static IEnumerable<string[]> RowsAfter(Recording run) =>
        run.Lines.SkipWhile(line => !IsClosing(line)).Where(line => line[0] != '#').Select(line => line.Split(','));

    private static double Number(string[] block, string step) => Parse(block.Single(line => line.StartsWith($"# {step}: ", StringComparison.Ordinal)).Split(' ')[2]);

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
