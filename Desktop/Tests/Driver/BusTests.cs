using System.Device.I2c;
using System.Device.Spi;
using Mlx90393.Nano;
using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;

namespace Mlx90393.Tests.Driver;

/// <summary>I2cBus, SharedI2cBus and SpiBus, on the stand-ins for the real devices.</summary>
public class BusTests
{
    [Theory]
    [MemberData(nameof(SensorBoard.BoardsAndBuses), MemberType = typeof(SensorBoard))]
    public void ASensorReadsNoticesAnUnpluggedChipAndRecovers(BoardKind kind, BusKind bus)
    {
        var board = new SensorBoard(kind, bus);
        board.Run(true, sensor =>
        {
            board.AssertTrue(sensor.Read());

            board.Chip.Unplug();
            Mlx90393Exception error = Assert.Throws<Mlx90393Exception>(() => sensor.Read());
            Assert.Equal(Mlx90393Error.NoAnswer, error.Error);
            Assert.Contains(bus == BusKind.I2c ? "on I2C" : "on SPI", error.Message);

            board.Chip.Plug();
            board.AssertTrue(sensor.Read());
        });
    }

    [Theory]
    [MemberData(nameof(SensorBoard.Boards), MemberType = typeof(SensorBoard))]
    public void AnSpiFrameIsTheCommandAndThenTheReply(BoardKind kind)
    {
        var board = new SensorBoard(kind);
        board.Bare.Run(() =>
        {
            var bus = new SpiBus(board.OpenSpi());
            board.Transfers.Clear();
            Assert.Equal("00", Send(bus, "60123428", 1));
            Assert.Equal("001234", Send(bus, "5028", 3));
            Assert.Equal("23", Send(bus, "3F", 1));
            board.Board.Spend(3000);

            // 25 °C is 452 below TREF, and a count is 0.15 µT on X and Y, 0.242 µT on Z.
            Assert.Equal("03B4A41F40C1803A1C", Send(bus, "4F", 9));
        });

        Assert.Equal([5, 5, 2, 10], board.Transfers.Select(transfer => transfer.Command.Length + transfer.Reply!.Length));
    }

    [Fact]
    public void OnlyZerosFollowAnSpiCommand()
    {
        var board = new SensorBoard(BoardKind.Esp32);
        board.Bare.Run(() =>
        {
            var bus = new SpiBus(board.OpenSpi());
            Send(bus, "60123428", 1);

            // The board takes the first four bytes of a frame that starts with 60 for the command, so they can be seen.
            Send(bus, "60", 4);
            Assert.Equal("60000000", Convert.ToHexString(board.Transfers[^1].Command));
            Send(bus, "5028", 3);
            Send(bus, "60", 4);
            Assert.Equal("60000000", Convert.ToHexString(board.Transfers[^1].Command));
        });
    }

    [Theory]
    [InlineData(SpiMode.Mode0, 1_000_000, DataFlow.MsbFirst)]
    [InlineData(SpiMode.Mode3, 10_000_001, DataFlow.MsbFirst)]
    [InlineData(SpiMode.Mode3, 1_000_000, DataFlow.LsbFirst)]
    public void SpiSettingsThatTheChipCannotFollowAreRefused(SpiMode mode, int hertz, DataFlow flow)
    {
        var board = new SensorBoard(BoardKind.Esp32);
        board.Bare.Run(() => Assert.Contains("mode 3", Assert.Throws<ArgumentException>(() => new Mlx90393Sensor(board.OpenSpi(mode, hertz, flow))).Message));
    }

    [Fact]
    public void I2cRunsAt100KilohertzButNotAt1Megahertz()
    {
        var board = new SensorBoard(BoardKind.Esp32);
        board.Bare.Run(() =>
        {
            board.AssertTrue(new Mlx90393Sensor(board.Bare.OpenI2c(speed: I2cBusSpeed.StandardMode)).Read());
            Assert.Contains("400 kHz", Assert.Throws<ArgumentException>(() => new Mlx90393Sensor(board.Bare.OpenI2c(speed: I2cBusSpeed.FastModePlus))).Message);
        });
    }

    [Fact]
    public void AnAdapterNeedsSomethingToWrap()
    {
        Assert.Throws<ArgumentNullException>(() => new Mlx90393Sensor((I2cDevice?)null));
        Assert.Throws<ArgumentNullException>(() => new Mlx90393Sensor((SpiDevice?)null));
        Assert.Throws<ArgumentNullException>(() => new SharedI2cBus(null));
        Assert.Throws<ArgumentNullException>(() => new InterruptPin(null));
    }

    [Theory]
    [InlineData(0x0C)]
    [InlineData(0x18)]
    [InlineData(0x1B)]
    public void EveryAddressOfTheFamilyWorksAndTheGuidesIsExplained(int address)
    {
        var board = new SensorBoard(BoardKind.Esp32);
        board.Bare.Wiring.I2cAddress = address;
        board.Bare.Run(() =>
        {
            board.AssertTrue(new Mlx90393Sensor(board.Bare.OpenI2c(address)).Read());
            Assert.Contains("8-bit form", Assert.Throws<Mlx90393Exception>(() => new Mlx90393Sensor(board.Bare.OpenI2c(0x19)).Read()).Message);
        });
    }

    [Theory]
    [MemberData(nameof(SensorBoard.Boards), MemberType = typeof(SensorBoard))]
    public void ChipsShareABusEvenWhereOnlyOneDeviceCanBeOpen(BoardKind kind)
    {
        var board = new SensorBoard(kind);
        board.Bare.Bench.AddI2cChip(0x0D, new FixedField(-5000, 0, 0)).Traits.Noise = false;
        board.Bare.Run(() =>
        {
            board.MapPins();
            using var first = new Mlx90393Sensor(new SharedI2cBus(new I2cConnectionSettings(1, 0x0C)), null, new SystemClock());
            using var second = new Mlx90393Sensor(new SharedI2cBus(new I2cConnectionSettings(1, 0x0D)), null, new SystemClock());
            first.StartBurst(Channels.XYZ);

            Assert.Equal(-5000, second.Read().X, 1.0);
            var absent = new Mlx90393Sensor(new SharedI2cBus(new I2cConnectionSettings(1, 0x0E)), null, new SystemClock());
            Assert.Contains("on I2C", Assert.Throws<Mlx90393Exception>(absent.Reset).Message);

            var result = new Measurement();
            Assert.True(first.TryRead(result, 10));
            board.AssertTrue(result);
        });
    }

    [Theory]
    [InlineData(BusKind.I2c, false)]
    [InlineData(BusKind.I2c, true)]
    [InlineData(BusKind.Spi, false)]
    [InlineData(BusKind.Spi, true)]
    public void TheDeviceIsClosedOnlyIfTheSensorOwnsIt(BusKind bus, bool owns)
    {
        // On STM32, neither kind of device can be opened twice.
        var board = new SensorBoard(BoardKind.Stm32, bus);
        board.Bare.Run(() =>
        {
            (bus == BusKind.I2c ? new Mlx90393Sensor(board.Bare.OpenI2c(), null, owns) : new Mlx90393Sensor(board.OpenSpi(), null, owns)).Dispose();

            Assert.Equal(owns, Record.Exception(() => board.Open()) is null);
        });
    }

    private static string Send(SpiBus bus, string command, int replyLength)
    {
        byte[] reply = new byte[replyLength];
        Assert.True(bus.Transfer(Convert.FromHexString(command), reply));
        return Convert.ToHexString(reply);
    }
}
