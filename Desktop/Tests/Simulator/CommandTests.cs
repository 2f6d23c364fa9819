using Mlx90393.Nano.Simulator;

namespace Mlx90393.Tests.Simulator;

/// <summary>The status of each command in each mode (datasheet section 15), reset, and the choice of bus.</summary>
public class CommandTests
{
    private readonly BareChip _bare = new();

    // Idle, then during SM, SB and SW. 0x10 is ERROR. What Melexis leaves open is rejected.
    [Theory]
    [InlineData("16", 0x80, 0x30, 0x90, 0x50)]
    [InlineData("26", 0x40, 0x30, 0x90, 0x50)]
    [InlineData("36", 0x20, 0x30, 0x90, 0x50)]
    [InlineData("46", 0x10, 0x30, 0x90, 0x50)]
    [InlineData("5000", 0x00, 0x30, 0x90, 0x50)]
    [InlineData("60123428", 0x00, 0x30, 0x90, 0x50)]
    [InlineData("80", 0x00, 0x30, 0x80, 0x40)]
    [InlineData("D0", 0x00, 0x30, 0x90, 0x50)]
    [InlineData("E0", 0x00, 0x30, 0x90, 0x50)]
    [InlineData("F0", 0x04, 0x30, 0x84, 0x50)]
    [InlineData("00", 0x10, 0x30, 0x90, 0x50)]
    [InlineData("70", 0x10, 0x30, 0x90, 0x50)]
    public void StatusDependsOnTheMode(string command, int idle, int converting, int burst, int wake)
    {
        Assert.Equal([idle, converting, burst, wake], [After("80"), After("36"), After("16"), After("26")]);

        int After(string start)
        {
            var bare = new BareChip();
            bare.Send(start);
            bare.Wait(1000);
            return bare.Flags(command);
        }
    }

    [Fact]
    public void AnEarlyReadAnswersAsARealChipDid()
    {
        Assert.Equal("23", _bare.Send("3F"));
        Assert.Equal("33", _bare.Send("4F"));
    }

    [Fact]
    public void ASecondReadIsRejectedButCarriesTheOldData()
    {
        _bare.Field.X = 150;
        Assert.Equal("03E8", _bare.Measure(0x2));
        Assert.Equal("1003E8", _bare.Send("42", 3));
    }

    [Fact]
    public void ASubsetUsesUpTheResult()
    {
        _bare.Send("3E");
        _bare.AwaitInt();
        _bare.Wait(132);
        Assert.Equal(0x00, _bare.Flags("42"));
        Assert.Equal(0x10, _bare.Flags("4C"));
    }

    [Fact]
    public void For132MicrosecondsAfterIntOnlyAReadIsAccepted()
    {
        _bare.Send("32");
        _bare.AwaitInt();
        _bare.Wait(131);
        Assert.Equal(0x30, _bare.Flags("5000"));
        Assert.Equal(0x20, _bare.Flags("42"));
        _bare.Wait(1);
        Assert.Equal(0x00, _bare.Flags("5000"));
    }

    [Fact]
    public void AnEmptyMaskTakesBurstSel()
    {
        Assert.Equal(0x10, _bare.Flags("30"));
        _bare.Write(1, 0x0180);
        Assert.Equal(0x20, _bare.Flags("30"));
        Assert.Equal(680 + (2 * 451), _bare.AwaitInt());
    }

    [Theory]
    [InlineData("50")]
    [InlineData("601234")]
    [InlineData("3600")]
    public void ACommandOfTheWrongLengthIsRejected(string command) => Assert.Equal("10", _bare.Send(command));

    [Fact]
    public void AWriteInBurstModeTakesEffectDespiteItsError()
    {
        _bare.Send("16");
        Assert.Equal(0x90, _bare.Flags("60123428"));
        Assert.Equal(0x1234, _bare.Chip.Memory.GetRam(0x0A));
    }

    [Fact]
    public void ExitWaitsForTheConversionAndDropsItsResult()
    {
        _bare.Send("16");
        _bare.Send("80");
        _bare.Wait(680 + (2 * 451) - 1);
        Assert.Equal(ChipMode.Burst, _bare.Chip.Mode);
        _bare.Wait(1);
        Assert.Equal(ChipMode.Idle, _bare.Chip.Mode);
        Assert.False(_bare.Chip.IsIntHigh);
    }

    [Fact]
    public void ExitInTheBurstIntervalIsImmediate()
    {
        _bare.Write(1, 1);
        _bare.Send("16");
        _bare.Wait(10_000);
        Assert.Equal("00", _bare.Send("80"));
    }

    [Fact]
    public void ResetDoesNotEndBurstMode()
    {
        _bare.Send("16");
        _bare.Send("F0");
        _bare.Wait(BareChip.Ample);
        Assert.Equal(0x80, _bare.Flags("46"));
    }

    [Fact]
    public void ResetNeedsAMillisecondAfterExitAndIsThenDeafFor1500Microseconds()
    {
        _bare.Send("80");
        _bare.Wait(999);
        Assert.Equal("10", _bare.Send("F0"));
        _bare.Wait(1);
        Assert.Equal("04", _bare.Send("F0"));
        _bare.Wait(1499);
        Assert.Equal("nack", _bare.Read(2));
        _bare.Wait(1);
        Assert.Equal("000000", _bare.Read(2));
    }

    [Fact]
    public void AnOldChipShowsTheResetInItsNextStatus()
    {
        _bare.Chip.Traits.OldResetStatus = true;
        _bare.Chip.Traits.ExtraNacksAfterReset = 1;
        Assert.Equal(["04007C", "00007C", "nack"], [_bare.Read(0), _bare.Read(0), _bare.Send("F0")]);
        _bare.Wait(1500);
        Assert.Equal(["nack", "04007C", "00007C"], [_bare.Read(0), _bare.Read(0), _bare.Read(0)]);
    }

    [Fact]
    public void I2cMayStopBetweenTheCommandAndItsReply()
    {
        Assert.Equal("", _bare.Send("5090", 0));
        Assert.Equal("00B668", _bare.Send("", 3));
    }

    [Fact]
    public void TheFirstValidCommandFixesTheBusUntilAReset()
    {
        _bare.Spi = true;
        Assert.Equal("10", _bare.Send("00"));
        _bare.Spi = false;
        Assert.Equal("00007C", _bare.Read(0));
        _bare.Spi = true;
        Assert.Equal("FFFFFF", _bare.Read(0));
        _bare.Chip.Reset();
        _bare.Wait(1500);
        Assert.Equal("00007C", _bare.Read(0));
    }

    [Theory]
    [InlineData(0x4000, false, "nack")]
    [InlineData(0x4000, true, "00007C")]
    [InlineData(0x6000, false, "00007C")]
    [InlineData(0x6000, true, "FFFFFF")]
    public void CommModeLocksOutTheOtherBus(int register1, bool spi, string reply)
    {
        _bare.Chip.Memory.Preload(1, register1);
        _bare.Spi = spi;
        Assert.Equal(reply, _bare.Read(0));
    }

    [Theory]
    [InlineData(false, 0xFF, "nack")]
    [InlineData(true, 0xFF, "FFFFFF")]
    [InlineData(true, 0x00, "000000")]
    public void AnUnpluggedChipIsSilentAndComesBackFromItsNvram(bool spi, byte floating, string silence)
    {
        _bare.Spi = spi;
        _bare.Chip.Traits.FloatingMiso = floating;
        _bare.Write(0, 0x005C);
        _bare.Chip.Unplug();
        Assert.Equal(silence, _bare.Read(0));
        _bare.Chip.Plug();
        Assert.Equal(silence, _bare.Read(0));
        _bare.Wait(1500);
        Assert.Equal("00007C", _bare.Read(0));
    }

    [Fact]
    public void IgnoredTransfersHaveNoEffect()
    {
        _bare.Chip.IgnoreTransfers(2);
        Assert.Equal(["nack", "nack", "00007C"], [_bare.Send("60005C00"), _bare.Send("16"), _bare.Read(0)]);
    }
}
