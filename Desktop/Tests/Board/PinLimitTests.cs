using System.Device.Gpio;
using System.Device.I2c;
using System.IO.Ports;
using nanoFramework.Hardware.Esp32;
using VirtualBoard;

namespace Mlx90393.Tests.Board;

/// <summary>What the three kinds of ESP32 have and lack.</summary>
public class PinLimitTests
{
    [Theory]
    [InlineData(BoardKind.Esp32, 24, "does not exist")]
    [InlineData(BoardKind.Esp32, 40, "does not exist")]
    [InlineData(BoardKind.Esp32, 8, "belongs to the flash")]
    [InlineData(BoardKind.Esp32, 1, "belongs to the debugger")]
    [InlineData(BoardKind.Esp32S3, 22, "does not exist")]
    [InlineData(BoardKind.Esp32S3, 25, "does not exist")]
    [InlineData(BoardKind.Esp32S3, 26, "belongs to the flash")]
    [InlineData(BoardKind.Esp32S3, 19, "belongs to the debugger")]
    [InlineData(BoardKind.Esp32C3, 22, "does not exist")]
    [InlineData(BoardKind.Esp32C3, 12, "belongs to the flash")]
    [InlineData(BoardKind.Esp32C3, 18, "belongs to the debugger")]
    public void APinThatCannotBeUsedIsRefused(BoardKind kind, int pin, string reason) => new BareBoard(kind).Run(() =>
    {
        string expected = $"GPIO {pin} {reason}.";
        Assert.Equal(expected, Assert.Throws<ArgumentException>(() => Configuration.SetPinFunction(pin, DeviceFunction.I2C1_DATA)).Message);
        Assert.Equal(expected, Assert.Throws<ArgumentException>(() => new GpioController().OpenPin(pin, PinMode.Input)).Message);
    });

    [Theory]
    [InlineData(BoardKind.Esp32, true, "COM2 COM3")]
    [InlineData(BoardKind.Esp32S3, true, "COM1 COM2 COM3")]
    [InlineData(BoardKind.Esp32S3, false, "COM2 COM3")]
    [InlineData(BoardKind.Esp32C3, true, "COM1 COM2")]
    [InlineData(BoardKind.Esp32C3, false, "COM2")]
    public void Com1IsFreeOnlyWhileTheDebuggerIsOnUsb(BoardKind kind, bool onUsb, string ports)
    {
        var bare = new BareBoard(kind);
        bare.Wiring.DebuggerOnUsb = onUsb;
        bare.Run(() => Assert.Equal(ports, string.Join(' ', SerialPort.GetPortNames())));
    }

    [Theory]
    [InlineData(BoardKind.Esp32S3, 1, "unmapped")]
    [InlineData(BoardKind.Esp32C3, 2, "not available")]
    public void AnI2cBusNeedsToExistAndHavePins(BoardKind kind, int bus, string reason) => new BareBoard(kind).Run(() =>
        Assert.Contains(reason, Assert.Throws<ArgumentException>(() => I2cDevice.Create(new I2cConnectionSettings(bus, 0x0C))).Message));
}
