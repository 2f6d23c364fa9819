using Mlx90393.Nano.Platform;

namespace Mlx90393.Nano.Protocol
{
    /// <summary>
    /// The start command (SM, SB or SW) and the RM of one mode and one choice of channels. Their bytes and the status that
    /// they must get are worked out once, so that a good transfer makes no call but the bus's.
    /// </summary>
    internal sealed class MeasurementCommands
    {
        /// <summary>The length of the array that <see cref="Fetch"/> fills: the status, and a word for each channel.</summary>
        internal readonly int ReplyLength;

        internal readonly Mode Mode;

        // Microseconds: the 132 of datasheet table 8, and all of a single measurement's overhead, on the slowest chip.
        private const int AfterInterrupt = 146;
        private const int BeforeSecondRead = 900;

        private const int NoStatus = -1;

        private readonly ChipLink _link;
        private readonly IBus _bus;
        private readonly RegisterCache _registers;
        private readonly FineClock _clock;
        private readonly byte[] _start = new byte[1];
        private readonly byte[] _startReply = new byte[1];
        private readonly byte[] _read = new byte[1];
        private readonly bool _hasTemperature;
        private readonly bool _repeats;
        private readonly int _resultMask;
        private readonly int _resultStatus;

        // A status that matches these needs no closer look.
        private readonly int _plainMask;
        private readonly int _plainStatus;

        private int _status;
        private bool _isUnderWay;

        /// <summary><see cref="Mode.Idle"/> stands for an unknown mode that somebody else has started.</summary>
        internal MeasurementCommands(ChipLink link, RegisterCache registers, FineClock clock, Mode mode, Channels channels)
        {
            _link = link;
            _bus = link.Bus;
            _registers = registers;
            _clock = clock;
            Mode = mode;
            int words = Timing.Count(channels);
            ReplyLength = 1 + (2 * words);
            _start[0] = (byte)((mode == Mode.Single ? Opcode.StartSingle : mode == Mode.Burst ? Opcode.StartBurst : Opcode.StartWakeOnChange) | (int)channels);
            _read[0] = (byte)(Opcode.ReadMeasurement | (int)channels);
            _hasTemperature = (channels & Channels.Temperature) != 0;
            _repeats = mode != Mode.Single;
            _isUnderWay = mode == Mode.Trigger;
            _status = link.LastStatus;

            // The SM bit can outlast a single result by 132 µs. On I2C, the RM itself outlasts that.
            int modeBits = mode == Mode.Idle ? 0 : mode > Mode.Single ? StatusBits.Modes : StatusBits.Continuous;
            _resultMask = modeBits | StatusBits.Error | StatusBits.Reset | StatusBits.Length;
            _resultStatus = ((int)mode & StatusBits.Continuous) | (words - 1);
            _plainMask = _resultMask | (link.IsSpi ? StatusBits.Single : 0);
            _plainStatus = _hasTemperature || (link.IsSpi && _resultStatus == 0) ? NoStatus : _resultStatus;
        }

        /// <summary>The status of the last reply.</summary>
        internal int Status => _status;

        /// <summary>Whether the chip may be measuring, or holding a result.</summary>
        internal bool IsUnderWay => _isUnderWay;

        /// <summary>How many microseconds the last <see cref="Fetch"/> has waited after its result, for the chip to clear its SM bit.</summary>
        internal int Settling => _link.IsSpi && (_status & StatusBits.Single) != 0 ? AfterInterrupt : 0;

        /// <summary>Sends the start command, which a trigger does not have. A single measurement may be started again once it is fetched.</summary>
        internal void Start()
        {
            _isUnderWay = true;
            if (!_bus.Transfer(_start, _startReply))
            {
                throw _link.NoAnswer(_status);
            }

            if (((_status = _startReply[0]) & (StatusBits.Modes | StatusBits.Error)) != (int)Mode)
            {
                throw IsRefusal() ? _link.ErrorFor(_status) : _link.NoAnswer(_status);
            }
        }

        /// <summary>RM. If the result is still to come, that gives false, or a time-out if it is overdue.</summary>
        internal bool Fetch(byte[] reply, bool isOverdue)
        {
            if (!_bus.Transfer(_read, reply))
            {
                throw _link.NoAnswer(_status);
            }

            if (((_status = reply[0]) & _plainMask) == _plainStatus || HoldsResult(reply) || ReadAgainIfIdle(reply))
            {
                _isUnderWay = _repeats;
                return true;
            }

            ThrowIfStopped();
            return isOverdue ? throw NoResult() : false;
        }

        /// <summary>The error for a result that is overdue.</summary>
        internal Mlx90393Exception NoResult() => _link.Fail(
            Mlx90393Error.Timeout,
            _status,
            Mode == Mode.Burst
                ? "The chip gives no result in burst mode. It may drop each when the next conversion starts: set a burst interval, or measure singly."
                : "The chip answers, but gives no result. Check its supply.");

        private bool IsRefusal() => _status != StatusBits.NoAnswer && (_status & StatusBits.Error) != 0;

        /// <summary>True for a result, and false for the chip's "none yet". Any other reply throws.</summary>
        private bool HoldsResult(byte[] reply)
        {
            if (IsRefusal())
            {
                return false;
            }

            // On SPI, a missing chip can read as zeros.
            if ((_status & _resultMask) != _resultStatus || (_link.IsSpi && (_status | reply[1] | reply[2]) == 0))
            {
                throw _link.NoAnswer(_status);
            }

            if (_hasTemperature && !TemperatureWord.IsPlausible(reply))
            {
                throw _link.Fail(Mlx90393Error.NoAnswer, _status, "A reply was garbled: its temperature is impossible. Check the wiring, or slow the bus.");
            }

            if (Settling > 0)
            {
                // The chip takes no other command until its SM bit has cleared.
                _clock.Spin(Settling);
            }

            return true;
        }

        // A chip may clear its SM bit just before the result is there.
        private bool ReadAgainIfIdle(byte[] reply)
        {
            if (Mode != Mode.Single || (_status & StatusBits.Modes) != 0)
            {
                return false;
            }

            _clock.Pause(BeforeSecondRead);
            _status = _link.Send(_read, reply);
            return HoldsResult(reply);
        }

        // An idle chip with no result is right only while it waits for a trigger.
        private void ThrowIfStopped()
        {
            if ((_status & StatusBits.Modes) != 0 || Mode == Mode.Idle)
            {
                return;
            }

            _registers.Verify();
            if (Mode != Mode.Trigger)
            {
                Mlx90393Exception refusal = _link.ErrorFor(_status);
                throw Mode == Mode.Single || refusal.Error == Mlx90393Error.MemoryError ? refusal : _registers.ChipReset();
            }
        }
    }
}
