namespace Mlx90393.Nano.Simulator
{
    /// <summary>What differs from one part or circuit to the next. The defaults are an ideal part with the datasheet's noise.</summary>
    public sealed class ChipTraits
    {
        private double _clockErrorPercent;

        internal ChipTraits()
        {
        }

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

        /// <summary>Turns a nominal time into this part's.</summary>
        internal int Stretch(int microseconds) => (int)((microseconds * (1 + (_clockErrorPercent / 100))) + 0.5);
    }
}
