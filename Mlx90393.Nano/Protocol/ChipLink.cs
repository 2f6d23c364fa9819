using Mlx90393.Nano.Platform;

namespace Mlx90393.Nano.Protocol
{
    /// <summary>Carries commands to the chip, turns their failures into errors, and counts those.</summary>
    internal sealed class ChipLink
    {
        internal readonly IBus Bus;
        internal readonly bool IsSpi;

        private int _lastStatus;
        private int _failures;

        internal ChipLink(IBus bus)
        {
            Bus = bus;
            IsSpi = bus.IsSpi;
        }

        internal int LastStatus => _lastStatus;

        /// <summary>Changes with every failure. After one, the chip's mode and registers are in doubt until they have been checked.</summary>
        internal int Failures => _failures;

        /// <summary>Returns the status, or <see cref="StatusBits.NoAnswer"/>.</summary>
        internal int Send(byte[] command, byte[] reply)
        {
            // If the bus throws, this stays counted.
            _failures++;
            bool answered = Bus.Transfer(command, reply);
            _failures--;
            return answered ? _lastStatus = reply[0] : StatusBits.NoAnswer;
        }

        /// <summary>The error for a status that has ERROR set, as <see cref="StatusBits.NoAnswer"/> has too.</summary>
        internal Mlx90393Exception ErrorFor(int status)
        {
            if (status == StatusBits.NoAnswer)
            {
                return NoAnswer(_lastStatus);
            }

            // An idle chip always accepts EX, except after a memory error.
            bool memoryError = (status & StatusBits.Modes) == 0
                && (Send(new byte[] { Opcode.Exit }, new byte[1]) & (StatusBits.Modes | StatusBits.Error)) == StatusBits.Error;
            return memoryError
                ? Fail(Mlx90393Error.MemoryError, status, "The chip reports a memory error. Reset it; if the error stays, replace it.")
                : Fail(Mlx90393Error.Rejected, status, "The chip rejected a command (status 0x" + status.ToString("X2") + "). Check the supply, and that nothing else talks to it.");
        }

        internal Mlx90393Exception NoAnswer(int status) => Fail(
            Mlx90393Error.NoAnswer,
            status,
            IsSpi
                ? "No answer on SPI. Check the power, CS, SCLK, MOSI and MISO."
                : "No answer on I2C. Check the power, SDA, SCL, their pull-ups, that CS is high, and the address: 0x0C to 0x1B. The 0x19 in Melexis' guide is the 8-bit form of 0x0C.");

        internal Mlx90393Exception Fail(Mlx90393Error error, string message) => Fail(error, _lastStatus, message);

        internal Mlx90393Exception Fail(Mlx90393Error error, int status, string message)
        {
            _failures++;
            _lastStatus = status;
            return new Mlx90393Exception(error, status, message + NameAddress());
        }

        /// <summary>Tells apart the chips on one bus. Empty for a bus that has no address, or does not show it.</summary>
        private string NameAddress()
        {
            int address = Bus is I2cBus own ? own.Address : Bus is SharedI2cBus shared ? shared.Address : -1;
            return address < 0 ? string.Empty : " This sensor's address is 0x" + address.ToString("X2") + ".";
        }
    }
}
