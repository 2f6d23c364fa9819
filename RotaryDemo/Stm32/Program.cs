using System.IO.Ports;
using Mlx90393.Nano.Platform;

namespace RotaryDemo.Stm32
{
    public static class Program
    {
        public static void Main()
        {
            IBus bus = Wiring.UseI2c
                ? Hardware.OpenI2c(Wiring.I2cBus, Wiring.I2cAddress)
                : Hardware.OpenSpi(Wiring.SpiBus, Wiring.ChipSelectPin, Wiring.SpiClockHz);
            IDataReady dataReady = Wiring.UseIntPin ? Hardware.OpenInterrupt(Wiring.IntPin) : null;
            new Firmware(bus, dataReady, new Stm32Clock(), new SerialPort(Wiring.Port, Wiring.BaudRate)).Run();
        }
    }
}
