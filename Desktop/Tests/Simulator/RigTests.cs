using Mlx90393.Nano.Simulator;

namespace Mlx90393.Tests.Simulator;

/// <summary>The bus, the pin, the clock and the fields that users' tests are built from.</summary>
public class RigTests
{
    // RR on I2C is 7 bytes of 9 bits, two STARTs and a STOP, at 2.5 µs. On SPI it is 40 bits at 0.2 µs.
    [Theory]
    [InlineData(false, 165)]
    [InlineData(true, 8)]
    public void ATransferTakesItsTimeOnTheWire(bool spi, int microseconds)
    {
        var rig = new Rig(new Magnet(1), spi);
        long start = rig.Clock.Time;
        byte[] reply = new byte[3];
        Assert.True(rig.Bus.Transfer([0x50, 0x90], reply));
        Assert.Equal(("00B668", microseconds, 1), (Convert.ToHexString(reply), rig.Clock.Time - start, rig.Bus.TransferCount));
    }

    [Theory]
    [InlineData(false, "0102")]
    [InlineData(true, "FFFF")]
    public void OnlyI2cReportsAMissingChip(bool spi, string bytes)
    {
        var rig = new Rig(new Magnet(1), spi);
        rig.Chip.Unplug();
        byte[] reply = [1, 2];
        Assert.Equal((spi, bytes), (rig.Bus.Transfer([0x80], reply), Convert.ToHexString(reply)));
    }

    [Fact]
    public void AnObserverCanCorruptTheReply()
    {
        var rig = new Rig(new Magnet(1));
        rig.Bus.Transferred += (command, reply) => reply[2] ^= 1;
        byte[] reply = new byte[3];
        rig.Bus.Transfer([0x50, 0x90], reply);
        Assert.Equal("00B669", Convert.ToHexString(reply));
    }

    [Theory]
    [InlineData(10_000, 10, 10_000)]
    [InlineData(10_000, 11, 20_000)]
    [InlineData(1000, 1, 10_000)]
    public void ASleepCountsFromTheLastTick(int step, int milliseconds, long end)
    {
        var clock = new SimulatedClock { SleepStep = step, Resolution = 1000 };
        clock.Advance(9900);
        Assert.Equal(9000, clock.Now);
        clock.Sleep(milliseconds);
        Assert.Equal((end, end - 9902), (clock.Time, clock.TimeAsleep));
    }

    // X alone takes 680 + 2,243 µs at filter 5, from about 2.1 ms.
    [Theory]
    [InlineData(0x32, 1000, 6000, true)]
    [InlineData(0x32, 10_000, 10_000, true)]
    [InlineData(0x80, 1000, 52_000, false)]
    public void AWaitOnIntEndsAtTheNextTickOrTheTimeout(byte command, int step, long end, bool high)
    {
        var rig = new Rig(new Magnet(1), clock: new SimulatedClock { SleepStep = step });
        rig.Chip.Memory.SetRam(2, 0x0014);
        rig.Bus.Transfer([command], new byte[1]);
        rig.IntPin.Wait(50);
        Assert.InRange(rig.Clock.Time, end, end + 4);
        Assert.Equal(high, rig.IntPin.IsHigh);
    }

    [Fact]
    public void AMagnetChangesSpeedWithoutAJump()
    {
        var magnet = new Magnet(20, rpm: 60, degrees: 30);
        magnet.ChangeSpeed(1_000_000, -120);
        Assert.Equal([390, -330, 30], [magnet.PositionAt(1_000_000), magnet.PositionAt(2_000_000), magnet.AngleAt(2_000_000)]);

        // A whole number of turns later, in single precision as on a board.
        magnet.Sample(86_400_000_000, out double x, out double y, out double z);
        Assert.Equal(20_000 * Math.Sqrt(3) / 2, x, 0.01);
        Assert.Equal(10_000, y, 0.01);
        Assert.Equal(0, z);
    }

    [Theory]
    [InlineData(0, 10)]
    [InlineData(150, 20)]
    [InlineData(200, -50)]
    [InlineData(275, -20)]
    [InlineData(999, -10)]
    public void ARecordedFieldInterpolatesStepsAndHolds(long time, double expected)
    {
        new RecordedField([100, 200, 200, 300], [10, 30, -50, -10], [20, 60, -100, -20], [-10, -30, 50, 10]).Sample(time, out double x, out double y, out double z);
        Assert.Equal((expected, 2 * expected, -expected), (x, y, z));
    }

    [Fact]
    public void BadArgumentsAreRefusedAtOnce()
    {
        var rig = new Rig(new Magnet(1));
        Assert.Throws<ArgumentNullException>("field", () => new Rig(null));
        Assert.Throws<ArgumentNullException>(() => rig.Chip.Field = null);
        Assert.Throws<ArgumentOutOfRangeException>(() => rig.Clock.Advance(-1));
        Assert.Throws<ArgumentOutOfRangeException>(() => rig.Clock.SleepStep = 0);
        Assert.Throws<ArgumentOutOfRangeException>(() => rig.Clock.Resolution = 0);
        Assert.Throws<ArgumentOutOfRangeException>(() => rig.Chip.Traits.ClockErrorPercent = -100);
        Assert.Throws<ArgumentOutOfRangeException>(() => rig.Chip.Traits.ClockErrorPercent = double.NaN);
        Assert.Throws<ArgumentException>(() => new RecordedField([], [], [], []));
        Assert.Throws<ArgumentException>(() => new RecordedField([0, 1], [0, 0], [0], [0, 0]));
        Assert.Throws<ArgumentException>(() => new RecordedField([1, 0], [0, 0], [0, 0], [0, 0]));
    }
}
