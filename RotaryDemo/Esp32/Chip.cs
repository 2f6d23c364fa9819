using System.Device.Gpio;
using System.IO.Ports;

namespace RotaryDemo.Esp32
{
    /// <summary>The default pins for each kind of ESP32. They keep clear of the flash, the PSRAM and USB.</summary>
    internal sealed class Chip
    {
        internal string Name = "this chip";
        internal int Sda = Wiring.Auto;
        internal int Scl = Wiring.Auto;
        internal int Mosi = Wiring.Auto;
        internal int Miso = Wiring.Auto;
        internal int Sck = Wiring.Auto;
        internal int ChipSelect = Wiring.Auto;
        internal int Interrupt = Wiring.Auto;
        internal int Tx = Wiring.Auto;
        internal int Rx = Wiring.Auto;
        internal int Button = Wiring.Auto;

        /// <summary>The number of GPIOs tells the chips apart. The image's name would not, because many are named after a board.</summary>
        internal static Chip Detect() => new GpioController().PinCount switch
        {
            40 => Classic(),
            49 => S3(),
            22 => C3(),
            _ => new Chip(),
        };

        // GPIO 16 and 17, the usual choice for the UART, belong to the PSRAM on WROVER modules.
        private static Chip Classic() =>
            new() { Name = "ESP32", Sda = 21, Scl = 22, Mosi = 23, Miso = 19, Sck = 18, ChipSelect = 5, Interrupt = 4, Tx = 25, Rx = 26, Button = 0 };

        private static Chip S3() =>
            new Chip { Name = "ESP32-S3", Sda = 8, Scl = 9, Mosi = 11, Miso = 13, Sck = 12, ChipSelect = 10, Interrupt = 4, Tx = 17, Rx = 18, Button = 0 }
                .PreferUartSocket(43, 44);

        private static Chip C3() =>
            new Chip { Name = "ESP32-C3", Sda = 6, Scl = 7, Mosi = 6, Miso = 5, Sck = 7, ChipSelect = 10, Interrupt = 4, Tx = 0, Rx = 1, Button = 9 }
                .PreferUartSocket(21, 20);

        /// <summary>
        /// nanoFramework lists COM1 only while its debugger is on the chip's own USB. COM1's pins, which lead to a dev kit's second socket,
        /// are then free. The stream takes the pins and not COM1 itself, where the debug console's text would cut into the rows.
        /// </summary>
        private Chip PreferUartSocket(int tx, int rx)
        {
            if (SerialPort.GetPortNames()[0] == "COM1")
            {
                Tx = tx;
                Rx = rx;
            }

            return this;
        }
    }
}
