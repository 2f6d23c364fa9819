namespace Mlx90393.Nano.Protocol
{
    /// <summary>
    /// What registers 0 to 9 are meant to hold, and the means to keep the chip to it. <see cref="Settings"/>
    /// changes only after the chip has confirmed the change. Every method needs an idle chip.
    /// </summary>
    internal sealed class RegisterCache
    {
        internal const int WritableWords = 0x20;

        /// <summary>Null until the chip has been read. It is replaced, never changed.</summary>
        internal Mlx90393Settings Settings;

        internal Scale Scale;

        internal string Id;

        // Melexis documents no ID. These three factory words differed between the two parts whose dumps are public.
        private const int FirstIdWord = 0x2A;

        private const int DriftTrim = 3;
        private const int TriggerBit = 0x0800;
        private const int Unknown = -1;

        private readonly Commands _commands;
        private readonly int[] _stored = new int[Mlx90393Settings.WordCount];

        // The last word sent to each register. After a failed write, the register may hold it or not.
        private readonly int[] _written = new int[Mlx90393Settings.WordCount];
        private int _temperatureReference;

        internal RegisterCache(Commands commands) => _commands = commands;

        /// <summary>Whether the NVRAM is known to hold this register's present value.</summary>
        internal bool IsStored(int address) => _stored[address] == Settings.Words[address];

        /// <summary>The scale that the chip would come back with after a reset.</summary>
        internal Scale GetStoredScale() => new(new Mlx90393Settings(_stored), _temperatureReference);

        /// <summary>Takes over what the chip holds just after a reset or a recall. Repairs are written by <see cref="Restore"/>.</summary>
        internal void Load()
        {
            _temperatureReference = _commands.ReadTemperatureReference();
            Id = ReadId();
            for (int address = 0; address < _stored.Length; address++)
            {
                _stored[address] = _written[address] = _commands.ReadRegister(address);
            }

            Mlx90393Settings settings = new(_stored);
            SettingsRules.Repair(settings);
            Expect(settings);
        }

        /// <summary>Takes over the registers of a chip that was not reset, so its NVRAM is unknown. False if they needed repair.</summary>
        internal bool Adopt()
        {
            Load();
            bool sound = true;
            for (int address = 0; address < _stored.Length; address++)
            {
                sound &= IsStored(address);
                _stored[address] = Unknown;
            }

            return sound;
        }

        /// <summary>Changes what the chip is meant to hold, and leaves the writing to <see cref="Restore"/>.</summary>
        internal void Expect(Mlx90393Settings settings)
        {
            Commit(settings);
            _commands.InDoubt = true;
        }

        /// <summary>Reads every register, and writes those that differ. The first <paramref name="forced"/> are written in any case.</summary>
        internal void Restore(Mlx90393Settings settings, int forced)
        {
            // Two chips may have the same ID words, so their other factory data counts too.
            if (_commands.InDoubt && (_commands.ReadTemperatureReference() != _temperatureReference || ReadId() != Id))
            {
                throw AnotherChip();
            }

            int[] words = settings.Words;
            for (int address = 0; address < words.Length; address++)
            {
                int actual = _commands.ReadRegister(address);
                if (actual != Settings.Words[address] && actual != _stored[address] && actual != _written[address])
                {
                    // The word is not ours, and not the NVRAM's as we knew it.
                    _stored[address] = address == DriftTrim && _stored[address] != Unknown ? throw AnotherChip() : Unknown;
                }

                if (address == 0)
                {
                    words[0] = (words[0] & ~Mlx90393Settings.AnalogTrim) | (actual & Mlx90393Settings.AnalogTrim);
                }

                if (address < forced || actual != words[address])
                {
                    Write(address, words[address]);
                }
            }

            Commit(settings);
            _commands.InDoubt = false;
        }

        /// <summary>Writes only the registers that differ from the cache.</summary>
        internal void Update(Mlx90393Settings settings)
        {
            for (int address = 0; address < _stored.Length; address++)
            {
                if (settings.Words[address] != Settings.Words[address])
                {
                    Write(address, settings.Words[address]);
                }
            }

            Commit(settings);
        }

        /// <summary>Throws if the chip has reset itself, which it shows in no other way. Only unstored registers can tell.</summary>
        internal void Verify()
        {
            for (int address = 0; address < _stored.Length; address++)
            {
                // A triggered conversion shows that there was no reset, unless the NVRAM may arm the trigger too.
                int actual = IsStored(address) ? Commands.Busy
                    : (_stored[1] & TriggerBit) == 0 ? _commands.TryReadRegister(address)
                    : _commands.ReadRegister(address);
                if (actual != Commands.Busy && actual != Settings.Words[address])
                {
                    throw ChipReset();
                }
            }
        }

        /// <summary>As <see cref="Verify"/>, for a chip that has passed that since its last write. A reset changes all registers at once.</summary>
        internal void VerifyOne()
        {
            int[] words = Settings.Words;
            for (int address = 0; address < words.Length; address++)
            {
                if (_stored[address] != words[address])
                {
                    if (_commands.ReadRegister(address) != words[address])
                    {
                        throw ChipReset();
                    }

                    // A word whose stored value is unknown may have been the same before the reset.
                    if (_stored[address] != Unknown)
                    {
                        return;
                    }
                }
            }
        }

        /// <summary>HS, proven by a recall. If the NVRAM did not keep a word, RAM gets it back.</summary>
        internal void Store()
        {
            int[] words = new int[WritableWords];
            for (int address = 0; address < words.Length; address++)
            {
                words[address] = _commands.ReadRegister(address);
            }

            Verify();
            for (int address = 0; address < _stored.Length; address++)
            {
                _stored[address] = Unknown;
            }

            _commands.Store();
            _commands.Recall();
            bool kept = true;
            for (int address = 0; address < words.Length; address++)
            {
                int stored = _commands.ReadRegister(address);
                if (address < _stored.Length)
                {
                    _stored[address] = stored;
                }

                if (stored != words[address])
                {
                    kept = false;
                    _commands.WriteRegister(address, words[address]);
                }
            }

            if (!kept)
            {
                throw _commands.Fail(Mlx90393Error.VerificationFailed, "The NVRAM did not keep the data. Storing needs at least 3.3 V.");
            }
        }

        internal Mlx90393Exception ChipReset() =>
            _commands.Fail(Mlx90393Error.ChipReset, "The chip has reset itself. Check its supply.");

        private Mlx90393Exception AnotherChip()
        {
            Settings = null;
            return _commands.Fail(Mlx90393Error.ChipReset, "Another chip answers now. Configure it again.");
        }

        private void Write(int address, int value) => _commands.WriteRegister(address, _written[address] = value);

        private void Commit(Mlx90393Settings settings)
        {
            Settings = settings;
            Scale = new Scale(settings, _temperatureReference);
        }

        private string ReadId() => ReadIdWord(0) + " " + ReadIdWord(1) + " " + ReadIdWord(2);

        private string ReadIdWord(int index) => _commands.ReadRegister(FirstIdWord + index).ToString("X4");
    }
}
