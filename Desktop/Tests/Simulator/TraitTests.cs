using Mlx90393.Nano.Simulator;

namespace Mlx90393.Tests.Simulator;

/// <summary>Both values of each trait in which a real chip may differ. At filter 2, X alone gives its first result after 680 + 451 = 1,131 µs.</summary>
public class TraitTests
{
    private const int FirstResult = 1131;

    [Theory]
    [InlineData("12", 500, false, FirstResult)]
    [InlineData("12", 5000, false, 5000)]
    [InlineData("12", 500, true, FirstResult + 1_260_000)]
    [InlineData("12", 5000, true, FirstResult + 1_260_000)]
    [InlineData("22", 5000, true, FirstResult + 1_260_000)]
    public void ExitCanWaitForTheInterval(string start, int sentAt, bool waits, int idleAt)
    {
        var bare = new BareChip();
        bare.Chip.Traits.ExitWaitsForInterval = waits;
        bare.Write(1, 63);
        bare.Send(start);
        bare.Wait(sentAt);
        bare.Send("80");
        if (idleAt > sentAt)
        {
            bare.Wait(idleAt - sentAt - 1);
            Assert.NotEqual(0, bare.Flags("80"));
            bare.Wait(1);
        }

        Assert.Equal(ChipMode.Idle, bare.Chip.Mode);
        Assert.False(bare.Chip.IsIntHigh);
    }

    [Theory]
    [InlineData(false, 1, 0x30)]
    [InlineData(true, 101, 0x30)]
    [InlineData(true, 100, 0x10)]
    [InlineData(true, 1, 0x10)]
    public void TheSingleBitCanClearBeforeTheResult(bool early, int before, int flags)
    {
        var bare = new BareChip();
        bare.Chip.Traits.SingleBitClearsEarly = early;
        bare.Send("32");
        bare.Wait(FirstResult - before);
        Assert.Equal(flags, bare.Flags("42"));
        Assert.Equal(before, bare.AwaitInt());
    }

    [Fact]
    public void RecallCanBeSlow()
    {
        var bare = new BareChip();
        bare.Chip.Traits.RecallMicroseconds = 15_000;
        bare.Send("D0");
        bare.Wait(14_999);
        Assert.Equal("nack", bare.Read(0));
        bare.Wait(1);
        Assert.Equal("00007C", bare.Read(0));
    }

    [Theory]
    [InlineData(0, 10, false, 0x80)]
    [InlineData(0, 10, true, 0x90)]
    [InlineData(1, 20_000, false, 0x80)]
    [InlineData(1, 20_000, true, 0x90)]
    public void IntCanFallAtTheNextConversion(int rate, int width, bool expires, int flags)
    {
        var bare = new BareChip();
        bare.Chip.Traits.IntFallsAtNextConversion = true;
        bare.Chip.Traits.ResultExpiresWithInt = expires;
        bare.Write(1, rate);
        bare.Send("12");
        for (int result = 0; result < 3; result++)
        {
            bare.AwaitInt();
            bare.Wait(width - 1);
            Assert.True(bare.Chip.IsIntHigh);
            bare.Wait(1);
            Assert.False(bare.Chip.IsIntHigh);
        }

        Assert.Equal(flags, bare.Flags("42"));
    }

    // At gain 7 and RES 2, a count is 0.6 µT and the range ends at 22,000 counts.
    [Theory]
    [InlineData(false, 30_000, 22_000)]
    [InlineData(true, 21_000, 21_000)]
    [InlineData(true, 30_000, 14_000)]
    [InlineData(true, -30_000, -14_000)]
    [InlineData(true, 50_000, -6000)]
    [InlineData(true, 70_000, -18_000)]
    public void TheAdcCanFold(bool folds, int counts, int read)
    {
        var bare = new BareChip(new FixedField(0.6 * counts, 0, 0), register2: 0x0048);
        bare.Chip.Traits.FoldsBeyondRange = folds;
        Assert.Equal(0x8000 + read, Convert.ToInt32(bare.Measure(2), 16));
    }

    [Theory]
    [InlineData(false, 0x30)]
    [InlineData(true, 0x20)]
    public void TheFirstEarlyReadAfterEachResetCanPass(bool passes, int flags)
    {
        var bare = new BareChip();
        bare.Chip.Traits.FirstEarlyReadPasses = passes;
        for (int start = 0; start < 2; start++)
        {
            bare.Send("32");
            Assert.Equal(flags, bare.Flags("42"));
            Assert.Equal(0x30, bare.Flags("42"));
            bare.AwaitInt();
            Assert.Equal(0x20, bare.Flags("42"));
            bare.Chip.Reset();
            bare.Wait(1500);
        }
    }

    // After a result, X takes 451 µs and Y as long again. The field goes from 1 count to 2.
    [Theory]
    [InlineData(false, 902, "8100010001")]
    [InlineData(true, 450, "8100010001")]
    [InlineData(true, 451, "8100020001")]
    [InlineData(true, 902, "8100020002")]
    public void ABurstCanReplaceEachAxisAsItIsConverted(bool unlatched, int late, string reply)
    {
        var bare = new BareChip();
        bare.Chip.Traits.BurstIsUnlatched = unlatched;
        bare.Field.X = bare.Field.Y = 0.15;
        bare.Send("16");
        bare.AwaitInt();
        bare.Field.X = bare.Field.Y = 0.3;
        bare.Wait(late);
        Assert.Equal(reply, bare.Send("46", 5));
    }

    [Fact]
    public void ABurstCanBeSlowerThanTheFormula()
    {
        var bare = new BareChip();
        bare.Chip.Traits.ExtraBurstMicroseconds = 200;
        bare.Send("12");
        Assert.Equal(FirstResult, bare.AwaitInt());
        bare.Send("42");
        Assert.Equal(100 + 451 + 200, bare.AwaitInt());
        bare.Wait(1000 * 751);
        Assert.Equal(1002, bare.Chip.MeasurementCount);
    }

    [Fact]
    public void AShareOfTheRepliesCanHaveOneBitOfXOrYFlipped()
    {
        var bare = new BareChip();
        ulong Words() => Convert.ToUInt64(bare.Measure(0xF), 16);
        ulong right = Words();
        bare.Chip.Traits.FlippedBitPercent = 25;

        ulong[] flips = [.. Enumerable.Range(0, 2000).Select(_ => Words() ^ right).Where(flip => flip != 0)];

        Assert.InRange(flips.Length, 430, 570);
        Assert.All(flips, flip => Assert.True(ulong.IsPow2(flip)));
        Assert.Equal(0x0000_FFFF_FFFF_0000ul, flips.Aggregate((all, flip) => all | flip));
    }

    [Fact]
    public void TheSerialNumberSelectsTheId()
    {
        BareChip first = new(), second = new();
        second.Chip.Traits.SerialNumber = 5;
        Assert.NotEqual(first.Read(0x2C), second.Read(0x2C));
        first.Chip.Traits.SerialNumber = 9;
        first.Chip.Traits.SerialNumber = 5;
        Assert.Equal(first.Read(0x2C), second.Read(0x2C));
    }

    // Adafruit's Arduino driver sends RT straight after EX, and wants RS in a read 5 ms later. Their Python driver waits for a status other than 0 after WR.
    [Theory]
    [InlineData(false, "10", "00")]
    [InlineData(true, "07", "03")]
    public void AKindChipGivesWhatAdafruitsDriversNeed(bool kind, string afterReset, string afterWrite)
    {
        var bare = new BareChip();
        if (kind)
        {
            bare.Chip.Traits.UseKindChoices();
        }

        Assert.Equal(0, bare.Flags("80"));
        bare.Send("F0", 0);
        bare.Wait(5000);
        Assert.Equal(afterReset, bare.Send(""));
        bare.Send("60001F08", 0);
        Assert.Equal(afterWrite, bare.Send(""));
    }
}
