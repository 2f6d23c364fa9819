using System.IO.Ports;
using Mlx90393.Nano.Platform;
using nanoFramework.Hardware.Esp32;

namespace RotaryDemo.Esp32
{
    public static class Program
    {
        public static void Main()
        {
            // The firmware's default pins collide with each other, so every pin is mapped. The names must match Wiring's buses.
            Configuration.SetPinFunction(Wiring.TxPin, DeviceFunction.COM2_TX);
            Configuration.SetPinFunction(Wiring.RxPin, DeviceFunction.COM2_RX);
            IBus bus = Wiring.UseI2c ? OpenI2c() : OpenSpi();
            IDataReady dataReady = Wiring.UseIntPin ? Hardware.OpenInterrupt(Wiring.IntPin) : null;
            new Firmware(bus, dataReady, new Esp32Clock(), new SerialPort(Wiring.Port, Wiring.BaudRate)).Run();
        }

        private static IBus OpenI2c()
        {
            Configuration.SetPinFunction(Wiring.SdaPin, DeviceFunction.I2C1_DATA);
            Configuration.SetPinFunction(Wiring.SclPin, DeviceFunction.I2C1_CLOCK);
            return Hardware.OpenI2c(Wiring.I2cBus, Wiring.I2cAddress);
        }

        private static IBus OpenSpi()
        {
            Configuration.SetPinFunction(Wiring.MosiPin, DeviceFunction.SPI1_MOSI);
            Configuration.SetPinFunction(Wiring.MisoPin, DeviceFunction.SPI1_MISO);
            Configuration.SetPinFunction(Wiring.SckPin, DeviceFunction.SPI1_CLOCK);
            return Hardware.OpenSpi(Wiring.SpiBus, Wiring.ChipSelectPin, Wiring.SpiClockHz);
        }
    }
}
