using Mlx90393.Nano.Simulator;

namespace Mlx90393.Tests.Simulator;

/// <summary>Conversion times, periods, the instant of each axis, and INT (datasheet table 8 and section 14).</summary>
public class TimingTests
{
    // 680 µs, 67 + 64 × 2^OSR × (2 + 2^DIG_FILT) for each axis, and 67 + 192 × 2^OSR2 for the temperature.
    [Theory]
    [InlineData(0x0000, 0x0008, 0x2, 680 + 451)]
    [InlineData(0x0000, 0x0008, 0x1, 680 + 259)]
    [InlineData(0x0000, 0x0014, 0xF, 680 + (3 * 2243) + 259)]
    [InlineData(0x0000, 0x0005, 0xE, 680 + (3 * 579))]
    [InlineData(0x0000, 0x181F, 0xF, 680 + (3 * 66_627) + 1603)]
    [InlineData(0x0400, 0x0008, 0x2, 680 + 451 + 259)]
    public void ASingleMeasurementTakesTheDatasheetsTime(int register1, int register2, int mask, int microseconds)
    {
        var bare = new BareChip(register2: register2);
        bare.Write(1, register1);
        bare.Send($"3{mask:X}");
        Assert.Equal(microseconds, bare.AwaitInt());
    }

    [Theory]
    [InlineData(10, 1740)]
    [InlineData(-10, 1424)]
    public void AClockErrorStretchesTheNominal1582Microseconds(double percent, int microseconds)
    {
        var bare = new BareChip();
        bare.Chip.Traits.ClockErrorPercent = percent;
        bare.Send("36");
        Assert.Equal(microseconds, bare.AwaitInt());
    }

    [Fact]
    public void AConversionStartsWhenTheTransferEnds()
    {
        var bare = new BareChip();
        bare.Chip.Transfer(false, [0x32], new byte[1], replyMicroseconds: 50);
        Assert.Equal(50 + 680 + 451, bare.AwaitInt());
    }

    // The field keeps changing, so wake-on-change has a result each time.
    [Theory]
    [InlineData("16", 0, 100 + 902)]
    [InlineData("16", 1, 460 + 902 + 20_000)]
    [InlineData("16", 63, 460 + 902 + 1_260_000)]
    [InlineData("26", 0, 100 + 902)]
    [InlineData("26", 2, 680 + 902 + 40_000)]
    public void ARepeatingModeHasTheDatasheetsPeriod(string start, int dataRate, int microseconds)
    {
        var bare = new BareChip(new Magnet(1, rpm: 60));
        bare.Write(1, dataRate);
        bare.Send(start);
        bare.AwaitInt();
        for (int i = 0; i < 3; i++)
        {
            Assert.Equal(0, bare.Flags("46") & 0x10);
            Assert.Equal(microseconds, bare.AwaitInt());
        }
    }

    [Fact]
    public void EachAxisIsSampledInTheMiddleOfItsOwnConversion()
    {
        // Each axis rises by one count a microsecond, so it reads the time. X follows 580 µs of start-up and the temperature.
        var bare = new BareChip(new RecordedField([0, 10_000], [0, 1500], [0, 1500], [0, 2420]));
        const int X = 580 + 259 + 225;
        Assert.Equal($"B4A4{X:X4}{X + 451:X4}{X + 902:X4}", bare.Measure(0xF));
    }

    [Fact]
    public void IntFallsOnReadExitAndReset() => Assert.All(["42", "80", "F0"], command =>
    {
        var bare = new BareChip();
        bare.Send("32");
        bare.Wait(BareChip.Ample);
        bare.Read(0);
        Assert.True(bare.Chip.IsIntHigh);
        bare.Send(command);
        Assert.False(bare.Chip.IsIntHigh);
    });

    [Fact]
    public void AnUnreadBurstResultMakesIntDipFor10Microseconds()
    {
        var bare = new BareChip();
        List<(long, bool)> edges = [];
        bare.Chip.OutputsChanged += (intHigh, _) => edges.Add((bare.Time, intHigh));
        bare.Send("16");
        while (bare.Time < 3000)
        {
            bare.Wait(1);
        }

        Assert.Equal([(1582, true), (1582 + 1002, false), (1582 + 1012, true)], edges);
    }

    [Fact]
    public void AnHourOfUnreadBurstIsCountedAndLeavesTheLatestResult()
    {
        // X rises by a count a microsecond around the end, so it reads the time since then.
        const long Conversions = 3_600_000;
        const long LastResult = 1582 + ((Conversions - 1) * 1002);
        var bare = new BareChip(new RecordedField([LastResult - 5000, LastResult + 5000], [-750, 750], [0, 0], [0, 0]));
        bare.Send("16");
        bare.Wait(LastResult + 500);

        Assert.Equal(Conversions, bare.Chip.MeasurementCount);
        Assert.Equal($"81{(short)(225 - 1002):X4}0000", bare.Send("46", 5));
    }

    [Theory]
    [InlineData(IntFault.StuckLow, false)]
    [InlineData(IntFault.StuckHigh, true)]
    public void AStuckWireHidesDataReadyButNotTheResult(IntFault fault, bool level)
    {
        var bare = new BareChip();
        bare.Chip.IntFault = fault;
        bare.Send("32");
        Assert.Equal((level, 0x30), (bare.Chip.IsIntHigh, bare.Flags("42")));
        bare.Wait(BareChip.Ample);
        Assert.Equal((level, 0x00), (bare.Chip.IsIntHigh, bare.Flags("42")));
    }

    [Theory]
    [InlineData(0x0000, false)]
    [InlineData(0x8000, true)]
    public void TrigIntSelMakesASecondInterrupt(int register1, bool level)
    {
        var bare = new BareChip();
        bare.Write(1, register1);
        bare.Send("32");
        Assert.False(bare.Chip.IsTrigHigh);
        bare.AwaitInt();
        Assert.Equal(level, bare.Chip.IsTrigHigh);
    }
}
