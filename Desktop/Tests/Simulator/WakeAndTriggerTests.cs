using Mlx90393.Nano.Simulator;

namespace Mlx90393.Tests.Simulator;

/// <summary>The two modes in which the outside world decides when there is a result (datasheet 14.3 and 16.2.9).</summary>
public class WakeAndTriggerTests
{
    private const int TriggerOnX = 0x0880;

    private readonly BareChip _bare = new();

    // The thresholds are 100 counts for X and Y, 200 for Z, and 45 for the temperature.
    [Theory]
    [InlineData(100, 0, 0, 25, false)]
    [InlineData(101, 0, 0, 25, true)]
    [InlineData(0, -101, 0, 25, true)]
    [InlineData(100, 100, 200, 25, false)]
    [InlineData(0, 0, -201, 25, true)]
    [InlineData(0, 0, 0, 26, false)]
    [InlineData(0, 0, 0, 26.1, true)]
    public void EachChannelMustExceedItsOwnThreshold(int x, int y, int z, double celsius, bool wakes)
    {
        _bare.Write(7, 100);
        _bare.Write(8, 200);
        _bare.Write(9, 45);
        _bare.Send("2F");
        _bare.Wait(10_000);
        Assert.False(_bare.Chip.IsIntHigh);

        (_bare.Field.X, _bare.Field.Y, _bare.Field.Z, _bare.Chip.Celsius) = (0.150 * x, 0.150 * y, 0.242 * z, celsius);
        _bare.Wait(10_000);
        Assert.Equal(wakes, _bare.Chip.IsIntHigh);
        Assert.Equal(wakes ? 0x40 : 0x50, _bare.Flags("4F"));
    }

    [Theory]
    [InlineData(0x0000, new[] { false, false, true, true, true, false })]
    [InlineData(0x1000, new[] { false, false, false, false, true, true })]
    public void WakeComparesWithTheFirstSampleOrThePreviousOne(int register1, bool[] wakes)
    {
        _bare.Write(1, register1 | 1);
        _bare.Write(7, 100);
        _bare.Send("22");
        int[] course = [0, 60, 120, 120, 300, 0];
        Assert.Equal(wakes, course.Select(counts =>
        {
            _bare.Field.X = 0.150 * counts;
            _bare.Wait(680 + 451 + 20_000);
            return _bare.Flags("42") == 0x40;
        }));
    }

    [Theory]
    [InlineData(0, 39_999, true)]
    [InlineData(0, 40_000, false)]
    [InlineData(2, 39_999, true)]
    [InlineData(2, 40_000, false)]
    public void AChangeMaySpanMoreThanHalfTheRange(int resolution, int threshold, bool wakes)
    {
        _bare.Write(2, BareChip.Fast | (resolution << 5));
        _bare.Write(7, threshold);
        _bare.Field.X = 0.150 * (-20_000 << resolution);
        _bare.Send("22");
        _bare.Wait(10_000);
        _bare.Field.X *= -1;
        _bare.Wait(10_000);
        Assert.Equal(wakes, _bare.Chip.IsIntHigh);
    }

    [Fact]
    public void APulseMeasuresBurstSelOnce()
    {
        _bare.Field.X = 15;
        _bare.Write(1, TriggerOnX);
        Pulse();
        Assert.Equal(680 + 451, _bare.AwaitInt());
        _bare.Wait(BareChip.Ample);
        Assert.Equal(("000064", 1), (_bare.Send("42", 3), _bare.Chip.MeasurementCount));
    }

    [Theory]
    [InlineData(0x0080)]
    [InlineData(0x8880)]
    [InlineData(0x0800)]
    public void APulseNeedsExtTrigAnInputAndAChannel(int register1)
    {
        _bare.Write(1, register1);
        Pulse();
        Assert.Equal(ChipMode.Idle, _bare.Chip.Mode);
    }

    [Fact]
    public void AHeldLevelKeepsTriggering()
    {
        _bare.Write(1, TriggerOnX);
        _bare.Chip.DriveTrigger(true);
        _bare.Wait((10 * (680 + 451 + 132)) - 1);
        _bare.Chip.DriveTrigger(false);
        _bare.Wait(BareChip.Ample);
        Assert.Equal(10, _bare.Chip.MeasurementCount);
    }

    [Fact]
    public void AChipThatIsStartingOrHasFailedIgnoresAPulse()
    {
        _bare.Chip.Memory.Preload(1, TriggerOnX);
        _bare.Chip.Reset();
        Pulse();
        _bare.Wait(BareChip.Ample);
        _bare.Chip.FailMemory();
        Pulse();
        _bare.Wait(BareChip.Ample);
        Assert.Equal(0, _bare.Chip.MeasurementCount);
    }

    private void Pulse()
    {
        _bare.Chip.DriveTrigger(true);
        _bare.Chip.DriveTrigger(false);
    }
}
