using System;
using System.IO.Ports;
using Mlx90393.Nano.Platform;
using nanoFramework.Hardware.Esp32;

namespace RotaryDemo.Esp32
{
    /// <summary>Routes each signal to its pin. nanoFramework's own defaults collide with each other, or are missing.</summary>
    internal sealed class Esp32Board : IBoard
    {
        // How far a DeviceFunction of one bus lies from the same function of the next.
        private const int NextBus = 0x100;

        private Chip _chip;
        private long _taken;

        public IClock Clock { get; } = new Esp32Clock();

        public bool StoresBaseSettings => Wiring.StoresBaseSettings;

        public string[] StartUpCommands => Wiring.StartUpCommands;

        public int UartFifoLength => 128;

        public string Pins { get; private set; } = "no pins";

        public SerialPort CreatePort()
        {
            _chip = Chip.Detect();
            Pins = _chip.Name;
            int offset = NextBus * (Wiring.Port[3] - '2');
            Configuration.SetPinFunction(Take("TX", Wiring.TxPin, _chip.Tx), DeviceFunction.COM2_TX + offset);
            Configuration.SetPinFunction(Take("RX", Wiring.RxPin, _chip.Rx), DeviceFunction.COM2_RX + offset);
            return new SerialPort(Wiring.Port, Wiring.BaudRate);
        }

        public IBus OpenBus() => Wiring.UseI2c ? OpenI2c() : OpenSpi();

        public IDataReady OpenInterrupt() => Wiring.UseIntPin ? Hardware.OpenInterrupt(Take("INT", Wiring.IntPin, _chip.Interrupt)) : null;

        public Button OpenButton() => Wiring.UseButton ? Hardware.OpenButton(Take("button", Wiring.ButtonPin, _chip.Button), false) : null;

        private IBus OpenI2c()
        {
            int offset = NextBus * (Wiring.I2cBus - 1);
            Configuration.SetPinFunction(Take("SDA", Wiring.SdaPin, _chip.Sda), DeviceFunction.I2C1_DATA + offset);
            Configuration.SetPinFunction(Take("SCL", Wiring.SclPin, _chip.Scl), DeviceFunction.I2C1_CLOCK + offset);
            return Wiring.SearchesAddress
                ? Hardware.OpenSearchingI2c(Wiring.I2cBus, Wiring.I2cAddress, Clock)
                : Hardware.OpenI2c(Wiring.I2cBus, Wiring.I2cAddress);
        }

        private IBus OpenSpi()
        {
            int offset = NextBus * (Wiring.SpiBus - 1);
            Configuration.SetPinFunction(Take("MOSI", Wiring.MosiPin, _chip.Mosi), DeviceFunction.SPI1_MOSI + offset);
            Configuration.SetPinFunction(Take("MISO", Wiring.MisoPin, _chip.Miso), DeviceFunction.SPI1_MISO + offset);
            Configuration.SetPinFunction(Take("SCK", Wiring.SckPin, _chip.Sck), DeviceFunction.SPI1_CLOCK + offset);
            return Hardware.OpenSpi(Wiring.SpiBus, Take("CS", Wiring.ChipSelectPin, _chip.ChipSelect), Wiring.SpiClockHz);
        }

        private int Take(string signal, int wired, int standard)
        {
            int pin = wired == Wiring.Auto ? standard : wired;
            if (pin == Wiring.Auto)
            {
                throw new ArgumentException("There is no default pin for " + signal + ".");
            }

            // nanoFramework would let the second signal take the pin away from the first, without a word.
            Pins += ", " + signal + " " + pin.ToString();
            long bit = pin is >= 0 and < 64 ? 1L << pin : 0;
            if (bit == 0 || (_taken & bit) != 0)
            {
                throw new ArgumentException("GPIO " + pin.ToString() + (bit == 0 ? " does not exist." : " has two signals."));
            }

            _taken |= bit;
            return pin;
        }
    }
}
