using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using System.IO.Ports;
using Mlx90393.Nano.Platform;
using nanoFramework.Hardware.Esp32;
using VirtualBoard;

namespace Mlx90393.Simulation.Trials;

/// <summary>Opens what is wired to the running board, for programs other than RotaryDemo's entry points.</summary>
public static class Connections
{
    private static BoardWiring Wiring => Board.Current.Wiring;

    public static IBus OpenBus(BusKind bus, I2cBusSpeed speed = I2cBusSpeed.FastMode)
    {
        if (bus == BusKind.I2c)
        {
            Map((Wiring.SdaPin, DeviceFunction.I2C1_DATA), (Wiring.SclPin, DeviceFunction.I2C1_CLOCK));
            return new I2cBus(I2cDevice.Create(new I2cConnectionSettings(Wiring.I2cBus, Wiring.I2cAddress, speed)));
        }

        Map((Wiring.MosiPin, DeviceFunction.SPI1_MOSI), (Wiring.MisoPin, DeviceFunction.SPI1_MISO), (Wiring.SckPin, DeviceFunction.SPI1_CLOCK));
        return new SpiBus(SpiDevice.Create(new SpiConnectionSettings(Wiring.SpiBus, Wiring.ChipSelectPin) { Mode = SpiMode.Mode3, ClockFrequency = 5_000_000 }));
    }

    /// <summary>Null if INT is not wired.</summary>
    public static GpioPin? OpenIntPin() => Wiring.IntPin == BoardWiring.None ? null : new GpioController().OpenPin(Wiring.IntPin, PinMode.InputPullDown);

    public static SerialPort CreatePort(int baudRate)
    {
        Map((Wiring.TxPin, DeviceFunction.COM2_TX), (Wiring.RxPin, DeviceFunction.COM2_RX));
        return new SerialPort("COM" + Wiring.Port, baudRate);
    }

    private static void Map(params (int Pin, DeviceFunction Function)[] pins)
    {
        foreach ((int pin, DeviceFunction function) in Board.Current.Kind == BoardKind.Stm32 ? [] : pins)
        {
            Configuration.SetPinFunction(pin, function);
        }
    }
}
