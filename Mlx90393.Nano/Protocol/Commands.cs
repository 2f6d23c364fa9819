using Mlx90393.Nano.Platform;

namespace Mlx90393.Nano.Protocol
{
    /// <summary>The chip's commands: their bytes, the meaning of their status, and the waits that they need.</summary>
    internal sealed class Commands
    {
        internal const int Busy = -1;
        internal const int TemperatureReference = 0x24;

        internal readonly bool IsSpi;

        /// <summary>The last status byte.</summary>
        internal int Status;

        /// <summary>Set by every failure: the chip's mode and registers are in doubt until somebody checks them.</summary>
        internal bool InDoubt;

        private const int ErrorBit = (int)ChipStatus.Error;
        private const int ResetBit = (int)ChipStatus.Reset;
        private const int SingleBit = (int)Mode.Single;
        private const int ContinuousBits = (int)(Mode.Burst | Mode.WakeOnChange);
        private const int ModeBits = ContinuousBits | SingleBit;
        private const int LengthBits = 0x03;

        // Three modes at once: this is a floating data line, not a status.
        private const int FloatingBus = 0xFF;

        // Temperature words from 0xA500 to 0xCAFF are -63 to 151 °C on a typical part. The chip is rated for -40 to 85 °C.
        private const int ColdestHighByte = 0xA5;
        private const int HottestHighByte = 0xCA;

        // Microseconds: the 132, 1,000, 1,500 and 15,000 of datasheet table 8 and §15.3.1, with room for a slow clock.
        // The time of a recall is not published, so it gets that of a store.
        private const int AfterInterrupt = 146;
        private const int AfterExit = 1200;
        private const int AfterReset = 2000;
        private const int AfterStore = 17_000;
        private const int AfterRecall = AfterStore;

        // Longer than all of a single measurement's overhead, on the slowest chip.
        private const int BeforeSecondRead = 900;

        private const int SlowPollMilliseconds = 10;

        // A chip that is starting up is deaf for 1.5 ms, and sometimes for one transfer more.
        private const int Attempts = 5;

        private readonly IBus _bus;
        private readonly FineClock _clock;
        private readonly byte[] _plain = new byte[1];
        private readonly byte[] _readResult = new byte[1];
        private readonly byte[] _readRegister = new byte[2];
        private readonly byte[] _writeRegister = new byte[4];
        private readonly byte[] _statusReply = new byte[1];
        private readonly byte[] _wordReply = new byte[3];
        private readonly byte[] _readReference = new byte[2];
        private Mode _mode;
        private int _resultMask;
        private int _resultStatus;
        private bool _resultHasTemperature;
        private bool _justRead;

        internal Commands(IBus bus, FineClock clock)
        {
            _bus = bus;
            _clock = clock;
            IsSpi = bus.IsSpi;
            _readRegister[0] = _readReference[0] = Opcode.ReadRegister;
            _readReference[1] = TemperatureReference << 2;
            _writeRegister[0] = Opcode.WriteRegister;
        }

        /// <summary>SM, SB or SW, or for a trigger nothing. Prepares the RM for the same channels.</summary>
        internal void Start(Mode mode, Channels channels, int channelCount)
        {
            _readResult[0] = (byte)(Opcode.ReadMeasurement | (int)channels);
            _mode = mode;
            _resultHasTemperature = (channels & Channels.Temperature) != 0;

            // The SM bit can outlast a single result by 132 µs. SED may come with any good result.
            _resultMask = (mode > Mode.Single ? ModeBits : ContinuousBits) | ErrorBit | ResetBit | LengthBits;
            _resultStatus = ((int)mode & ContinuousBits) | (channelCount - 1);
            if (mode != Mode.Trigger)
            {
                int opcode = mode == Mode.Single ? Opcode.StartSingle : mode == Mode.Burst ? Opcode.StartBurst : Opcode.StartWakeOnChange;
                Check(Send(Plain(opcode | (int)channels), _statusReply));
                if ((Status & ModeBits) != (int)mode)
                {
                    throw NoAnswer();
                }
            }
        }

        /// <summary>RM. False means that the chip has no result; <see cref="Status"/> tells whether one is coming.</summary>
        internal bool ReadMeasurement(byte[] reply, bool isRetry = false)
        {
            // On I2C, the RM alone outlasts the quiet time after INT.
            _justRead = IsSpi;
            bool answered = _bus.Transfer(_readResult, reply);
            int status = Status = reply[0];

            // Of the replies that can be all zeros, only the temperature's is asked for on SPI, and its word is never 0.
            if (answered && (status & _resultMask) == _resultStatus && (status != 0 || !IsSilence(reply)))
            {
                // The bus has no checksum. The temperature is the one word that cannot take every value.
                if (_resultHasTemperature && reply[1] is < ColdestHighByte or > HottestHighByte)
                {
                    throw Fail(Mlx90393Error.NoAnswer, "A reply was garbled: its temperature is impossible. Check the wiring, or slow the bus.");
                }

                return true;
            }

            if (!answered || status == FloatingBus || (status & ErrorBit) == 0)
            {
                throw NoAnswer();
            }

            if (_mode != Mode.Single || (status & ModeBits) != 0 || isRetry)
            {
                return false;
            }

            // A chip may clear its SM bit just before the result is there.
            _clock.Pause(BeforeSecondRead);
            return ReadMeasurement(reply, true);
        }

        /// <summary>RM to a chip that somebody else has started. Gives its continuous mode, or <see cref="Mode.Idle"/>.</summary>
        internal bool ReadInAnyMode(Channels channels, byte[] reply, out Mode mode)
        {
            // Starting a trigger sends nothing.
            Start(Mode.Trigger, channels, reply.Length / 2);
            _resultMask &= ~ModeBits;
            for (int attempt = 1; ; attempt++)
            {
                bool found;
                try
                {
                    found = ReadMeasurement(reply);
                }
                catch (Mlx90393Exception) when (attempt < Attempts)
                {
                    // The chip may have been powered on with the board, and still be starting.
                    _clock.Pause(AfterExit);
                    continue;
                }

                // A chip that is running was not starting, so the failed attempt may have used up its result.
                mode = (Mode)(Status & ContinuousBits);
                bool lost = attempt > 1 && !found && mode != Mode.Idle;
                return lost || mode == (Mode)ContinuousBits ? throw NoAnswer() : found;
            }
        }

        /// <summary>RR.</summary>
        internal int ReadRegister(int address)
        {
            _readRegister[1] = (byte)(address << 2);
            Check(SendWhenIdle(_readRegister, _wordReply));
            return ReadWord();
        }

        /// <summary>RR, which gives <see cref="Busy"/> rather than spoil a conversion that a trigger has started.</summary>
        internal int TryReadRegister(int address)
        {
            _readRegister[1] = (byte)(address << 2);
            bool answered = SendAndConfirmZeros(_readRegister, _wordReply);
            if (answered && IsTriggered())
            {
                return Busy;
            }

            Check(answered);
            return ReadWord();
        }

        /// <summary>WR, then RR to verify.</summary>
        internal void WriteRegister(int address, int value)
        {
            _writeRegister[1] = (byte)(value >> 8);
            _writeRegister[2] = (byte)value;
            _writeRegister[3] = (byte)(address << 2);
            Check(SendWhenIdle(_writeRegister, _statusReply));
            int actual = ReadRegister(address);
            if (actual != value)
            {
                throw Fail(
                    Mlx90393Error.VerificationFailed,
                    "Register 0x" + address.ToString("X2") + " reads 0x" + actual.ToString("X4") + " after writing 0x" + value.ToString("X4") + ". Check the wiring and the supply.");
            }
        }

        /// <summary>TREF, the temperature word at 35 °C. A plausible one also proves that the chip is there.</summary>
        internal int ReadTemperatureReference()
        {
            for (int attempt = 0; attempt < Attempts; attempt++)
            {
                if (SendWhenIdle(_readReference, _wordReply))
                {
                    Check(true);
                    if (_wordReply[1] is >= ColdestHighByte and <= HottestHighByte)
                    {
                        return ReadWord();
                    }
                }

                _clock.Pause(AfterExit);
            }

            throw NoAnswer();
        }

        /// <summary>EX, repeated until the chip is idle: it first finishes a conversion, and perhaps a burst interval.</summary>
        internal void Exit()
        {
            if (!TryExit())
            {
                throw (Status & ModeBits) == 0
                    ? Rejection()
                    : Fail(Mlx90393Error.Timeout, "The chip does not leave its mode. Check TRIG, or cycle the power.");
            }
        }

        /// <summary>EX, then RT, which alone may not end burst mode. RAM then holds what the NVRAM holds.</summary>
        internal void Reset()
        {
            // RT is the only cure for a chip that refuses EX.
            TryExit();
            _clock.Pause(AfterExit);
            bool confirmed = Send(Plain(Opcode.Reset), _statusReply) && (Status & (ErrorBit | ResetBit)) == ResetBit;
            _clock.Pause(AfterReset);
            ReadTemperatureReference();
            if (!confirmed)
            {
                // Early chips give RT no status, which looks the same as a lost RT.
                Recall();
            }
        }

        /// <summary>HR.</summary>
        internal void Recall()
        {
            SendAndPause(Opcode.Recall, AfterRecall);
            if (IsSilence(_statusReply))
            {
                // As in SendAndConfirmZeros, but the chip is deaf for a while after each HR.
                ReadTemperatureReference();
                SendAndPause(Opcode.Recall, AfterRecall);
            }
        }

        /// <summary>HS.</summary>
        internal void Store() => SendAndPause(Opcode.Store, AfterStore);

        /// <summary>The error for the ERROR bit in <see cref="Status"/>.</summary>
        internal Mlx90393Exception Rejection()
        {
            // An idle chip always accepts EX, except after a memory error.
            int status = Status;
            bool memoryError = (status & ModeBits) == 0 && Send(Plain(Opcode.Exit), _statusReply) && (Status & (ModeBits | ErrorBit)) == ErrorBit;
            Status = status;
            return memoryError
                ? Fail(Mlx90393Error.MemoryError, "The chip reports a memory error. Reset it; if the error stays, replace it.")
                : Fail(Mlx90393Error.Rejected, "The chip rejected a command (status 0x" + status.ToString("X2") + "). Check the supply, and that nothing else talks to it.");
        }

        /// <summary>The error for a result that is overdue.</summary>
        internal Mlx90393Exception NoResult() => Fail(
            Mlx90393Error.Timeout,
            _mode == Mode.Burst
                ? "The chip gives no result in burst mode. It may drop each when the next conversion starts: set a burst interval, or measure singly."
                : "The chip answers, but gives no result. Check its supply.");

        internal Mlx90393Exception Fail(Mlx90393Error error, string message)
        {
            InDoubt = true;
            return new Mlx90393Exception(error, Status, message);
        }

        // On SPI, a missing chip can read as zeros. A reply that could be all zeros has one word at most.
        private bool IsSilence(byte[] reply) => IsSpi && reply[0] == 0 && (reply.Length == 1 || (reply[1] | reply[2]) == 0);

        private bool IsTriggered() => (Status & (ErrorBit | SingleBit)) == (ErrorBit | SingleBit);

        private int ReadWord() => (_wordReply[1] << 8) | _wordReply[2];

        private Mlx90393Exception NoAnswer() => Fail(
            Mlx90393Error.NoAnswer,
            IsSpi
                ? "No answer on SPI. Check the power, CS, SCLK, MOSI and MISO."
                : "No answer on I2C. Check the power, SDA, SCL, their pull-ups, that CS is high, and the address: 0x0C to 0x1B. The 0x19 in Melexis' guide is the 8-bit form of 0x0C.");

        private bool TryExit()
        {
            long start = _clock.Source.Now;
            int failures = 0;
            while (true)
            {
                long waited = _clock.Source.Now - start;
                bool answered = SendAndConfirmZeros(Plain(Opcode.Exit), _statusReply);
                if (answered && (Status & (ModeBits | ErrorBit)) == 0)
                {
                    return true;
                }

                bool busy = answered && (Status & ModeBits) != 0;
                int limit = (Status & ContinuousBits) != 0 ? Timing.LongestExit : Timing.LongestConversion;
                if (busy ? waited > limit : ++failures == Attempts)
                {
                    return answered ? false : throw NoAnswer();
                }

                if (waited > Timing.LongestConversion)
                {
                    _clock.Source.Sleep(SlowPollMilliseconds);
                }

                _clock.Pause(AfterExit);
            }
        }

        // The pause comes even after a failed transfer, because the chip may have heard the command.
        private void SendAndPause(int opcode, int pause)
        {
            bool answered = SendWhenIdle(Plain(opcode), _statusReply);
            _clock.Pause(pause);
            Check(answered);
        }

        private void Check(bool answered)
        {
            if (!answered || (Status & ErrorBit) != 0)
            {
                throw answered ? Rejection() : NoAnswer();
            }
        }

        private byte[] Plain(int opcode)
        {
            _plain[0] = (byte)opcode;
            return _plain;
        }

        /// <summary>Sends again if a trigger pulse got in first.</summary>
        private bool SendWhenIdle(byte[] command, byte[] reply)
        {
            byte opcode = command[0];
            for (int attempt = 1; ; attempt++)
            {
                bool answered = opcode == Opcode.ReadRegister ? SendAndConfirmZeros(command, reply) : Send(command, reply);
                if (!answered || !IsTriggered() || attempt == Attempts)
                {
                    return answered;
                }

                Exit();
                command[0] = opcode;
            }
        }

        /// <summary>For RR and EX, whose true reply can be all zeros. It counts only if it comes twice, with a sign of life in between.</summary>
        private bool SendAndConfirmZeros(byte[] command, byte[] reply) =>
            Send(command, reply) && (!IsSilence(reply) || (Send(_readReference, _wordReply) && !IsSilence(_wordReply) && Send(command, reply)));

        private bool Send(byte[] command, byte[] reply)
        {
            if (_justRead)
            {
                _justRead = false;
                _clock.Spin(AfterInterrupt);
            }

            // If the bus throws, the doubt stays.
            bool wasInDoubt = InDoubt;
            InDoubt = true;
            bool answered = _bus.Transfer(command, reply);
            InDoubt = wasInDoubt;
            return answered && (Status = reply[0]) != FloatingBus;
        }
    }
}
