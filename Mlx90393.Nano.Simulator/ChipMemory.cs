using System;

namespace Mlx90393.Nano.Simulator
{
    /// <summary>The chip's 64 words of RAM and of NVRAM, open to tests without the bus and its write protection.</summary>
    public sealed class ChipMemory
    {
        /// <summary>The number of words in each memory.</summary>
        public const int Words = 64;

        internal const int FirstFactoryWord = 0x20;
        internal const int LastIdWord = 0x2C;
        internal const int FactoryReferenceTemperature = 0xB668;
        internal const int TrimWord = 0x03;

        // Its low byte is the trim with which the compensation turns the 25 °C sensitivities (datasheet table 17) into those for 35 °C (table 18).
        internal const int FactoryTrim = 0x4534;

        private readonly ushort[] _ram = new ushort[Words];
        private readonly ushort[] _nvram = new ushort[Words];

        internal ChipMemory()
        {
            _nvram[0x00] = 0x007C;
            _nvram[TrimWord] = FactoryTrim;

            // Modelled on public register dumps. Only TREF, at 0x24, has a documented meaning.
            ushort[] factory =
            {
                0x3098, 0x0E1B, 0xA87C, 0x1151, FactoryReferenceTemperature, 0x685A, 0x9518, 0x0214, 0x0102,
                0x9B50, 0x9D79, 0x51C1, 0x0CAA, 0x0552, 0xF9B0, 0x2D31, 0x5408,
            };
            Array.Copy(factory, 0, _nvram, FirstFactoryWord, factory.Length);
            _nvram[0x3E] = 0x2148;
            _nvram[0x3F] = 0xFB18;
            Recall();
        }

        /// <summary>Raised after each HS.</summary>
        public event Action Stored;

        /// <summary>How many times HS has worn the NVRAM.</summary>
        public int StoreCount { get; private set; }

        /// <summary>Whether every status reports a corrected bit (SED).</summary>
        public bool SingleBitError { get; set; }

        internal bool SelfTest => Bits(0, 8, 1) != 0;

        internal int Gain => Bits(0, 4, 3);

        internal int HallConfiguration => Bits(0, 0, 4);

        internal bool TrigIsOutput => Bits(1, 15, 1) != 0;

        internal int CommMode => Bits(1, 13, 2);

        internal bool WakeIsDifferential => Bits(1, 12, 1) != 0;

        internal bool TriggerEnabled => Bits(1, 11, 1) != 0;

        internal bool Compensated => Bits(1, 10, 1) != 0;

        internal int BurstChannels => Bits(1, 6, 4);

        internal int BurstRate => Bits(1, 0, 6);

        internal int TemperatureOversampling => Bits(2, 11, 2);

        internal int Filter => Bits(2, 2, 3);

        internal int Oversampling => Bits(2, 0, 2);

        internal int HotTrim => Bits(3, 8, 8);

        internal int ColdTrim => Bits(3, 0, 8);

        internal int ReferenceTemperature => _ram[0x24];

        /// <summary>Reads a word of RAM.</summary>
        public int GetRam(int address) => _ram[Checked(address)];

        /// <summary>Writes a word of RAM.</summary>
        public void SetRam(int address, int value) => _ram[Checked(address)] = ToWord(value);

        /// <summary>Reads a word of NVRAM.</summary>
        public int GetNvram(int address) => _nvram[Checked(address)];

        /// <summary>Writes a word of NVRAM and of RAM, as if the chip had been powered on with it.</summary>
        public void Preload(int address, int value)
        {
            SetRam(address, value);
            _nvram[address] = _ram[address];
        }

        internal int Resolution(int axis) => Bits(2, 5 + (2 * (axis - Channel.X)), 2);

        internal int Offset(int axis) => _ram[4 + axis - Channel.X];

        internal int WakeThreshold(int channel) => _ram[channel == Channel.T ? 9 : channel == Channel.Z ? 8 : 7];

        internal void Recall() => Array.Copy(_nvram, _ram, Words);

        internal void Store()
        {
            Array.Copy(_ram, _nvram, FirstFactoryWord);
            StoreCount++;
            Stored?.Invoke();
        }

        private static int Checked(int address)
        {
            Check.InRange(address, 0, Words - 1, nameof(address));
            return address;
        }

        private static ushort ToWord(int value)
        {
            Check.InRange(value, 0, ushort.MaxValue, nameof(value));
            return (ushort)value;
        }

        private int Bits(int address, int lowest, int count) => (_ram[address] >> lowest) & ((1 << count) - 1);
    }
}
