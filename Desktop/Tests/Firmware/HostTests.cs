using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;
using static Mlx90393.Tests.Firmware.Transcript;

namespace Mlx90393.Tests.Firmware;

/// <summary>What a host program or a PLC relies on: checksums, polling, and the commands that run at each start.</summary>
public class HostTests
{
    [Theory]
    [ClassData(typeof(Rigs))]
    public void EveryLineHasAChecksumFromOneReplyToTheOther(BoardKind board, BusKind bus)
    {
        var run = new Transcript(Rigs.On(board, bus, seconds: 4).Typing(600, "checksum on", "info", "read", "nonsense").Typing(3500, "checksum off"));
        List<string> lines = [.. run.Run.Lines];
        int first = lines.IndexOf("# ok checksum on*0B");
        int end = lines.IndexOf("# ok checksum off");
        Assert.InRange(first, 1, end - 200);
        Assert.All(lines, (line, index) => Assert.Equal(index >= first && index < end, line.Contains('*')));

        // The target of 90, less 10 % of slack.
        Assert.InRange(run.RowsASecond(1400, 3400), 81, 101);
    }

    [Theory]
    [InlineData("rate 50*27", "ok rate 50 Hz")]
    [InlineData("RATE\t50*0e ", "ok rate 50 Hz")]
    [InlineData("rate 59\b0*27", "ok rate 50 Hz")]
    [InlineData("rate 10*27", "error line with a wrong checksum")]
    [InlineData("rate 50*2G", "error line with a wrong checksum")]
    [InlineData("rate 50*2", "error rate: ")]
    [InlineData("rate 50+27", "error rate: ")]
    public void ACommandThatCarriesAChecksumIsChecked(string line, string reply) =>
        Assert.StartsWith(reply, Assert.Single(new Transcript(Rigs.Default(seconds: 0.9).Typing(600, line)).Replies));

    [Fact]
    public void NoFlippedBitOfACommandSetsAnotherPosition()
    {
        string line = Signed("position 1234.5");
        TypedLine[] flips = [.. Enumerable.Range(0, 7 * line.Length).Select(bit =>
            new TypedLine(600 + (30 * bit), line[..(bit / 7)] + (char)(line[bit / 7] ^ (1 << (bit % 7))) + line[((bit / 7) + 1)..]))];
        var run = new Transcript(Rigs.Default(seconds: 5) with { Input = flips });
        Assert.InRange(run.Replies.Count, flips.Length, 2 * flips.Length);
        Assert.All(run.Replies, reply => Assert.Matches(@"^(error |ok position 1234\.50 deg$)", reply));
    }

    [Theory]
    [InlineData(BoardKind.Esp32, "rate 100")]
    [InlineData(BoardKind.Esp32, "rate 1")]
    [InlineData(BoardKind.Stm32, "rate 1")]
    public void ReadGivesOneFreshRowJustBeforeItsReply(BoardKind board, string rate)
    {
        var magnet = new Magnet(20, 10);
        var run = new Transcript(Rigs.On(board, BusKind.I2c, magnet, 2.5).Typing(600, "stream off", rate).Typing(1300, "read").Typing(2000, "read"));
        Assert.Collection(run.Between(1000), row => Assert.InRange(row.Time, 1260, 1380), row => Assert.InRange(row.Time, 1960, 2080));
        Assert.All(run.Between(1000), row => Assert.Equal(0.06 * row.Time, row["angle_deg"], 0.2));
        Assert.Equal([run.Rows[^2].Line, "# ok read", run.Rows[^1].Line, "# ok read"], run.Run.Lines.TakeLast(4));
    }

    [Fact]
    public void ReadIsNotCrowdedOutByTheStream()
    {
        var run = new Transcript((Rigs.Default(seconds: 4) with { BaudRate = 9600 }).Typing(1500, "read", "read", "read"));
        List<string> lines = [.. run.Run.Lines];
        Assert.Equal(3, run.Said("ok read"));
        Assert.All(lines.Index().Where(line => line.Item == "# ok read"), reply => Assert.EndsWith(",ok", lines[reply.Index - 1]));
    }

    [Theory]
    [InlineData(BoardKind.Esp32)]
    [InlineData(BoardKind.Stm32)]
    public void StartUpCommandsRunBeforeTheFirstRowAndABadOneIsReported(BoardKind board)
    {
        var run = new Transcript(StartingWith(Rigs.On(board, BusKind.I2c, new Magnet(20, 0, 40), 3), "checksum on", "filter 9", " ", "INFO", "position 2", "direction cw", "rate 20"));
        Assert.Equal(["ok checksum on", "error filter:", "ok info", "ok position 2.00", "ok direction cw", "ok rate 20"], run.Replies.Select(reply => string.Join(' ', reply.Split(' ').Take(reply[0] == 'e' ? 2 : 3))));
        Assert.Equal(1, run.Said("start-up: filter 9"));
        Assert.Contains(Signed(Row.Header), run.Run.Lines);
        Assert.All(run.Rows, row => Assert.Equal(-2, (360 * row["turns"]) + row["angle_deg"], 0.1));
        Assert.Equal(20, run.RowsASecond(1500, 2500), 1.0);
    }

    [Fact]
    public void WithoutASensorTheStartUpCommandsThatNeedAnAngleWaitForIt()
    {
        SimulationOptions options = Rigs.Default(new Magnet(20, 0, 40), 6) with { Faults = [new(0, FaultKind.Unplug, 4500)] };
        var run = new Transcript(StartingWith(options, "position 720", "checksum on"));
        Assert.Equal(["ok checksum on", "ok position 720.00 deg"], run.Replies);
        Assert.All(run.Between(0, 4500), row => Assert.Equal("fault", row.Status));
        Assert.All(run.Rows.FindAll(row => row.Status == "ok").DefaultIfEmpty(), row => Assert.Equal(720, (360 * row!["turns"]) + row["angle_deg"], 0.1));
    }

    [Theory]
    [InlineData(BoardKind.Esp32, 20)]
    [InlineData(BoardKind.Esp32, 80)]
    [InlineData(BoardKind.Stm32, 20)]
    public void NearZeroAtStartUpGivesACentredWheelItsSignFromTheFirstAngle(BoardKind board, double millitesla)
    {
        var saving = new Transcript(Rigs.On(board, BusKind.I2c, new Magnet(millitesla, 0, 40), 2).Typing(800, "zero", "save"));
        var run = new Transcript(StartingWith(Rigs.On(board, BusKind.I2c, new Magnet(millitesla, 0, 38)), "near 0"), saving.CopyNvramTo);
        Assert.Equal(["ok near 0.00 deg"], run.Replies);
        Assert.All(run.Rows.FindAll(row => row.Status != "range").DefaultIfEmpty(), row => Assert.Equal(-2, (360 * row!["turns"]) + row["angle_deg"], 0.2));
    }

    [Fact]
    public void NearRestoresTheTurnsEvenIfItIsSentAtPowerOn()
    {
        var run = new Transcript(Rigs.Default(new Magnet(80, 0, 40)).Typing(0, "near 1100"));
        Assert.Equal(["ok near 1100.00 deg"], run.Replies);
        Assert.Equal(1120, (360 * run.Rows[^1]["turns"]) + run.Rows[^1]["angle_deg"], 0.1);
    }

    [Fact]
    public void NearSitsOutRangeRows()
    {
        var clipped = new Motion(_ => 40, t => t is > 0.8 and < 1.2 ? 200 : 20);
        var run = new Transcript(Rigs.Default(clipped, 2).Typing(1000, "near 720"));
        Assert.All(run.Between(900, 1190), row => Assert.Equal("range", row.Status));
        Assert.Equal(760, (360 * run.Rows[^1]["turns"]) + run.Rows[^1]["angle_deg"], 0.1);
    }

    internal static SimulationOptions StartingWith(SimulationOptions options, params string[] commands) =>
        options with { EditWiring = () => RotaryDemo.Esp32.Wiring.StartUpCommands = RotaryDemo.Stm32.Wiring.StartUpCommands = commands };
}
