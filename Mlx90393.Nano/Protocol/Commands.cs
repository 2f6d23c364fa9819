using Mlx90393.Nano.Platform;

namespace Mlx90393.Nano.Protocol
{
    /// <summary>The commands that do not measure (RR, WR, EX, RT, HR and HS), with the waits and the retries that they need.</summary>
    internal sealed class Commands
    {
        internal const int Busy = -1;

        /// <summary>A chip that is starting up is deaf for 1.5 ms, and sometimes for one transfer more.</summary>
        internal const int Attempts = 5;

        /// <summary>Microseconds between two attempts.</summary>
        internal const int RetryPause = 1200;

        // Microseconds: the 1,000, 1,500 and 15,000 of datasheet §15.3.1, with room for a slow clock.
        // The time of a recall is not published, so it gets that of a store.
        private const int AfterExit = 1200;
        private const int AfterReset = 2000;
        private const int AfterStore = 17_000;
        private const int AfterRecall = AfterStore;

        private const int SlowPollMilliseconds = 10;

        // The status of a command that a triggered conversion was in the way of.
        private const int Triggered = StatusBits.Error | StatusBits.Single;
        private const int ModesAndError = StatusBits.Modes | StatusBits.Error;

        private readonly ChipLink _link;
        private readonly FineClock _clock;
        private readonly byte[] _exit = { Opcode.Exit };
        private readonly byte[] _readRegister = { Opcode.ReadRegister, 0 };
        private readonly byte[] _readReference = { Opcode.ReadRegister, TemperatureWord.ReferenceAddress << 2 };
        private readonly byte[] _writeRegister = new byte[4];
        private readonly byte[] _statusReply = new byte[1];
        private readonly byte[] _wordReply = new byte[3];

        internal Commands(ChipLink link, FineClock clock)
        {
            _link = link;
            _clock = clock;
            _writeRegister[0] = Opcode.WriteRegister;
        }

        /// <summary>RR. With <paramref name="yieldsToTrigger"/> it gives <see cref="Busy"/> rather than spoil a conversion that a trigger has started.</summary>
        internal int ReadRegister(int address, bool yieldsToTrigger = false)
        {
            _readRegister[1] = (byte)(address << 2);
            int status = Send(_readRegister, _wordReply);
            return yieldsToTrigger && (status & ModesAndError) == Triggered ? Busy : TakeWord(status);
        }

        /// <summary>RR for so many words in a row. Zeros on SPI are confirmed as in <see cref="Send"/>, with one sign of life for all of them.</summary>
        internal int[] ReadRegisters(int first, int count)
        {
            int[] words = new int[count];
            if (ReadZeros(first, words) && _link.IsSpi)
            {
                Check(IsAlive() ? 0 : StatusBits.NoAnswer);
                ReadZeros(first, words);
            }

            return words;
        }

        /// <summary>WR alone, for a caller that reads the word back later.</summary>
        internal void WriteUnverified(int address, int value)
        {
            _writeRegister[1] = (byte)(value >> 8);
            _writeRegister[2] = (byte)value;
            _writeRegister[3] = (byte)(address << 2);
            Check(SendWhenIdle(_writeRegister, _statusReply));
        }

        /// <summary>WR, then RR to verify.</summary>
        internal void WriteRegister(int address, int value)
        {
            WriteUnverified(address, value);
            int actual = ReadRegister(address);
            if (actual != value)
            {
                throw _link.Fail(
                    Mlx90393Error.VerificationFailed,
                    "Register 0x" + address.ToString("X2") + " reads 0x" + actual.ToString("X4") + " after writing 0x" + value.ToString("X4") + ". Check the wiring and the supply.");
            }
        }

        /// <summary>TREF. It waits for a chip that is starting up, and a plausible word proves that the chip is there.</summary>
        internal int ReadTemperatureReference()
        {
            for (int attempt = 0; attempt < Attempts; attempt++)
            {
                int status = SendWhenIdle(_readReference, _wordReply);
                if (status != StatusBits.NoAnswer)
                {
                    Check(status);
                    if (TemperatureWord.IsPlausible(_wordReply))
                    {
                        return (_wordReply[1] << 8) | _wordReply[2];
                    }
                }

                _clock.Pause(RetryPause);
            }

            throw _link.ErrorFor(StatusBits.NoAnswer);
        }

        /// <summary>EX, repeated until the chip is idle: it first finishes a conversion, and perhaps a burst interval.</summary>
        internal void Exit()
        {
            int status = TryExit();
            if ((status & StatusBits.Modes) != 0)
            {
                throw _link.Fail(Mlx90393Error.Timeout, "The chip does not leave its mode. Check TRIG, or cycle the power.");
            }

            Check(status);
        }

        /// <summary>EX, then RT, which alone may not end burst mode. RAM then holds what the NVRAM holds.</summary>
        internal void Reset()
        {
            // RT is the only cure for a chip that refuses EX.
            TryExit();
            _clock.Pause(AfterExit);
            int status = _link.Send(new byte[] { Opcode.Reset }, _statusReply);
            _clock.Pause(AfterReset);
            if ((status & (StatusBits.Error | StatusBits.Reset)) != StatusBits.Reset)
            {
                // Early chips give RT no status, which looks the same as a lost RT.
                ReadTemperatureReference();
                Recall();
            }
        }

        /// <summary>HR.</summary>
        internal void Recall()
        {
            if (SendAndPause(Opcode.Recall, AfterRecall) == 0 && _link.IsSpi)
            {
                // The zero is confirmed as in Send, but the chip is deaf for a while after each HR.
                ReadTemperatureReference();
                SendAndPause(Opcode.Recall, AfterRecall);
            }
        }

        /// <summary>HS.</summary>
        internal void Store() => SendAndPause(Opcode.Store, AfterStore);

        private static bool IsAllZeros(byte[] reply) => reply[0] == 0 && (reply.Length == 1 || (reply[1] | reply[2]) == 0);

        /// <summary>Reads each of the words that is 0, and returns whether any still is.</summary>
        private bool ReadZeros(int first, int[] words)
        {
            bool hasZero = false;
            for (int i = 0; i < words.Length; i++)
            {
                if (words[i] == 0)
                {
                    _readRegister[1] = (byte)((first + i) << 2);
                    hasZero |= (words[i] = TakeWord(_link.Send(_readRegister, _wordReply))) == 0;
                }
            }

            return hasZero;
        }

        /// <summary>Completes an RR that got this status.</summary>
        private int TakeWord(int status)
        {
            if ((status & StatusBits.Error) != 0)
            {
                Check(RepeatIfTriggered(status, _readRegister, _wordReply));
            }

            return (_wordReply[1] << 8) | _wordReply[2];
        }

        private bool IsAlive() => _link.Send(_readReference, _wordReply) != StatusBits.NoAnswer && !IsAllZeros(_wordReply);

        /// <summary>Returns the last status, which has no mode bit and no ERROR if the chip is idle now.</summary>
        private int TryExit()
        {
            long start = _clock.Source.Now;
            int failures = 0;
            for (long waited = 0; ; waited = _clock.Source.Now - start)
            {
                int status = Send(_exit, _statusReply);
                bool busy = status != StatusBits.NoAnswer && (status & StatusBits.Modes) != 0;
                int limit = (status & StatusBits.Continuous) != 0 ? Timing.LongestExit : Timing.LongestConversion;
                if ((status & ModesAndError) == 0 || (busy ? waited > limit : ++failures == Attempts))
                {
                    return status == StatusBits.NoAnswer ? throw _link.ErrorFor(status) : status;
                }

                if (waited > Timing.LongestConversion)
                {
                    _clock.Source.Sleep(SlowPollMilliseconds);
                }

                _clock.Pause(RetryPause);
            }
        }

        // The pause comes even after a failed transfer, because the chip may have heard the command.
        private int SendAndPause(byte opcode, int pause)
        {
            int status = SendWhenIdle(new[] { opcode }, _statusReply);
            _clock.Pause(pause);
            Check(status);
            return status;
        }

        private void Check(int status)
        {
            if ((status & StatusBits.Error) != 0)
            {
                throw _link.ErrorFor(status);
            }
        }

        private int SendWhenIdle(byte[] command, byte[] reply) => RepeatIfTriggered(Send(command, reply), command, reply);

        /// <summary>Sends again if a trigger pulse got in first.</summary>
        private int RepeatIfTriggered(int status, byte[] command, byte[] reply)
        {
            for (int attempt = 1; attempt < Attempts && (status & ModesAndError) == Triggered; attempt++)
            {
                Exit();
                status = Send(command, reply);
            }

            return status;
        }

        /// <summary>
        /// On SPI a missing chip can read as zeros, and so can the true reply to RR or EX.
        /// Such a reply counts only if it comes twice, with a sign of life in between.
        /// </summary>
        private int Send(byte[] command, byte[] reply)
        {
            int status = _link.Send(command, reply);
            if (status != 0 || !_link.IsSpi || command[0] is not (Opcode.ReadRegister or Opcode.Exit) || !IsAllZeros(reply))
            {
                return status;
            }

            return IsAlive() ? _link.Send(command, reply) : StatusBits.NoAnswer;
        }
    }
}
