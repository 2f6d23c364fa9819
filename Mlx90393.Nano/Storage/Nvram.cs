using Mlx90393.Nano.Protocol;

namespace Mlx90393.Nano.Storage
{
    /// <summary>
    /// Stores the chip's RAM, and only if it holds what it is meant to. HS takes all of it, and a reset silently refills it from the
    /// NVRAM, so a reset between two writes leaves it half old. Hence every word is read after the last write. A reset that comes later
    /// leaves RAM wholly old: HS then changes nothing, and the recall shows that. Every method that sends needs an idle chip.
    /// </summary>
    internal sealed class Nvram
    {
        internal const int WritableWords = 0x20;

        private const int FirstUserWord = Mlx90393Settings.WordCount;
        private const int None = -1;

        private readonly ChipLink _link;
        private readonly Commands _commands;
        private readonly RegisterCache _registers;

        // By address: the user words that have been written and not yet stored. Null while there are none.
        private int[] _unstored;
        private string _unstoredId;

        internal Nvram(ChipLink link, Commands commands, RegisterCache registers)
        {
            _link = link;
            _commands = commands;
            _registers = registers;
        }

        /// <summary>How often HS may have reached the chip.</summary>
        internal int Stores { get; private set; }

        /// <summary>Whether the caller has been told of a failed store. The next one then writes the user words again, instead of reporting their loss.</summary>
        internal bool HasFailed { get; set; }

        internal void WriteUserWord(int address, int value)
        {
            _commands.WriteRegister(address, value);
            ForgetAnotherChipsWords();
            if (_unstored == null)
            {
                _unstoredId = _registers.Id;
                _unstored = new int[WritableWords];
                for (int i = 0; i < WritableWords; i++)
                {
                    _unstored[i] = None;
                }
            }

            _unstored[address] = value;
        }

        /// <summary>For when the user words are meant to be those of the NVRAM.</summary>
        internal void ForgetUserWords()
        {
            _unstored = null;
            HasFailed = false;
        }

        /// <summary>Writes the record over the first user words, then HS, proven by a recall. If the NVRAM did not keep a word, RAM gets it back.</summary>
        internal void Store(int[] record)
        {
            bool isRetry = HasFailed;
            HasFailed = true;
            ForgetAnotherChipsWords();
            for (int address = FirstUserWord; _unstored != null && address < WritableWords; address++)
            {
                if (_unstored[address] != None && isRetry)
                {
                    _commands.WriteUnverified(address, _unstored[address]);
                }
                else if (_unstored[address] != None && _commands.ReadRegister(address) != _unstored[address])
                {
                    throw _link.Fail(Mlx90393Error.ChipReset, "Word 0x" + address.ToString("X2") + " was lost in a reset. Another try writes it again.");
                }
            }

            for (int i = 0; i < record.Length; i++)
            {
                _commands.WriteUnverified(FirstUserWord + i, record[i]);
            }

            int[] words = _commands.ReadRegisters(0, WritableWords);
            RequireIntact(words, record);
            StoreAndVerify(words);
            ForgetUserWords();
        }

        private void ForgetAnotherChipsWords()
        {
            if (_unstored != null && _unstoredId != _registers.Id)
            {
                _unstored = null;
            }
        }

        private void RequireIntact(int[] words, int[] record)
        {
            int[] settings = _registers.Settings.Words;
            int recordEnd = FirstUserWord + record.Length;
            int end = _unstored == null ? recordEnd : WritableWords;
            for (int address = 0; address < end; address++)
            {
                int meant = address < FirstUserWord ? settings[address] : address < recordEnd ? record[address - FirstUserWord] : _unstored[address];
                if (meant != None && words[address] != meant)
                {
                    throw _registers.ChipReset();
                }
            }
        }

        private void StoreAndVerify(int[] words)
        {
            _registers.SetStored(null);
            Stores++;
            _commands.Store();
            int[] stored = ReadBack();
            _registers.SetStored(stored);
            bool kept = true;
            for (int address = 0; address < WritableWords; address++)
            {
                if (stored[address] != words[address])
                {
                    kept = false;
                    _commands.WriteRegister(address, words[address]);
                }
            }

            if (!kept)
            {
                throw _link.Fail(Mlx90393Error.VerificationFailed, "The NVRAM did not keep the data. Storing needs at least 3.3 V, without a dip.");
            }
        }

        // A method of its own, because on nanoCLR a try block also catches what a call just before it throws.
        private int[] ReadBack()
        {
            try
            {
                return Recall();
            }
            catch (Mlx90393Exception)
            {
                // The words may well be stored, and after a mere dip the chip can tell. This waits for it to start.
                _commands.ReadTemperatureReference();
                return Recall();
            }
        }

        private int[] Recall()
        {
            _commands.Recall();
            return _commands.ReadRegisters(0, WritableWords);
        }
    }
}
