using System.Device.Gpio;
using System.Device.Spi;
using nanoFramework.Hardware.Esp32;
using VirtualBoard;

namespace Mlx90393.Tests.Board;

public class SpiTests
{
    [Theory]
    [InlineData(BoardKind.Esp32)]
    [InlineData(BoardKind.Stm32)]
    public void OpeningClocksFourZeroBytesIntoTheChip(BoardKind kind)
    {
        var bare = new BareBoard(kind);
        List<(string, int)> transfers = [];
        bare.Bench.Transferred += transfer => transfers.Add((Convert.ToHexString(transfer.Command), transfer.Reply!.Length));
        bare.Run(() => Open(bare));
        Assert.Equal([("00", 3)], transfers);
    }

    [Fact]
    public void TheStatusFollowsTheLastByteOfTheCommand()
    {
        var bare = new BareBoard(BoardKind.Esp32);
        bare.Run(() =>
        {
            using SpiDevice device = Open(bare);
            Assert.Equal(["FF00", "FFFFFFFF00", "FFFF001234"], [Frame(device, "8000"), Frame(device, "6012342800"), Frame(device, "5028000000")]);
        });
    }

    // 40 bits. The STM32 rounds 5 MHz down to 54 MHz / 16.
    [Theory]
    [InlineData(BoardKind.Esp32, 8)]
    [InlineData(BoardKind.Stm32, 12)]
    public void AFrameTakesItsTimeOnTheWire(BoardKind kind, int microseconds)
    {
        var bare = new BareBoard(kind);
        bare.Run(() =>
        {
            using SpiDevice device = Open(bare);
            Assert.Equal(BareBoard.Call + microseconds, bare.TimeOf(() => Frame(device, "5090000000")));
        });
    }

    [Theory]
    [InlineData(SpiMode.Mode0, 5_000_000, 0)]
    [InlineData(SpiMode.Mode3, 20_000_000, 0)]
    [InlineData(SpiMode.Mode3, 5_000_000, 10)]
    public void AWrongModeClockOrChipSelectReadsAFloatingLine(SpiMode mode, int hertz, int pinError)
    {
        var bare = new BareBoard(BoardKind.Esp32);
        bare.Run(() => Assert.Equal("FFFFFFFFFF", Frame(Open(bare, mode, hertz, pinError), "5090000000")));
    }

    [Fact]
    public void UnequalBuffersAreRefused()
    {
        var bare = new BareBoard(BoardKind.Esp32);
        bare.Run(() => Assert.Throws<ArgumentException>(() => Open(bare).TransferFullDuplex(new byte[2], new byte[3])));
    }

    [Fact]
    public void ChipSelectIsReservedWhileTheDeviceIsOpen()
    {
        var bare = new BareBoard(BoardKind.Stm32);
        bare.Run(() =>
        {
            using (Open(bare))
            {
                Assert.Throws<InvalidOperationException>(() => new GpioController().OpenPin(bare.Wiring.ChipSelectPin, PinMode.Output));
            }

            Assert.Equal("FF00", Frame(Open(bare), "8000"));
        });
    }

    [Fact]
    public void AnUnmappedBusDoesNotOpen() => new BareBoard(BoardKind.Esp32).Run(() =>
        Assert.Contains("unmapped", Assert.Throws<ArgumentException>(() => SpiDevice.Create(new SpiConnectionSettings(2, 5))).Message));

    private static SpiDevice Open(BareBoard bare, SpiMode mode = SpiMode.Mode3, int hertz = 5_000_000, int pinError = 0)
    {
        bare.Map(bare.Wiring.MosiPin, DeviceFunction.SPI1_MOSI);
        bare.Map(bare.Wiring.MisoPin, DeviceFunction.SPI1_MISO);
        bare.Map(bare.Wiring.SckPin, DeviceFunction.SPI1_CLOCK);
        return SpiDevice.Create(new SpiConnectionSettings(bare.Wiring.SpiBus, bare.Wiring.ChipSelectPin + pinError) { Mode = mode, ClockFrequency = hertz });
    }

    private static string Frame(SpiDevice device, string mosi)
    {
        byte[] miso = new byte[mosi.Length / 2];
        device.TransferFullDuplex(Convert.FromHexString(mosi), miso);
        return Convert.ToHexString(miso);
    }
}
