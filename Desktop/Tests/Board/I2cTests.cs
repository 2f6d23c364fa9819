using System.Device.I2c;
using Mlx90393.Nano.Simulator;
using nanoFramework.Hardware.Esp32;
using VirtualBoard;
using static Mlx90393.Tests.Board.BareBoard;

namespace Mlx90393.Tests.Board;

public class I2cTests
{
    // RR is 66 bits. The STM32 runs FastModePlus at 400 kHz.
    [Theory]
    [InlineData(BoardKind.Esp32, I2cBusSpeed.StandardMode, 660)]
    [InlineData(BoardKind.Esp32, I2cBusSpeed.FastMode, 165)]
    [InlineData(BoardKind.Stm32, I2cBusSpeed.FastModePlus, 165)]
    public void ATransferTakesItsTimeOnTheWire(BoardKind kind, I2cBusSpeed speed, int microseconds)
    {
        var bare = new BareBoard(kind);
        bare.Run(() =>
        {
            using I2cDevice device = bare.OpenI2c(speed: speed);
            Assert.Equal(Call + microseconds, bare.TimeOf(() => Assert.Equal("00B668", Send(device, "5090", 3))));
        });
    }

    [Theory]
    [InlineData(BoardKind.Esp32, 0x0D, I2cBusSpeed.FastMode)]
    [InlineData(BoardKind.Stm32, 0x0D, I2cBusSpeed.FastMode)]
    [InlineData(BoardKind.Esp32, 0x0C, I2cBusSpeed.FastModePlus)]
    public void ANackIsAStatusAndLeavesTheBufferAlone(BoardKind kind, int address, I2cBusSpeed speed)
    {
        var bare = new BareBoard(kind);
        bare.Run(() =>
        {
            using I2cDevice device = bare.OpenI2c(address, speed);
            byte[] reply = [0x5A];
            I2cTransferResult result = device.WriteRead(new byte[] { 0x80 }, reply);
            Assert.Equal((I2cTransferStatus.SlaveAddressNotAcknowledged, 0u, 0x5A), (result.Status, result.BytesTransferred, (int)reply[0]));
        });
    }

    [Fact]
    public void TheEsp32sDefaultPinsDoNotReachTheChip() =>
        new BareBoard(BoardKind.Esp32).Run(() => Assert.Equal("nack", Send(I2cDevice.Create(new I2cConnectionSettings(1, 0x0C)), "80")));

    [Fact]
    public void AnInputOnlyPinCannotCarryI2c() =>
        new BareBoard(BoardKind.Esp32).Run(() => Assert.Throws<ArgumentException>(() => Configuration.SetPinFunction(34, DeviceFunction.I2C1_DATA)));

    [Fact]
    public void TheStm32HasNoPinMappingAndNoBus2() => new BareBoard(BoardKind.Stm32).Run(() =>
    {
        Assert.Throws<NotSupportedException>(() => Configuration.SetPinFunction(21, DeviceFunction.I2C1_DATA));
        Assert.Throws<ArgumentException>(() => I2cDevice.Create(new I2cConnectionSettings(2, 0x0C)));
    });

    [Fact]
    public void TheStm32OpensOneDeviceAtATime()
    {
        var bare = new BareBoard(BoardKind.Stm32);
        bare.Run(() =>
        {
            I2cDevice first = bare.OpenI2c(0x0D);
            Assert.Throws<InvalidOperationException>(() => bare.OpenI2c());
            first.Dispose();
            Assert.Equal("00", Send(bare.OpenI2c(), "80"));
        });
    }

    [Fact]
    public void EachAddressReachesItsOwnChip()
    {
        var bare = new BareBoard(BoardKind.Esp32);
        bare.Bench.AddI2cChip(0x18, new Magnet(1)).Memory.Preload(0x24, 0xB665);
        Assert.Throws<ArgumentException>(() => bare.Bench.AddI2cChip(0x18, new Magnet(1)));
        Assert.Throws<ArgumentException>(() => bare.Bench.AddI2cChip(0x0C, new Magnet(1)));
        int[] addresses = [0x0C, 0x18, 0x19];
        bare.Run(() => Assert.Equal(["00B668", "00B665", "nack"], addresses.Select(address => Send(bare.OpenI2c(address), "5090", 3))));
    }
}
