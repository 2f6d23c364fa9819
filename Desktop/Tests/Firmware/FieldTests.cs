using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;

namespace Mlx90393.Tests.Firmware;

/// <summary><c>sense field</c>, and the way back to the angle.</summary>
public class FieldTests
{
    private static FixedField Small => new(-275.1, 1987, 0);

    [Theory]
    [ClassData(typeof(Rigs))]
    public void StreamsTheAxesAndTheTemperatureSixtyTimesASecond(BoardKind board, BusKind bus)
    {
        var run = new Transcript(Rigs.On(board, bus, new FixedField(-12_000, 150, 7000), 3.2).Typing(600, "sense field"), bench => bench.Chip.Celsius = 25.5);
        Assert.Equal([Row.Header, Transcript.FieldHeader], run.Headers);
        Assert.Equal(["ok sense field"], run.Replies);
        Assert.InRange(run.RowsASecond(1000, 3000), 60, 101);
        Assert.All(run.Between(800), row =>
        {
            Assert.Equal(-12_000, row["bx_ut"], 60.0);
            Assert.Equal(150, row["by_ut"], 30.0);
            Assert.Equal(7000, row["bz_ut"], 60.0);
            Assert.Equal(25.5, row["temp_c"], 0.3);
        });
    }

    // A column keeps its text from row to row, so what matters is a change of its sign or its width, or of its neighbour's.
    [Fact]
    public void NumbersThatChangeTheirSignAndWidthStayRight()
    {
        var magnet = new Magnet(1.2, 10);
        SimulationOptions options = Rigs.Default(magnet, 7) with { Faults = [new(3000, FaultKind.Unplug, 100)] };
        var run = new Transcript(HostTests.StartingWith(options, "sense field"));
        Assert.All(run.Rows.FindAll(row => row.Status == "ok").DefaultIfEmpty(), row =>
        {
            magnet.Sample(1000 * row!.Time, out double x, out double y, out double z);
            Assert.InRange(new Vector(row["bx_ut"] - x, row["by_ut"] - y, row["bz_ut"] - z).Length, 0, 15);
        });
    }

    [Fact]
    public void SettingsReachTheChipAndOutlastAReset()
    {
        SimulationOptions options = Rigs.Default(Small, 3) with { Faults = [new(1200, FaultKind.Reset)] };
        var run = new Transcript(options.Typing(600, "sense field", "gain 4", "resolution 1", "oversampling 2", "filter 1").Typing(2000, "regs"));
        Assert.Equal(["ok sense field", "ok gain 4", "ok resolution 1", "ok oversampling 2", "ok filter 1", "ok regs"], run.Replies.Select(reply => reply.Split(';')[0]));
        Assert.Contains("wraps", run.Replies[2]);
        Assert.Equal((0x004C, 0x02A6), (run.Run.Workbench.Chip.Memory.GetRam(0), run.Run.Workbench.Chip.Memory.GetRam(2)));
        Assert.All(run.Between(1600), row => Assert.Equal((4, 1987), (row["gain"], Math.Abs(row["by_ut"] - 1987) < 40 ? 1987 : row["by_ut"])));

        // Datasheet table 17: 0.150 and 0.242 µT a count, doubled by gain 4 and again by RES 1. Table 8: 680 + 3 × (67 + 256 × 4) µs.
        string regs = string.Join('\n', run.Messages);
        Assert.Contains("0x00=0x004C BIST=0 Z_SERIES=0 GAIN_SEL=4 HALLCONF=0xC", regs);
        Assert.Contains("0x02=0x02A6 OSR2=0 RES_Z=1 RES_Y=1 RES_X=1 DIG_FILT=1 OSR=2", regs);
        Assert.Matches(@"XY: range 196\d\d uT, step 0.600 uT\nZ: range 317\d\d uT, step 0.968 uT\nconversion: 3.95 ms", regs);
    }

    [Theory]
    [InlineData("error filter: With HALLCONF 0xC", "filter 1")]
    [InlineData("error oversampling: With HALLCONF 0xC", "oversampling 2", "filter 0", "oversampling 1")]
    [InlineData("error gain: the gain, if not 'auto', must be", "gain 8")]
    [InlineData("error resolution: the resolution must be", "resolution 4")]
    [InlineData("error unknown command", "save")]
    public void WhatCannotWorkIsRefusedAndTheRowsGoOn(string reply, params string[] lines)
    {
        var run = new Transcript(Rigs.Default(Small).Typing(600, ["sense field", .. lines]));
        Assert.StartsWith(reply, run.Replies[^1]);
        Assert.All(run.Between(1100), row => Assert.Equal(1987, row["by_ut"], 40.0));
    }

    [Fact]
    public void AClippedAxisAndAFaultAreStatuses()
    {
        SimulationOptions options = Rigs.Default(new FixedField(30_000, 0, 0), 3.5) with { Faults = [new(2000, FaultKind.Unplug, 500)] };
        var run = new Transcript(options.Typing(600, "sense field", "gain 7").Typing(1200, "gain auto").Typing(2200, "regs"));
        Assert.All(run.Between(800, 1200), row => Assert.Equal("range", row.Status));
        Assert.All(run.Between(2050, 2500), row => Assert.Equal("fault", row.Status));
        Assert.All([.. run.Between(1500, 1990), .. run.Between(3000)], row => Assert.Equal(30_000, row["bx_ut"], 150.0));
        Assert.StartsWith("error regs: No answer", run.Replies[^1]);
    }

    [Fact]
    public void TheAngleComesBackWithItsCalibrationAndZero()
    {
        // One turn and a little, and then at rest.
        var shaft = new Motion(t => 180 * Math.Clamp(t - 0.7, 0, 2.5));
        SimulationOptions options = Rigs.Default(shaft, 7.5).Typing(600, "calibrate").Typing(1000, "sense field").Typing(5000, "position 370", "sense field", "gain 7", "resolution 0");
        var run = new Transcript(options.Typing(6000, "sense rotary").Typing(6500, "info"), bench => bench.Chip.Spoil());
        Assert.StartsWith("error sense: a calibration is running", run.Replies[0]);
        Assert.Equal([Row.Header, Transcript.FieldHeader, Row.Header], run.Headers);
        Assert.Equal(1, run.Said("calibration: offsets"));
        Assert.All(run.Between(6200), row => Assert.Equal(370, (360 * row["turns"]) + row["angle_deg"], 0.1));
    }

    [Fact]
    public void SenseAloneRepeatsTheHeaderAndAStartInTheFieldHasNoAngle()
    {
        var run = new Transcript(HostTests.StartingWith(Rigs.Default(Small), "sense field", "gain 7").Typing(1000, "sense"));
        Assert.Equal([Transcript.FieldHeader, Transcript.FieldHeader], run.Headers);
        Assert.Equal("ok sense field", run.Replies[^1]);
        Assert.All(run.Rows, row => Assert.Equal(7, row["gain"]));
    }

    [Theory]
    [InlineData(BoardKind.Esp32, "checksum off")]
    [InlineData(BoardKind.Esp32, "checksum on")]
    [InlineData(BoardKind.Stm32, "checksum on")]
    public void ASlowUartLeavesOutWholeRowsOnly(BoardKind board, string checksum)
    {
        SimulationOptions options = Rigs.On(board, BusKind.I2c, seconds: 5) with { BaudRate = 19_200 };
        var run = new Transcript(options.Typing(600, "sense field", checksum, "filter 2", "rate max").Typing(2500, "regs", "info"));
        Assert.Equal("ok info", run.Replies[^1]);
        Assert.Equal(0, run.Said("lines dropped: 0"));

        // Rows are about 45 bytes.
        Assert.InRange(run.RowsASecond(1500, 2500), 30, 50);
    }
}
