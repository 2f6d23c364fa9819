namespace Mlx90393.Nano.Simulator
{
    /// <summary>
    /// Carries out commands and builds their replies (datasheet section 15).
    /// Where Melexis does not say whether a mode accepts a command, it is rejected, so that no driver comes to rely on it.
    /// </summary>
    internal sealed class CommandDecoder
    {
        private const int StartBurst = 0x10;
        private const int StartWakeOnChange = 0x20;
        private const int StartSingle = 0x30;
        private const int ReadMeasurement = 0x40;
        private const int ReadRegister = 0x50;
        private const int WriteRegister = 0x60;
        private const int Exit = 0x80;
        private const int Recall = 0xD0;
        private const int Store = 0xE0;
        private const int Reset = 0xF0;

        private const int ErrorBit = 0x10;
        private const int CorrectedBit = 0x08;
        private const int ResetBit = 0x04;
        private const int LengthBits = 0x03;

        private const int SpiOnly = 2;
        private const int I2cOnly = 3;

        private const int StartUpTime = 1500;
        private const int ExitTime = 1000;
        private const int StoreTime = 15_000;

        private readonly ChipMemory _memory;
        private readonly ChipTraits _traits;
        private readonly Sequencer _sequencer;
        private readonly SeededRandom _flips;
        private readonly byte[] _reply = new byte[1 + (2 * Channel.Count)];

        private int _replyLength;
        private int _flags;
        private int _lockedMode;
        private long _deafUntil;
        private long _exitSettlesAt;
        private bool _resetUnreported;
        private bool _readEarlySinceReset;
        private bool _memoryFailed;

        public CommandDecoder(ChipMemory memory, ChipTraits traits, Sequencer sequencer, int seed)
        {
            _memory = memory;
            _traits = traits;
            _sequencer = sequencer;
            _flips = new SeededRandom(seed, RandomStream.FlippedBits);
        }

        public int TransfersToIgnore { get; set; }

        public static int LengthOf(int opcode) => opcode == WriteRegister ? 4 : opcode == ReadRegister ? 2 : 1;

        public void Restart(long time)
        {
            _memory.Recall();
            _sequencer.Stop();
            _lockedMode = 0;
            _replyLength = 0;
            _memoryFailed = false;
            _resetUnreported = true;
            _readEarlySinceReset = false;
            _deafUntil = time + _traits.WithClockError(StartUpTime);
        }

        public void FailMemory()
        {
            _memoryFailed = true;
            _sequencer.Stop();
        }

        /// <summary>Whether the chip is neither starting up, busy with its NVRAM, nor stopped by a memory error.</summary>
        public bool IsWorking(long time) => time >= _deafUntil && !_memoryFailed;

        /// <summary>Whether the chip takes part in a transfer on this bus now.</summary>
        public bool Hears(bool spi, long time)
        {
            int otherBusOnly = spi ? I2cOnly : SpiOnly;
            if (time < _deafUntil || _memory.CommMode == otherBusOnly || _lockedMode == otherBusOnly)
            {
                return false;
            }

            if (TransfersToIgnore > 0)
            {
                TransfersToIgnore--;
                return false;
            }

            return true;
        }

        /// <summary>Judges a command at <paramref name="time"/>. What it starts runs from <paramref name="end"/>, the end of the transfer.</summary>
        public void Execute(bool spi, byte[] command, long time, long end)
        {
            bool reportReset = _traits.OldResetStatus && _resetUnreported;
            _resetUnreported = false;
            _flags = (reportReset ? ResetBit : 0) | (_memory.SingleBitError ? CorrectedBit : 0);
            _replyLength = 1;

            bool accepted = command.Length == LengthOf(command[0]) && (!_memoryFailed || command[0] == Reset) && Dispatch(command, time, end);
            if (accepted && command[0] != Reset)
            {
                _lockedMode = spi ? SpiOnly : I2cOnly;
            }

            if (_traits.SetsUnusedLengthBits && command[0] >= WriteRegister)
            {
                _flags |= LengthBits;
            }

            bool looksIdle = _traits.SingleBitClearsEarly && (command[0] & 0xF0) == ReadMeasurement && _sequencer.IsEndingSingle(time);
            _reply[0] = (byte)((looksIdle ? 0 : (int)_sequencer.Mode) | _flags | (accepted ? 0 : ErrorBit));
        }

        /// <summary>Copies the last reply. False if there is none.</summary>
        public bool CopyReply(byte[] reply)
        {
            for (int i = 0; i < reply.Length && _replyLength > 0; i++)
            {
                reply[i] = i < _replyLength ? _reply[i] : (byte)0xFF;
            }

            return _replyLength > 0 || reply.Length == 0;
        }

        private bool Dispatch(byte[] command, long time, long end)
        {
            int channels = command[0] & 0x0F;
            switch (command[0] <= (ReadMeasurement | 0x0F) ? command[0] - channels : command[0])
            {
                case StartBurst:
                    return OnStart(ChipMode.Burst, channels, end);
                case StartWakeOnChange:
                    return OnStart(ChipMode.WakeOnChange, channels, end);
                case StartSingle:
                    return OnStart(ChipMode.SingleMeasurement, channels, end);
                case ReadMeasurement:
                    return OnReadMeasurement(channels, time);
                case ReadRegister:
                    return OnReadRegister(command[1] >> 2);
                case WriteRegister:
                    return OnWriteRegister(command[3] >> 2, (command[1] << 8) | command[2]);
                case Exit:
                    return OnExit(time, end);
                case Recall:
                    return OnRecall(end);
                case Store:
                    return OnStore(end);
                case Reset:
                    return OnReset(time, end);
                default:
                    return false;
            }
        }

        private bool IsIdle() => _sequencer.Mode == ChipMode.Idle;

        private bool OnStart(ChipMode mode, int channels, long end)
        {
            channels = channels == 0 ? _memory.BurstChannels : channels;
            if (!IsIdle() || channels == 0)
            {
                return false;
            }

            // D1:D0 mean nothing here, but real chips do not leave them clear.
            _flags |= Channel.CountIn(channels) - 1;
            _sequencer.Start(mode, channels, end);
            return true;
        }

        // A rejected RM, and a channel that was not measured, give old data: plausible, and wrong.
        private bool OnReadMeasurement(int channels, long time)
        {
            if (channels == 0)
            {
                return false;
            }

            _flags |= Channel.CountIn(channels) - 1;
            for (int channel = 0; channel < Channel.Count; channel++)
            {
                if (Channel.IsIn(channels, channel))
                {
                    Append(_sequencer.Result(channel, time));
                }
            }

            FlipBitByChance(channels);
            if (!_sequencer.IsReady || _sequencer.IsConvertingOnce)
            {
                bool passes = _traits.FirstEarlyReadPasses && !_readEarlySinceReset;
                _readEarlySinceReset = true;
                return passes;
            }

            _sequencer.Read(channels);
            return true;
        }

        private void FlipBitByChance(int channels)
        {
            int words = Channel.CountIn(channels & ((1 << Channel.X) | (1 << Channel.Y)));
            if (words > 0 && _traits.FlippedBitPercent > 0 && 100 * _flips.Uniform() < _traits.FlippedBitPercent)
            {
                int firstByte = Channel.IsIn(channels, Channel.T) ? 3 : 1;
                int bit = _flips.Below(16 * words);
                _reply[firstByte + (bit / 8)] ^= (byte)(1 << (bit % 8));
            }
        }

        private bool OnReadRegister(int address)
        {
            Append(IsIdle() ? _memory.GetRam(address) : 0);
            return IsIdle();
        }

        // In burst mode the write takes effect although ERROR is set. The factory area ignores it without an error.
        private bool OnWriteRegister(int address, int value)
        {
            if (address < ChipMemory.FirstFactoryWord && (IsIdle() || _sequencer.Mode == ChipMode.Burst))
            {
                _memory.SetRam(address, value);
            }

            return IsIdle();
        }

        private bool OnExit(long time, long end)
        {
            if (_sequencer.Mode == ChipMode.SingleMeasurement)
            {
                return false;
            }

            _sequencer.Exit(time);
            _exitSettlesAt = end + _traits.WithClockError(ExitTime);
            return true;
        }

        private bool OnRecall(long end)
        {
            if (IsIdle())
            {
                _deafUntil = end + _traits.WithClockError(_traits.RecallMicroseconds);
                _memory.Recall();
            }

            return IsIdle();
        }

        private bool OnStore(long end)
        {
            if (IsIdle())
            {
                _deafUntil = end + _traits.WithClockError(StoreTime);
                _memory.Store();
            }

            return IsIdle();
        }

        // In burst mode RT is acknowledged and does nothing, as was seen on real chips.
        private bool OnReset(long time, long end)
        {
            bool inBurst = _sequencer.Mode == ChipMode.Burst;
            if (!inBurst && (!IsIdle() || (time < _exitSettlesAt && !_traits.AcceptsEarlyReset)))
            {
                return false;
            }

            if (!inBurst)
            {
                Restart(end);
                TransfersToIgnore += _traits.ExtraNacksAfterReset;
            }

            _flags |= ResetBit;
            _replyLength = _traits.OldResetStatus ? 0 : 1;
            return true;
        }

        private void Append(int word)
        {
            _reply[_replyLength++] = (byte)(word >> 8);
            _reply[_replyLength++] = (byte)word;
        }
    }
}
