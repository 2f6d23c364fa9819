using System.Text;
using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;

namespace Mlx90393.Tests.Firmware;

public class ConsoleTests
{
    private static readonly string[] Names =
    [
        "help", "info", "zero", "position", "direction", "hysteresis", "limits", "calibrate", "point", "done", "cancel", "save", "defaults",
        "mode", "filter", "rate", "stream", "reg", "near", "oversampling",
    ];

    [Theory]
    [InlineData("  ZeRo  ", "ok zero")]
    [InlineData("direction\tCW", "ok direction cw")]
    [InlineData("rate   0X32", "ok rate 50 Hz")]
    [InlineData("\b\bfiltr\ber 9\u007f4", "ok filter 4")]
    [InlineData("reg 0x24", "ok reg 0x24 = 0xB668")]
    [InlineData("reg 18 0xbeef", "ok reg 0x12 = 0xBEEF")]
    [InlineData("reg 0x24 1", "error reg: Only 0x00 to 0x1F can be written")]
    [InlineData("reg 1 0x4000", "error reg: That COMM_MODE would lock out")]
    [InlineData("reg 2 0", "error reg: With HALLCONF 0xC")]
    [InlineData("reg 64", "error reg: the address must be a whole number from 0 to 63")]
    [InlineData("reg 10 65536", "error reg: the value must be")]
    [InlineData("filter 1", "error filter: With HALLCONF 0xC")]
    [InlineData("filter 8", "error filter: the filter must be")]
    [InlineData("rate 0", "error rate: the rate")]
    [InlineData("rate -5", "error rate: the rate")]
    [InlineData("rate 2.5", "error rate: the rate")]
    [InlineData("rate 4294967396", "error rate: the rate")]
    [InlineData("rate 0x", "error rate: the rate")]
    [InlineData("rate", "error rate: the form is 'rate HZ|max'")]
    [InlineData("mode fast", "error mode: the form is 'mode single|burst'")]
    [InlineData("zero now", "error zero: the form is 'zero'")]
    [InlineData("save please", "error save: the form is 'save [force]'")]
    [InlineData("cancel", "error cancel: no calibration is running")]
    [InlineData("position -0.5", "ok position -0.50 deg")]
    [InlineData("position +999999999999.", "ok position 999999999999.00 deg")]
    [InlineData("position 1000000000000.1", "error position: the position must be a number from -1000000000000 to 1000000000000")]
    [InlineData("position 1e3", "error position: the position must be")]
    [InlineData("position 1.2.3", "error position: the position must be")]
    [InlineData("position -.", "error position: the position must be")]
    [InlineData("position", "error position: the form is 'position DEGREES'")]
    [InlineData("hysteresis .25", "ok hysteresis 0.25 deg")]
    [InlineData("hysteresis 90.1", "error hysteresis: the hysteresis must be a number from 0 to 90")]
    [InlineData("hysteresis 0,5", "error hysteresis: the hysteresis must be")]
    [InlineData("limits 0.005 1.5 80", "ok limits 0.005 1.500 80.000 mT")]
    [InlineData("limits 2 1 50", "error limits: The limits must rise")]
    [InlineData("limits 0 1 50", "error limits: The limits must rise, from at least 1 uT")]
    [InlineData("limits 2000 10000 50000", "error limits: each limit, in mT, must be a number from 0 to 1000")]
    [InlineData("limits 2 10", "error limits: the form is 'limits NOMAGNET WEAK STRONG'")]
    [InlineData("calibrate fast", "error calibrate: the form is 'calibrate [spin|points]'")]
    [InlineData("calibrate spin 5", "error calibrate: the form is")]
    [InlineData("point 90", "error point: no calibration is taking points")]
    [InlineData("done", "error done: no calibration is taking points")]
    [InlineData("near", "error near: the form is 'near DEGREES'")]
    [InlineData("oversampling 4", "error oversampling: the oversampling must be")]
    [InlineData("sense compass", "error sense: the form is 'sense rotary|linear|joystick|field'")]
    [InlineData("sense field now", "error sense: the form is")]
    [InlineData("gain 3", "error unknown command")]
    [InlineData("read 5", "error read: the form is 'read'")]
    [InlineData("checksum", "error checksum: the form is 'checksum on|off'")]
    [InlineData("check it", "error check: the form is 'check'")]
    [InlineData("1250,123.45,-2,59.9,20.13,2,ok", "error unknown command")]
    [InlineData("zérò", "error line with bytes that are not text")]
    [InlineData("zero                                                                 x", "error line too long")]
    public void EachLineGetsOneReplyAndSamplingGoesOn(string line, string reply)
    {
        var trial = new Trial(Rigs.Default(seconds: 1).Typing(700, line));
        Assert.StartsWith(reply, Assert.Single(trial.Replies()));
        Assert.Equal(0, trial.Said("1250"));
        trial.Flows(from: Rigs.Ready, Limits.GapWhileSettling);
    }

    [Theory]
    [InlineData("\r")]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\n\r \r\n")]
    public void AnyLineEndWillDo(string end)
    {
        var trial = new Trial(Rigs.Default(), bench =>
            bench.Board.Timeline.At(600_000, () => bench.Board.Uart.Type(Encoding.ASCII.GetBytes($"zero{end}stream on{end}zer"))));
        Assert.Equal(["ok zero", "ok stream on"], trial.Replies());
    }

    [Fact]
    public void HelpNamesEveryCommand()
    {
        var trial = new Trial(Rigs.Default().Typing(600, "help"));
        List<string> lines = [.. trial.Messages.SkipWhile(message => !message.StartsWith("help", StringComparison.Ordinal))];
        Assert.All([.. Names, "check", "spin", "points", "sense", "read", "checksum"], name => Assert.Matches($@"\b{name}\b", string.Join('\n', lines)));
        Assert.All(lines, line => Assert.InRange(line.Length, 1, 78));
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void InfoTellsTheStateWithoutDisturbingIt(BoardKind board, BusKind bus)
    {
        foreach (string mode in (string[])["single", "burst"])
        {
            // The rate is that of the last whole second, and a burst loses a few rows in its first.
            SimulationOptions options = Rigs.On(board, bus, seconds: 3.3).Typing(600, "mode " + mode).Typing(2800, "info");

            // Only a board on which code takes no time keeps up with a burst.
            var trial = new Trial(mode == "burst" ? options.Ideal() : options, bench => bench.Chip.Celsius = 25.5);
            Assert.Equal((1, 1, 1), (trial.Said("registers: 0x003C 0x0000 0x0554"), trial.Said("temperature: 25.5 C"), trial.Said("mode: " + mode)));
            Assert.Matches(@"^rate: (8[89]|9\d|10[0-2])\.\d Hz achieved, 100 set$", trial.Messages.Single(message => message.StartsWith("rate", StringComparison.Ordinal)));
            Assert.Equal((1, 1, 0), (trial.Said("free heap: "), trial.Said("lines dropped: 0"), trial.Said("missed")));
            Assert.Equal((1, 1), (trial.Said("hysteresis: 0.00 deg"), trial.Said("limits: 2.000 10.000 50.000 mT")));
            trial.Flows(from: 800, longestGap: 40);

            // A burst that has just started may be timed 0.6 ms off, which is 0.22° at 60 rpm.
            Assert.InRange(trial.WorstAngleError(), 0, mode == "burst" ? 0.25 : 0.1);
        }
    }

    [Theory]
    [InlineData(BoardKind.Esp32)]
    [InlineData(BoardKind.Stm32)]
    public void LongRepliesDuringAFlickCostNoTurn(BoardKind board)
    {
        foreach (int typedAt in (int[])[900, 940, 980, 1020, 1060])
        {
            // 270° in 150 ms.
            var flick = new Motion(t => 10 + (135 * (1 - double.CosPi(Math.Clamp((t - 1) / 0.15, 0, 1)))));
            var trial = new Trial(Rigs.On(board, BusKind.I2c, flick, 2).Typing(typedAt, "info", "help"));
            Assert.Equal(["ok info", "ok help"], trial.Replies());
            Assert.Equal(280, trial.Rows[^1].Position!.Value, 0.1);
            trial.Flows(from: 800, longestGap: 30);
        }
    }

    [Fact]
    public void WithoutASensorEveryCommandStillGetsItsReply()
    {
        string[] lines = ["info", "zero", "calibrate", "position 5", "save", "reg 0", "filter 3", "direction cw", "mode burst"];
        var trial = new Trial(Rigs.Default(seconds: 2.5).Typing(300, lines) with { Faults = [new(0, FaultKind.Unplug, 1000)] });
        Assert.Equal(["ok", "error", "error", "error", "error", "error", "ok", "ok", "ok"], trial.Replies().Select(reply => reply.Split(' ')[0]));
        Assert.Equal(1, trial.Said("sensor: No answer"));
        Assert.Equal(-60, trial.Rows[^1].Rpm!.Value, 0.5);
        Assert.Equal(3, (trial.Workbench.Chip.Memory.GetRam(2) >> 2) & 7);
    }

    [Fact]
    public void ZeroDirectionStreamAndDefaultsDoWhatTheySay()
    {
        var trial = new Trial(Rigs.Default(seconds: 3.5)
            .Typing(1250, "zero", "direction cw").Typing(2000, "stream off").Typing(2500, "stream on", "rate 10").Typing(3000, "defaults"));

        // A command waits up to 40 ms to be read, in which the magnet turns 14.4°.
        Assert.All(trial.Between(1350, 2000), row => Assert.Equal(-0.36 * (row.Time - 1250), row.Position!.Value, 14.4));
        Assert.Empty(trial.Between(2040, 2490));
        Assert.InRange(trial.Between(2600, 3000).Count, 4, 5);
        trial.NeverLies(from: 3100);
        trial.Flows(from: 3100);
    }

    [Theory]
    [InlineData("reg 0 0x0070")]
    [InlineData("reg 0 0x01FC")]
    [InlineData("reg 1 0x9BFF")]
    [InlineData("reg 2 0x000F")]
    [InlineData("reg 2 0x07E8")]
    public void WritingASettingCannotMakeTheRowsWrong(string line)
    {
        foreach (string mode in (string[])["single", "burst"])
        {
            // At a board's pace a burst is timed too roughly for a tenth of a degree at this speed.
            SimulationOptions options = Rigs.Default(new Magnet(20, 300)).Typing(600, "mode " + mode).Typing(900, line);
            var trial = new Trial(mode == "burst" ? options.Ideal() : options);
            Assert.StartsWith("ok reg", trial.Replies()[1]);
            trial.NeverLies();
            trial.Flows(from: 1100, longestGap: 40);
        }
    }

    [Fact]
    public void AFilterThatWasWrittenToItsRegisterIsKeptThroughAReset()
    {
        // RES 2 on each axis, filter 3.
        SimulationOptions options = Rigs.Default(seconds: 2).Typing(600, "reg 2 0x054C").Typing(1500, "info") with { Faults = [new(900, FaultKind.Reset)] };
        var trial = new Trial(options);
        Assert.Equal((1, 1, 1), (trial.Said("recovered"), trial.Said("filter: 3"), trial.Said("0x0000 0x054C")));
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void AReplyDoesNotWaitForTheNextRow(BoardKind board, BusKind bus)
    {
        var trial = new Trial(Rigs.On(board, bus, new Magnet(20, 0), 1.35).Typing(600, "rate 1").Typing(1200, "stream on"));
        Assert.Empty(trial.Between(1100));
        Assert.Equal("ok stream on", trial.Replies()[^1]);
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void RandomCommandsEachGetOneReplyAndNoRowIsWrong(BoardKind board, BusKind bus)
    {
        // Some commands change the angle or the status on purpose, so here they only come with too many arguments.
        string[] arguments = ["", "", "0", "2", "3", "7", "40", "0x1f", "0x554", "1000", "99999999999", "-1", "max", "on", "off", "single", "burst", "force", "?"];
        for (int seed = 0; seed < 2; seed++)
        {
            var random = new Random(seed);
            TypedLine[] lines = [.. random.GetItems(Names, 150).Select((name, i) =>
                new TypedLine(600 + (40 * i), $"{name} {string.Join(' ', random.GetItems(arguments, random.Next(1, 3)))}{(name is "zero" or "near" or "position" or "direction" or "hysteresis" or "calibrate" ? " x x" : "")}"))];
            var trial = new Trial((Rigs.On(board, bus, seconds: 12) with { Input = lines }).Typing(7000, "defaults"));
            Assert.Equal(151, trial.Replies().Count);
            trial.NeverLies();
            trial.Flows(from: 11_000);
        }
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void NoiseAtTheFullBaudRateDoesNotStopTheRows(BoardKind board, BusKind bus)
    {
        byte[] noise = new byte[23_000];
        new Random(4).NextBytes(noise);
        var trial = new Trial(Rigs.On(board, bus, seconds: 5).Typing(4500, "", "reg 0x24"), bench => bench.Board.Timeline.At(600_000, () => bench.Board.Uart.Type(noise)));
        trial.NeverLies();
        trial.Flows(from: Rigs.Ready, longestGap: 50);
        Assert.All(trial.Replies()[..^1], reply => Assert.StartsWith("error", reply));
        Assert.Equal("ok reg 0x24 = 0xB668", trial.Replies()[^1]);
    }

    [Fact]
    public void HysteresisAndLimitsTakeEffect()
    {
        var trial = new Trial(Rigs.Default(new Magnet(20, 1), 3).Typing(600, "hysteresis 3", "limits 1 20.5 30"));
        Assert.All(trial.Between(700), row => Assert.Equal("weak", row.Status));
        double[] angles = [.. trial.Between(700).Select(row => row.Angle!.Value).Distinct()];
        Assert.All(angles.Zip(angles.Skip(1)), step => Assert.Equal(3.05, step.Second - step.First, 0.1));
        Assert.InRange(angles.Length, 4, 6);
    }

    [Fact]
    public void APastedScriptLosesNoReply()
    {
        var trial = new Trial(Rigs.Default(seconds: 9).Typing(200, [.. Enumerable.Repeat("help", 30)]));
        Assert.Equal(30, trial.Replies().Count);
        Assert.Equal(30, trial.Said("this list"));
    }
}
