using Mlx90393.Nano.Platform;

namespace Mlx90393.Nano.Protocol
{
    /// <summary>
    /// The start command (SM, SB or SW) and the RM of one mode and one choice of channels. Their bytes and the status that
    /// they must get are worked out once, so that a good transfer makes no call but the bus's.
    /// </summary>
    internal sealed class MeasurementCommands
    {
        internal readonly Mode Mode;

        /// <summary>The status of the last reply. A field, because each sample reads it.</summary>
        internal int Status;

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
        private readonly bool _repeats;
        private readonly int _resultMask;

        // A status that matches these needs no closer look.
        private readonly int _plainMask;
        private int _plainStatus;

        private int _resultStatus;
        private bool _hasTemperature;
        private bool _isUnderWay;

        /// <summary><see cref="Mode.Idle"/> stands for an unknown mode that somebody else has started.</summary>
        internal MeasurementCommands(ChipLink link, RegisterCache registers, FineClock clock, Mode mode, Channels channels)
        {
            _link = link;
            _bus = link.Bus;
            _registers = registers;
            _clock = clock;
            Mode = mode;
            _repeats = mode != Mode.Single;
            _isUnderWay = mode == Mode.Trigger;
            Status = link.LastStatus;

            // The SM bit can outlast a single result by 132 µs. On I2C, the RM itself outlasts that.
            int modeBits = mode == Mode.Idle ? 0 : mode > Mode.Single ? StatusBits.Modes : StatusBits.Continuous;
            _resultMask = modeBits | StatusBits.Error | StatusBits.Reset | StatusBits.Length;
            _plainMask = _resultMask | (link.IsSpi ? StatusBits.Single : 0);
            Select(channels);
        }

        /// <summary>The length of the array that <see cref="Fetch"/> fills: the status, and a word for each channel.</summary>
        internal int ReplyLength { get; private set; }

        /// <summary>Whether the chip may be measuring, or holding a result.</summary>
        internal bool IsUnderWay => _isUnderWay;

        /// <summary>Chooses the channels of the next start.</summary>
        internal void Select(Channels channels)
        {
            int words = Timing.Count(channels);
            int start = Mode == Mode.Single ? Opcode.StartSingle : Mode == Mode.Burst ? Opcode.StartBurst : Opcode.StartWakeOnChange;
            ReplyLength = 1 + (2 * words);
            _start[0] = (byte)(start | (int)channels);
            _read[0] = (byte)(Opcode.ReadMeasurement | (int)channels);
            _hasTemperature = (channels & Channels.Temperature) != 0;
            _resultStatus = ((int)Mode & StatusBits.Continuous) | (words - 1);
            _plainStatus = _hasTemperature || (_link.IsSpi && _resultStatus == 0) ? NoStatus : _resultStatus;
        }

        /// <summary>Sends the start command, which a trigger does not have. A single measurement may be started again once it is fetched.</summary>
        internal void Start()
        {
            _isUnderWay = true;
            if (!_bus.Transfer(_start, _startReply))
            {
                throw _link.NoAnswer(Status);
            }

            if (((Status = _startReply[0]) & (StatusBits.Modes | StatusBits.Error)) != (int)Mode)
            {
                throw IsRefusal() ? _link.ErrorFor(Status) : _link.NoAnswer(Status);
            }
        }

        /// <summary>RM. If the result is still to come, that gives false, or a time-out if it is overdue.</summary>
        internal bool Fetch(byte[] reply, bool isOverdue)
        {
            if (!_bus.Transfer(_read, reply))
            {
                throw _link.NoAnswer(Status);
            }

            if (((Status = reply[0]) & _plainMask) == _plainStatus || HoldsResult(reply) || ReadAgainIfIdle(reply))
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
            Status,
            Mode == Mode.Burst
                ? "The chip gives no result in burst mode. It may drop each when the next conversion starts: set a burst interval, or measure singly."
                : "The chip answers, but gives no result. Check its supply.");

        private bool IsRefusal() => Status != StatusBits.NoAnswer && (Status & StatusBits.Error) != 0;

        /// <summary>True for a result, and false for the chip's "none yet". Any other reply throws.</summary>
        private bool HoldsResult(byte[] reply)
        {
            if (IsRefusal())
            {
                return false;
            }

            // On SPI, a missing chip can read as zeros.
            if ((Status & _resultMask) != _resultStatus || (_link.IsSpi && (Status | reply[1] | reply[2]) == 0))
            {
                throw _link.NoAnswer(Status);
            }

            if (_hasTemperature && !TemperatureWord.IsPlausible(reply))
            {
                throw _link.Fail(Mlx90393Error.NoAnswer, Status, "A reply was garbled: its temperature is impossible. Check the wiring, or slow the bus.");
            }

            if (_link.IsSpi && (Status & StatusBits.Single) != 0)
            {
                // The chip takes no other command until its SM bit has cleared.
                _clock.Spin(AfterInterrupt);
            }

            return true;
        }

        // A chip may clear its SM bit just before the result is there.
        private bool ReadAgainIfIdle(byte[] reply)
        {
            if (Mode != Mode.Single || (Status & StatusBits.Modes) != 0)
            {
                return false;
            }

            _clock.Pause(BeforeSecondRead);
            Status = _link.Send(_read, reply);
            return HoldsResult(reply);
        }

        // An idle chip with no result is right only while it waits for a trigger.
        private void ThrowIfStopped()
        {
            if ((Status & StatusBits.Modes) != 0 || Mode == Mode.Idle)
            {
                return;
            }

            _registers.Verify();
            if (Mode != Mode.Trigger)
            {
                Mlx90393Exception refusal = _link.ErrorFor(Status);
                throw Mode == Mode.Single || refusal.Error == Mlx90393Error.MemoryError ? refusal : _registers.ChipReset();
            }
        }
    }
}
