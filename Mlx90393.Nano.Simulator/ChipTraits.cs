namespace Mlx90393.Nano.Simulator
{
    /// <summary>
    /// What differs from one part or circuit to the next, and where a real chip may differ from our reading of its documents.
    /// The defaults are an ideal part with the datasheet's noise.
    /// </summary>
    public sealed class ChipTraits
    {
        private readonly ChipMemory _memory;
        private double _clockErrorPercent;
        private int _recallMicroseconds = 1500;
        private int _serialNumber;
        private int _sensitivityTrim = ChipMemory.FactoryTrim;
        private double _saturationMillitesla;
        private int _extraBurstMicroseconds;
        private double _flippedBitPercent;

        internal ChipTraits(ChipMemory memory) => _memory = memory;

        /// <summary>Whether results carry noise (datasheet figures 2 and 3). The default is true.</summary>
        public bool Noise { get; set; } = true;

        /// <summary>By how many percent all the chip's times are longer than nominal: -90 to 10,000. The datasheet allows ±10.</summary>
        public double ClockErrorPercent
        {
            get => _clockErrorPercent;
            set
            {
                Check.InRange(value, -90, 10_000, nameof(ClockErrorPercent));
                _clockErrorPercent = value;
            }
        }

        /// <summary>The offset of X, in microtesla.</summary>
        public double OffsetX { get; set; }

        /// <summary>The offset of Y, in microtesla.</summary>
        public double OffsetY { get; set; }

        /// <summary>The offset of Z, in microtesla.</summary>
        public double OffsetZ { get; set; }

        /// <summary>How much the offset of X grows for each kelvin above 25 °C, in microtesla.</summary>
        public double OffsetDriftX { get; set; }

        /// <summary>How much the offset of Y grows for each kelvin above 25 °C, in microtesla.</summary>
        public double OffsetDriftY { get; set; }

        /// <summary>How much the offset of Z grows for each kelvin above 25 °C, in microtesla.</summary>
        public double OffsetDriftZ { get; set; }

        /// <summary>
        /// The factory's word in register 3: SENS_TC_HT, then SENS_TC_LT. The part loses sensitivity with heat at the rate that this makes up for.
        /// Writing the register in another way leaves the part as it is, and so spoils its compensation. The default is 0x4534.
        /// </summary>
        public int SensitivityTrim
        {
            get => _sensitivityTrim;
            set
            {
                _memory.Preload(ChipMemory.TrimWord, value);
                _sensitivityTrim = value;
            }
        }

        /// <summary>What the trim does not make up for: by how many percent a compensated reading grows for each kelvin above 25 °C.</summary>
        public double ResidualDriftPercent { get; set; }

        /// <summary>How many percent of the field along Z show in X.</summary>
        public double ZIntoXPercent { get; set; }

        /// <summary>How many percent of the field along Z show in Y.</summary>
        public double ZIntoYPercent { get; set; }

        /// <summary>The field at which an axis begins to saturate, and beyond which it reads ever lower than the truth. The default of 0 is never.</summary>
        public double SaturationMillitesla
        {
            get => _saturationMillitesla;
            set
            {
                Check.InRange(value, 0, 10_000, nameof(SaturationMillitesla));
                _saturationMillitesla = value;
            }
        }

        /// <summary>By how many percent Y is more sensitive than X.</summary>
        public double GainMismatchPercent { get; set; }

        /// <summary>By how many degrees the Y axis leans towards X: Y reads sin(angle + this).</summary>
        public double NonOrthogonalityDegrees { get; set; }

        /// <summary>What the self-test coil adds to Z, in microtesla. Melexis gives neither size nor sign; the default is -100.</summary>
        public double SelfTestMicrotesla { get; set; } = -100;

        /// <summary>
        /// Whether reset follows datasheet revisions 2 to 7: RT has no status byte, and RS shows in the first status after any reset.
        /// By default it follows revision 11, where RS shows in RT's own status.
        /// </summary>
        public bool OldResetStatus { get; set; }

        /// <summary>How many more transfers go unanswered once the start-up time after RT has passed.</summary>
        public int ExtraNacksAfterReset { get; set; }

        /// <summary>What SPI reads while the chip does not drive MISO: 0xFF (the default) or 0x00.</summary>
        public byte FloatingMiso { get; set; } = 0xFF;

        /// <summary>
        /// Whether EX ends burst and wake-on-change mode only at the end of an interval, which can last 1,260 ms.
        /// By default it waits only for a conversion that is under way.
        /// </summary>
        public bool ExitWaitsForInterval { get; set; }

        /// <summary>Whether an RM in the last 100 µs before a single result answers ERROR with the SM bit already clear.</summary>
        public bool SingleBitClearsEarly { get; set; }

        /// <summary>How long the chip does not answer after HR: 0 to 1,000,000 µs. Melexis gives no figure; the default is a reset's 1,500.</summary>
        public int RecallMicroseconds
        {
            get => _recallMicroseconds;
            set
            {
                Check.InRange(value, 0, 1_000_000, nameof(RecallMicroseconds));
                _recallMicroseconds = value;
            }
        }

        /// <summary>
        /// Whether INT falls when the next burst conversion starts, as Melexis' guide says. With no interval, it is then high for 10 µs.
        /// By default it stays high until the result is read, as the datasheet says.
        /// </summary>
        public bool IntFallsAtNextConversion { get; set; }

        /// <summary>Whether RM is rejected once INT has fallen by <see cref="IntFallsAtNextConversion"/>. By default the result can still be read.</summary>
        public bool ResultExpiresWithInt { get; set; }

        /// <summary>Whether a field beyond the ADC's range folds back, so that a stronger field reads weaker. By default it clips.</summary>
        public bool FoldsBeyondRange { get; set; }

        /// <summary>Whether, after each reset, the first RM that finds no result lacks the ERROR bit. Its data is old. Later ones are rejected as usual.</summary>
        public bool FirstEarlyReadPasses { get; set; }

        /// <summary>
        /// Whether a burst replaces each channel as soon as it is converted, so that a late RM mixes two measurements.
        /// By default all are replaced together.
        /// </summary>
        public bool BurstIsUnlatched { get; set; }

        /// <summary>By how much a burst's period is longer than the datasheet's formula: 0 to 1,000,000 µs.</summary>
        public int ExtraBurstMicroseconds
        {
            get => _extraBurstMicroseconds;
            set
            {
                Check.InRange(value, 0, 1_000_000, nameof(ExtraBurstMicroseconds));
                _extraBurstMicroseconds = value;
            }
        }

        /// <summary>In how many percent of the replies to RM one bit of X or Y is flipped, as on a disturbed bus.</summary>
        public double FlippedBitPercent
        {
            get => _flippedBitPercent;
            set
            {
                Check.InRange(value, 0, 100, nameof(FlippedBitPercent));
                _flippedBitPercent = value;
            }
        }

        /// <summary>Selects the ID words: 0 to 65,535. Chips with the same number have the same ID, and the default is 0 for all.</summary>
        public int SerialNumber
        {
            get => _serialNumber;
            set
            {
                Check.InRange(value, 0, ushort.MaxValue, nameof(SerialNumber));
                _memory.Preload(ChipMemory.LastIdWord, _memory.GetNvram(ChipMemory.LastIdWord) ^ _serialNumber ^ value);
                _serialNumber = value;
            }
        }

        /// <summary>Whether RT is accepted straight after EX. By default it is rejected during the 1 ms that the datasheet asks for.</summary>
        public bool AcceptsEarlyReset { get; set; }

        /// <summary>Whether D1 and D0 are set in the status of WR, EX, HR, HS and RT, where they mean nothing. By default they are clear.</summary>
        public bool SetsUnusedLengthBits { get; set; }

        /// <summary>Makes the chip as lenient as real ones must be, since Adafruit's drivers work on them: it sets the two traits above.</summary>
        public void UseKindChoices() => AcceptsEarlyReset = SetsUnusedLengthBits = true;

        /// <summary>Gives the part the offsets, unequal axes, drifts and saturation of a typical real one. docs/simulator.md says where each figure comes from.</summary>
        public void UseTypicalPart()
        {
            OffsetX = 30;
            OffsetY = -40;
            OffsetZ = 20;
            OffsetDriftX = -0.03;
            OffsetDriftY = 0.45;
            OffsetDriftZ = 0.30;
            GainMismatchPercent = 1;
            NonOrthogonalityDegrees = 0.3;
            ZIntoXPercent = 0.5;
            ZIntoYPercent = -0.5;
            SensitivityTrim = 0x5543;
            ResidualDriftPercent = -0.02;
            SaturationMillitesla = 50;
        }

        /// <summary>Turns a nominal time into this part's.</summary>
        internal int WithClockError(int microseconds) => (int)((microseconds * (1 + (_clockErrorPercent / 100))) + 0.5);
    }
}
