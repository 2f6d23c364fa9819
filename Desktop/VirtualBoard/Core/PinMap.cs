using System;

namespace VirtualBoard
{
    /// <summary>Which pins and buses a board has, and which GPIO an ESP32 routes each signal to. Functions are numbered as DeviceFunction is.</summary>
    public sealed class PinMap
    {
        internal const int Spi = 1;
        internal const int I2c = 2;
        internal const int Com = 3;

        private const int Unmapped = -1;
        private const int FirstInputOnlyPin = 34;

        private readonly Board _board;

        // For each type, bus 1 then bus 2 then bus 3, with three signals each. These are the classic ESP32's defaults.
        private readonly int[] _pins =
        {
            23, 25, 19, Unmapped, Unmapped, Unmapped, Unmapped, Unmapped, Unmapped,
            18, 19, Unmapped, 25, 26, Unmapped, Unmapped, Unmapped, Unmapped,
            1, 3, Unmapped, Unmapped, Unmapped, Unmapped, Unmapped, Unmapped, Unmapped,
        };

        internal PinMap(Board board)
        {
            _board = board;

            // The S3 has no defaults, and the C3's are the pins of its flash and its USB.
            for (int i = 0; HasOwnUsb && i < _pins.Length; i++)
            {
                _pins[i] = Unmapped;
            }
        }

        /// <summary>One more than the highest pin number.</summary>
        public int PinCount => _board.Kind switch
        {
            BoardKind.Esp32 => 40,
            BoardKind.Esp32S3 => 49,
            BoardKind.Esp32C3 => 22,
            _ => 16 * 11,
        };

        /// <summary>The UARTs that the program may open, separated by commas.</summary>
        public string PortNames => (HasOwnUsb && _board.Wiring.DebuggerOnUsb ? "COM1," : string.Empty) + _board.Kind switch
        {
            BoardKind.Stm32 => "COM5,COM6",
            BoardKind.Esp32C3 => "COM2",
            _ => "COM2,COM3",
        };

        private bool HasOwnUsb => _board.Kind is BoardKind.Esp32S3 or BoardKind.Esp32C3;

        public void Set(int pin, int function)
        {
            int type = function >> 16;
            int bus = (function >> 8) & 0xFF;
            int signal = function & 0xFF;
            bool isInput = type != I2c && signal == 1;
            RequirePin(pin);
            if (bus is < 1 or > 3 || (_board.Kind == BoardKind.Esp32 && pin >= FirstInputOnlyPin && !isInput))
            {
                throw new ArgumentException("GPIO " + pin + " cannot have this function.");
            }

            _pins[IndexOf(type, bus, signal)] = pin;
        }

        /// <summary>Throws for a pin that the chip lacks. It also throws for those that a board would hand out, and then crash or lose its debugger.</summary>
        internal void RequirePin(int pin)
        {
            bool onUsb = _board.Wiring.DebuggerOnUsb;
            string problem = pin < 0 || pin >= PinCount ? "does not exist" : _board.Kind switch
            {
                BoardKind.Esp32 when pin is 20 or 24 or (>= 28 and <= 31) => "does not exist",
                BoardKind.Esp32 when pin is >= 6 and <= 11 => "belongs to the flash",
                BoardKind.Esp32 when pin is 1 or 3 => "belongs to the debugger",
                BoardKind.Esp32S3 when pin is >= 22 and <= 25 => "does not exist",
                BoardKind.Esp32S3 when pin is >= 26 and <= 32 => "belongs to the flash",
                BoardKind.Esp32S3 when (onUsb ? pin is 19 or 20 : pin is 43 or 44) => "belongs to the debugger",
                BoardKind.Esp32C3 when pin is >= 12 and <= 17 => "belongs to the flash",
                BoardKind.Esp32C3 when (onUsb ? pin is 18 or 19 : pin is 20 or 21) => "belongs to the debugger",
                _ => null,
            };
            if (problem != null)
            {
                throw new ArgumentException("GPIO " + pin + " " + problem + ".");
            }
        }

        /// <summary>Throws, as opening it would, unless the bus exists and has its pins.</summary>
        internal void Require(int type, int bus)
        {
            string name = (type == Spi ? "SPI" : type == I2c ? "I2C" : "COM") + bus;
            if (type == Com ? !HasPort(name) : !HasBus(type, bus))
            {
                throw new ArgumentException(name + " is not available on this board.");
            }

            for (int signal = 0; _board.IsEsp32 && signal < (type == Spi ? 3 : 2); signal++)
            {
                if (_pins[IndexOf(type, bus, signal)] == Unmapped)
                {
                    throw new ArgumentException(name + " has an unmapped pin. Call Configuration.SetPinFunction first.");
                }
            }
        }

        /// <summary>Whether a signal reaches the pin that the wire is on. The STM32 image fixes its pins, so there it always does.</summary>
        internal bool Reaches(int type, int bus, int signal, int wiredPin) =>
            !_board.IsEsp32 || BoardWiring.Matches(wiredPin, _pins[IndexOf(type, bus, signal)]);

        private static int IndexOf(int type, int bus, int signal) => (9 * (type - 1)) + (3 * (bus - 1)) + signal;

        private bool HasPort(string name) => Array.IndexOf(PortNames.Split(','), name) >= 0;

        private bool HasBus(int type, int bus) => _board.Kind switch
        {
            BoardKind.Stm32 => type == I2c ? bus == 1 : bus is 2 or 5,
            BoardKind.Esp32C3 => bus == 1,
            _ => bus is 1 or 2,
        };
    }
}
