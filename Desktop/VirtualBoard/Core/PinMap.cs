using System;

namespace VirtualBoard
{
    /// <summary>Which buses a board has, and which GPIO the ESP32 routes each signal to. Functions are numbered as DeviceFunction is.</summary>
    public sealed class PinMap
    {
        internal const int Spi = 1;
        internal const int I2c = 2;
        internal const int Com = 3;

        private const int Unmapped = -1;
        private const int FirstInputOnlyPin = 34;
        private const int LastPin = 39;

        private readonly Board _board;

        // For each type, bus 1 then bus 2 then bus 3, with three signals each. These are the firmware's defaults.
        private readonly int[] _pins =
        {
            23, 25, 19, Unmapped, Unmapped, Unmapped, Unmapped, Unmapped, Unmapped,
            18, 19, Unmapped, 25, 26, Unmapped, Unmapped, Unmapped, Unmapped,
            1, 3, Unmapped, Unmapped, Unmapped, Unmapped, Unmapped, Unmapped, Unmapped,
        };

        internal PinMap(Board board)
        {
            _board = board;
        }

        public void Set(int pin, int function)
        {
            int type = function >> 16;
            int signal = function & 0xFF;
            bool isInput = type != I2c && signal == 1;
            if (pin < 0 || pin > LastPin || (pin >= FirstInputOnlyPin && !isInput))
            {
                throw new ArgumentException("GPIO " + pin + " cannot have this function.");
            }

            _pins[IndexOf(type, (function >> 8) & 0xFF, signal)] = pin;
        }

        /// <summary>Throws, as opening it would, unless the bus exists and has its pins.</summary>
        internal void Require(int type, int bus)
        {
            string name = (type == Spi ? "SPI" : type == I2c ? "I2C" : "COM") + bus;
            if (!Exists(type, bus))
            {
                throw new ArgumentException(name + " is not available on this board.");
            }

            for (int signal = 0; _board.Kind == BoardKind.Esp32 && signal < (type == Spi ? 3 : 2); signal++)
            {
                if (_pins[IndexOf(type, bus, signal)] == Unmapped)
                {
                    throw new ArgumentException(name + " has an unmapped pin. Call Configuration.SetPinFunction first.");
                }
            }
        }

        /// <summary>Whether a signal reaches the pin that the wire is on. The STM32 image fixes its pins, so there it always does.</summary>
        internal bool Reaches(int type, int bus, int signal, int wiredPin) =>
            _board.Kind == BoardKind.Stm32 || BoardWiring.Matches(wiredPin, _pins[IndexOf(type, bus, signal)]);

        private static int IndexOf(int type, int bus, int signal) => (9 * (type - 1)) + (3 * (bus - 1)) + signal;

        // COM1 belongs to the debugger on both boards.
        private bool Exists(int type, int bus) => _board.Kind == BoardKind.Esp32
            ? bus == 2 || bus == (type == Com ? 3 : 1)
            : type == I2c ? bus == 1 : bus == 5 || bus == (type == Com ? 6 : 2);
    }
}
