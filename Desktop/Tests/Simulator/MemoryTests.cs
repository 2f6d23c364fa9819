namespace Mlx90393.Tests.Simulator;

/// <summary>RAM, NVRAM and their errors (datasheet section 16).</summary>
public class MemoryTests
{
    private readonly BareChip _bare = new(register2: 0);

    [Fact]
    public void ANewChipHasTheFactoryDefaults() =>
        Assert.Equal(["00007C", "000000", "000000", "000000", "00B668"], [_bare.Read(0), _bare.Read(1), _bare.Read(2), _bare.Read(4), _bare.Read(0x24)]);

    [Fact]
    public void AWriteReachesRamOnly()
    {
        Assert.Equal("00", _bare.Send("60123408"));
        Assert.Equal("001234", _bare.Send("5008", 3));
        Assert.Equal(0, _bare.Chip.Memory.GetNvram(2));

        Assert.Equal("00", _bare.Send("D0"));
        Assert.Equal("nack", _bare.Read(2));
        _bare.Wait(1500);
        Assert.Equal("000000", _bare.Read(2));
    }

    [Fact]
    public void TheFactoryAreaIgnoresAWriteWithoutAnError()
    {
        _bare.Write(0x24, 0x1234);
        Assert.Equal("00B668", _bare.Read(0x24));
    }

    [Fact]
    public void StoreKeepsAllOfRamAndTakes15Milliseconds()
    {
        int raised = 0;
        _bare.Chip.Memory.Stored += () => raised++;
        _bare.Write(0x00, 0x005C);
        _bare.Write(0x1F, 0xBEEF);
        Assert.Equal("00", _bare.Send("E0"));
        _bare.Wait(14_999);
        Assert.Equal("nack", _bare.Read(0));
        _bare.Wait(1);
        _bare.Write(0x1F, 0);

        _bare.Chip.Reset();
        _bare.Wait(1500);
        Assert.Equal(["00005C", "00BEEF"], [_bare.Read(0x00), _bare.Read(0x1F)]);
        Assert.Equal((1, 1), (raised, _bare.Chip.Memory.StoreCount));
    }

    [Fact]
    public void ACorrectedBitShowsInTheStatusAndHarmsNothing()
    {
        _bare.Chip.Memory.SingleBitError = true;
        Assert.Equal("08007C", _bare.Read(0));
    }

    [Fact]
    public void AfterADoubleBitErrorOnlyResetIsAccepted()
    {
        _bare.Send("16");
        _bare.Chip.FailMemory();
        Assert.All(["80", "5000", "36", "46", "D0"], command => Assert.Equal("10", _bare.Send(command)));
        Assert.Equal("04", _bare.Send("F0"));
        _bare.Wait(1500);
        Assert.Equal("00007C", _bare.Read(0));
    }

    [Theory]
    [InlineData(-1, 0, "address")]
    [InlineData(64, 0, "address")]
    [InlineData(0, -1, "value")]
    [InlineData(0, 0x10000, "value")]
    public void PreloadRefusesWhatDoesNotFit(int address, int value, string culprit)
    {
        Assert.Throws<ArgumentOutOfRangeException>(culprit, () => _bare.Chip.Memory.Preload(address, value));
        Assert.Equal(0x007C, _bare.Chip.Memory.GetNvram(0));
    }
}
