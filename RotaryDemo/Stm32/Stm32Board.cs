using System.IO.Ports;
using Mlx90393.Nano.Platform;

namespace RotaryDemo.Stm32
{
    /// <summary>The nanoFramework image fixes the pins of each bus, so there is nothing to route.</summary>
    internal sealed class Stm32Board : IBoard
    {
        public IClock Clock { get; } = new Stm32Clock();

        public bool StoresBaseSettings => Wiring.StoresBaseSettings;

        public string[] StartUpCommands => Wiring.StartUpCommands;

        public int UartFifoLength => 0;

        public string Pins { get; private set; } = "STM32, " + Wiring.Port;

        public SerialPort CreatePort() => new(Wiring.Port, Wiring.BaudRate);

        public IBus OpenBus()
        {
            Pins += Wiring.UseI2c ? ", I2C" + Wiring.I2cBus.ToString() : ", SPI" + Wiring.SpiBus.ToString();
            return !Wiring.UseI2c ? Hardware.OpenSpi(Wiring.SpiBus, Take("CS", Wiring.ChipSelectPin), Wiring.SpiClockHz)
                : Wiring.SearchesAddress ? Hardware.OpenSearchingI2c(Wiring.I2cBus, Wiring.I2cAddress, Clock)
                : Hardware.OpenI2c(Wiring.I2cBus, Wiring.I2cAddress);
        }

        public IDataReady OpenInterrupt() => Wiring.UseIntPin ? Hardware.OpenInterrupt(Take("INT", Wiring.IntPin)) : null;

        public Button OpenButton() => Wiring.UseButton ? Hardware.OpenButton(Take("button", Wiring.ButtonPin), true) : null;

        private int Take(string signal, int pin)
        {
            Pins += ", " + signal + " P" + new string((char)('A' + (pin / 16)), 1) + (pin % 16).ToString();
            return pin;
        }
    }
}
