using Mlx90393.Nano.Platform;

namespace Mlx90393.Nano.Protocol
{
    /// <summary>
    /// Rules out that the chip has reset itself, after which it would measure with its stored settings and report no error.
    /// It is one prepared RR, of a register that differs from the NVRAM.
    /// </summary>
    internal sealed class ResetCheck
    {
        /// <summary>The typical time, in microseconds, of a single measurement with the stored settings, or 0 if they are not known.</summary>
        internal readonly int StoredDuration;

        // Register 2 holds RES. It differs from the NVRAM at any gain, so it is tried first.
        private const int LastScaleWord = 2;

        private readonly IBus _bus;
        private readonly RegisterCache _registers;
        private readonly byte[] _reply = new byte[3];
        private readonly bool _knowsStored;

        // Null if no register is known to differ.
        private byte[] _command;
        private int _expected;

        internal ResetCheck(ChipLink link, RegisterCache registers, Channels axes)
        {
            _bus = link.Bus;
            _registers = registers;
            Mlx90393Settings stored = registers.GetStoredSettings();
            _knowsStored = stored != null;
            StoredDuration = _knowsStored ? stored.GetConversionMicroseconds(axes) : 0;
            Follow();
        }

        /// <summary>Chooses the register, for the settings as they now are.</summary>
        internal void Follow()
        {
            _command = null;
            for (int address = LastScaleWord; address >= 0 && _knowsStored && _command == null; address--)
            {
                // On SPI, a missing chip can read as zeros.
                _expected = _registers.Settings.Words[address];
                if (_expected != 0 && !_registers.IsStored(address))
                {
                    _command = new byte[] { Opcode.ReadRegister, (byte)(address << 2) };
                }
            }
        }

        /// <summary>Throws if the idle chip has reset itself.</summary>
        internal void Run()
        {
            byte[] reply = _reply;
            if (_command == null)
            {
                _registers.Verify(oneIsEnough: true);
            }
            else if (!_bus.Transfer(_command, reply) || (reply[0] & StatusBits.Error) != 0 || ((reply[1] << 8) | reply[2]) != _expected)
            {
                // The general way names the cause, if that is another.
                _registers.Verify();
                throw _registers.ChipReset();
            }
        }
    }
}
