using System;

namespace Mlx90393.Nano.Protocol
{
    /// <summary>
    /// What registers 0 to 9 are meant to hold, and the means to keep the chip to it. New settings count
    /// only after the chip has confirmed them. Every method that sends needs an idle chip.
    /// </summary>
    internal sealed class RegisterCache
    {
        private const int WordCount = Mlx90393Settings.WordCount;

        // Registers 0 to 2 decide what a count means.
        private const int ScaleWords = 3;

        // Melexis documents no ID. These three factory words differed between the two parts whose dumps are public.
        private const int FirstIdWord = 0x2A;

        private const int DriftTrim = 3;
        private const int TriggerBit = 0x0800;
        private const int Unknown = -1;

        private readonly ChipLink _link;
        private readonly Commands _commands;

        // What the NVRAM holds.
        private readonly int[] _stored = new int[WordCount];

        // What each register was last seen or told to hold. After a failed write, it may hold that or not.
        private readonly int[] _inChip = new int[WordCount];

        private int _temperatureReference;
        private long _id;
        private int _failuresWhenChecked;
        private bool _hasUnwrittenWords;

        internal RegisterCache(ChipLink link, Commands commands)
        {
            _link = link;
            _commands = commands;
        }

        /// <summary>Null until the chip has been read. It is replaced, never changed.</summary>
        internal Mlx90393Settings Settings { get; private set; }

        /// <summary>Null until the chip has been read. Any change of the settings makes a new one.</summary>
        internal Scale Scale { get; private set; }

        internal string Id => IdWord(32) + " " + IdWord(16) + " " + IdWord(0);

        /// <summary>Whether anything has failed since the registers were last read.</summary>
        internal bool IsInDoubt => _link.Failures != _failuresWhenChecked;

        /// <summary>Whether the NVRAM is known to hold this register's present value.</summary>
        internal bool IsStored(int address) => _stored[address] == Settings.Words[address];

        /// <summary>The settings that the chip would come back with after a reset, or null if they are not known.</summary>
        internal Mlx90393Settings GetStoredSettings() => (_stored[0] | _stored[1] | _stored[2]) != Unknown ? new Mlx90393Settings(_stored) : null;

        /// <summary>Drops the settings, so that the chip has to be read again.</summary>
        internal void Forget()
        {
            Settings = null;
            Scale = null;
        }

        /// <summary>Takes over what the chip holds just after a reset or a recall. Repairs are written by <see cref="Restore"/>.</summary>
        internal void Load()
        {
            _temperatureReference = _commands.ReadTemperatureReference();
            _id = ReadId();
            int[] words = _commands.ReadRegisters(0, WordCount);
            Array.Copy(words, _stored, WordCount);
            Array.Copy(words, _inChip, WordCount);

            Mlx90393Settings settings = new(_stored);
            SettingsRules.Repair(settings);
            WriteLater(settings);
            _failuresWhenChecked = _link.Failures;
        }

        /// <summary>Takes over the registers of a chip that was not reset, so its NVRAM is unknown. False if they needed repair.</summary>
        internal bool Adopt()
        {
            Load();
            bool sound = true;
            for (int address = 0; address < WordCount; address++)
            {
                sound &= IsStored(address);
                _stored[address] = Unknown;
            }

            return sound;
        }

        /// <summary>Changes what the chip is meant to hold, and leaves the writing to <see cref="Restore"/>.</summary>
        internal void WriteLater(Mlx90393Settings settings)
        {
            Commit(settings);
            _hasUnwrittenWords = true;
        }

        /// <summary>Makes the chip hold <see cref="Settings"/>, if there is any doubt that it does.</summary>
        internal void Restore()
        {
            if (IsInDoubt)
            {
                Write(Settings, WordCount, 0);
            }
            else if (_hasUnwrittenWords)
            {
                // A second look, because a garbled read of one of these would give a wrong scale for good.
                Write(Settings, ScaleWords, 0);
            }
        }

        /// <summary>Reads every register, writes 0 to 2 in any case, and writes the others where they differ.</summary>
        internal void Configure(Mlx90393Settings settings) => Write(settings, WordCount, ScaleWords);

        /// <summary>Writes only the registers that differ from the cache. Returns whether there were any.</summary>
        internal bool Update(Mlx90393Settings settings)
        {
            int[] words = settings.Words;
            bool differs = false;
            for (int address = 0; address < WordCount; address++)
            {
                if (words[address] != _inChip[address])
                {
                    differs = true;
                    _commands.WriteRegister(address, _inChip[address] = words[address]);
                }
            }

            if (differs)
            {
                Commit(settings);
            }

            return differs;
        }

        /// <summary>Writes only register 0.</summary>
        internal void SetGain(Gain gain)
        {
            Mlx90393Settings settings = new(Settings.Words) { Gain = gain };
            _inChip[0] = settings.Words[0];
            _commands.WriteRegister(0, _inChip[0]);
            Commit(settings);
        }

        /// <summary>Throws if the chip has reset itself, which it shows in no other way. Only unstored registers can tell.</summary>
        /// <param name="oneIsEnough">For a chip that has passed this since its last write. A reset changes all registers at once.</param>
        internal void Verify(bool oneIsEnough = false)
        {
            // A triggered conversion shows that there was no reset, unless the NVRAM may arm the trigger too.
            bool yieldsToTrigger = (_stored[1] & TriggerBit) == 0;
            for (int address = 0; address < WordCount; address++)
            {
                if (_stored[address] != _inChip[address])
                {
                    int actual = _commands.ReadRegister(address, yieldsToTrigger);
                    if (actual != Commands.Busy && actual != _inChip[address])
                    {
                        throw ChipReset();
                    }

                    // A word whose stored value is unknown may have been the same before the reset.
                    if (oneIsEnough && _stored[address] != Unknown)
                    {
                        return;
                    }
                }
            }
        }

        /// <summary>Takes note of what the NVRAM holds. Null means that it is not known.</summary>
        internal void SetStored(int[] words)
        {
            for (int address = 0; address < WordCount; address++)
            {
                _stored[address] = words == null ? Unknown : words[address];
            }
        }

        internal Mlx90393Exception ChipReset() => _link.Fail(Mlx90393Error.ChipReset, "The chip has reset itself. Check its supply.");

        /// <summary>Reads the first <paramref name="toRead"/> registers. Writes the first <paramref name="toWrite"/>, and any that differs.</summary>
        private void Write(Mlx90393Settings settings, int toRead, int toWrite)
        {
            // Two chips may have the same ID words, so their other factory data counts too.
            if (IsInDoubt && (_commands.ReadTemperatureReference() != _temperatureReference || ReadId() != _id))
            {
                throw AnotherChip();
            }

            int[] words = settings.Words;
            for (int address = 0; address < WordCount; address++)
            {
                if (address < toRead)
                {
                    Refresh(address);
                }

                if (address == 0)
                {
                    words[0] = (words[0] & ~Mlx90393Settings.AnalogTrim) | (_inChip[0] & Mlx90393Settings.AnalogTrim);
                }

                if (address < toWrite || _inChip[address] != words[address])
                {
                    _commands.WriteRegister(address, _inChip[address] = words[address]);
                }
            }

            Commit(settings);
            _hasUnwrittenWords = false;
            _failuresWhenChecked = _link.Failures;
        }

        private void Refresh(int address)
        {
            int actual = _commands.ReadRegister(address);
            if (actual != _inChip[address] && actual != _stored[address] && actual != Settings.Words[address])
            {
                // The word is not ours, and not the NVRAM's as we knew it.
                _stored[address] = address == DriftTrim && _stored[address] != Unknown ? throw AnotherChip() : Unknown;
            }

            _inChip[address] = actual;
        }

        private Mlx90393Exception AnotherChip()
        {
            Forget();
            return _link.Fail(Mlx90393Error.ChipReset, "Another chip answers now. Configure it again.");
        }

        private void Commit(Mlx90393Settings settings)
        {
            if (settings != Settings)
            {
                Settings = settings;
                Scale = new Scale(settings, _temperatureReference);
            }
        }

        private long ReadId()
        {
            long id = 0;
            for (int i = 0; i < 3; i++)
            {
                id = (id << 16) + _commands.ReadRegister(FirstIdWord + i);
            }

            return id;
        }

        private string IdWord(int shift) => ((int)(_id >> shift) & 0xFFFF).ToString("X4");
    }
}
