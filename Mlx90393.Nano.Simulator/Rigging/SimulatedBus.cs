using Mlx90393.Nano.Platform;

namespace Mlx90393.Nano.Simulator
{
    /// <summary>Sees a finished transfer, and may change the reply before the driver gets it.</summary>
    public delegate void TransferHandler(byte[] command, byte[] reply);

    /// <summary>The bus to one simulated chip. Transfers take their true time: I2C at 400 kHz, or SPI at 5 MHz.</summary>
    public sealed class SimulatedBus : IBus
    {
        private readonly SimulatedClock _clock;
        private readonly SimulatedChip _chip;
        private readonly SeededRandom _random;
        private int _jitterMicroseconds;

        internal SimulatedBus(SimulatedClock clock, SimulatedChip chip, bool spi, int seed)
        {
            _clock = clock;
            _chip = chip;
            _random = new SeededRandom(seed, RandomStream.Jitter);
            IsSpi = spi;
        }

        /// <summary>Raised at the end of each transfer, answered or not.</summary>
        public event TransferHandler Transferred;

        /// <inheritdoc/>
        public bool IsSpi { get; }

        /// <summary>
        /// The most by which a transfer takes longer than its bits, as in a board's native driver: 0 to 1,000,000 µs.
        /// The time is random, and so is how much of it passes before the bits.
        /// </summary>
        public int JitterMicroseconds
        {
            get => _jitterMicroseconds;
            set
            {
                Check.InRange(value, 0, 1_000_000, nameof(JitterMicroseconds));
                _jitterMicroseconds = value;
            }
        }

        /// <summary>How many transfers there have been.</summary>
        public int TransferCount { get; private set; }

        /// <summary>Whether <see cref="Dispose"/> was called. The bus still works, so that a test can go on to examine the chip.</summary>
        public bool IsDisposed { get; private set; }

        /// <inheritdoc/>
        public bool Transfer(byte[] command, byte[] reply)
        {
            // Each half of an I2C transfer has a START and an address, each byte an acknowledge bit, and the whole a STOP.
            int commandBits = IsSpi ? 8 * command.Length : 1 + (9 * (1 + command.Length));
            int replyBits = IsSpi ? 8 * reply.Length : 2 + (9 * (1 + reply.Length));
            int commandTime = Duration(commandBits);
            int replyTime = Duration(commandBits + replyBits) - commandTime;

            int jitter = _jitterMicroseconds == 0 ? 0 : _random.Below(_jitterMicroseconds + 1);
            int jitterBefore = jitter == 0 ? 0 : _random.Below(jitter + 1);

            _clock.Advance(jitterBefore + commandTime);
            bool completed = _chip.Transfer(IsSpi, command, reply, replyTime) || IsSpi;
            _clock.Advance((completed ? replyTime : 0) + jitter - jitterBefore);

            TransferCount++;
            Transferred?.Invoke(command, reply);
            return completed;
        }

        /// <inheritdoc/>
        public void Dispose() => IsDisposed = true;

        private int Duration(int bits) => IsSpi ? (bits + 4) / 5 : ((5 * bits) + 1) / 2;
    }
}
