using System;

namespace Mlx90393.Nano
{
    /// <summary>
    /// A copy of the chip's settings. Get one from <see cref="Mlx90393Sensor.GetSettings"/>, change it,
    /// and pass it to <see cref="Mlx90393Sensor.Configure"/>. Bits that no property names are kept.
    /// </summary>
    public sealed class Mlx90393Settings
    {
        internal const int WordCount = 10;

        /// <summary>The bits of register 0 that the factory trims.</summary>
        internal const int AnalogTrim = 0xFE00;

        /// <summary>Registers 0 to 9 (datasheet fig. 23).</summary>
        internal readonly int[] Words = new int[WordCount];

        /// <summary>Register 3 is trimmed for each part, so it moves to another chip only if it was set on purpose.</summary>
        internal bool DriftEdited;

        private const int FirstOffset = 4;
        private const int NoOffset = 0x8000;
        private const int IntervalStep = 20;

        internal Mlx90393Settings(int[] words) => Array.Copy(words, Words, words.Length);

        /// <summary>The analog gain of all three axes.</summary>
        public Gain Gain { get => (Gain)Get(0, 4, 7); set => Set(0, 4, 7, (int)value); }

        /// <summary>How the Hall plates are spun.</summary>
        public HallConfiguration HallConfiguration { get => (HallConfiguration)Get(0, 0, 15); set => Set(0, 0, 15, (int)value); }

        /// <summary>Z_SERIES: connects the Hall plates in series for Z. Melexis recommends false.</summary>
        public bool ZSeries { get => IsSet(0, 7); set => Set(0, 7, value); }

        /// <summary>BIST: powers the coil that adds a field along Z. See <see cref="Mlx90393Sensor.SelfTest"/>.</summary>
        public bool SelfTestCoil { get => IsSet(0, 8); set => Set(0, 8, value); }

        /// <summary>The gap between conversions in burst and wake-on-change mode: 0 to 1260 ms, in steps of 20.</summary>
        public int BurstIntervalMilliseconds
        {
            get => Get(1, 0, 63) * IntervalStep;
            set
            {
                Require.That(value >= 0 && value <= 1260 && value % IntervalStep == 0, "BurstIntervalMilliseconds must be 0 to 1260 ms, in steps of 20.");
                Set(1, 0, 63, value / IntervalStep);
            }
        }

        /// <summary>BURST_SEL: what a trigger measures. <see cref="Mlx90393Sensor.StartTrigger"/> sets it.</summary>
        public Channels TriggerChannels { get => (Channels)Get(1, 6, 15); set => Set(1, 6, 15, (int)value); }

        /// <summary>TCMP_EN: corrects the sensitivity for temperature, and subtracts the offsets. It needs RES 0 or 1.</summary>
        public bool TemperatureCompensation { get => IsSet(1, 10); set => Set(1, 10, value); }

        /// <summary>EXT_TRIG: a pulse on INT/TRIG starts a measurement. <see cref="Mlx90393Sensor.StartTrigger"/> sets it; any other start, and a stop, clear it.</summary>
        public bool ExternalTrigger { get => IsSet(1, 11); set => Set(1, 11, value); }

        /// <summary>WOC_DIFF: wake-on-change compares with the previous sample instead of the first.</summary>
        public bool DifferentialWake { get => IsSet(1, 12); set => Set(1, 12, value); }

        /// <summary>Which bus the chip listens to. A choice that would lock out the bus in use is refused.</summary>
        public BusSelection BusSelection { get => IsSet(1, 14) ? (BusSelection)Get(1, 13, 3) : BusSelection.Either; set => Set(1, 13, 3, (int)value); }

        /// <summary>TRIG_INT_SEL: makes INT/TRIG a second interrupt output instead of the trigger input.</summary>
        public bool SecondInterrupt { get => IsSet(1, 15); set => Set(1, 15, value); }

        /// <summary>The oversampling of the magnetic axes.</summary>
        public Oversampling Oversampling { get => (Oversampling)Get(2, 0, 3); set => Set(2, 0, 3, (int)value); }

        /// <summary>The averaging of the magnetic axes.</summary>
        public DigitalFilter Filter { get => (DigitalFilter)Get(2, 2, 7); set => Set(2, 2, 7, (int)value); }

        /// <summary>The resolution of X.</summary>
        public Resolution ResolutionX { get => (Resolution)GetResolution(0); set => Set(2, 5, 3, (int)value); }

        /// <summary>The resolution of Y.</summary>
        public Resolution ResolutionY { get => (Resolution)GetResolution(1); set => Set(2, 7, 3, (int)value); }

        /// <summary>The resolution of Z.</summary>
        public Resolution ResolutionZ { get => (Resolution)GetResolution(2); set => Set(2, 9, 3, (int)value); }

        /// <summary>OSR2: the oversampling of the temperature.</summary>
        public Oversampling TemperatureOversampling { get => (Oversampling)Get(2, 11, 3); set => Set(2, 11, 3, (int)value); }

        /// <summary>SENS_TC_LT, 0 to 255: the factory's trim of the compensation up to 35 °C.</summary>
        public int ColdDrift { get => Get(3, 0, 255); set => Set(3, 0, 255, value); }

        /// <summary>SENS_TC_HT, 0 to 255: the factory's trim of the compensation above 35 °C.</summary>
        public int HotDrift { get => Get(3, 8, 255); set => Set(3, 8, 255, value); }

        /// <summary>The counts that <see cref="TemperatureCompensation"/> subtracts from X, within ±32,767.</summary>
        public int OffsetX { get => GetOffset(0); set => SetOffset(0, value); }

        /// <summary>The counts that <see cref="TemperatureCompensation"/> subtracts from Y, within ±32,767.</summary>
        public int OffsetY { get => GetOffset(1); set => SetOffset(1, value); }

        /// <summary>The counts that <see cref="TemperatureCompensation"/> subtracts from Z, within ±32,767.</summary>
        public int OffsetZ { get => GetOffset(2); set => SetOffset(2, value); }

        /// <summary>Sets the resolution of all three axes.</summary>
        /// <param name="resolution">The resolution.</param>
        public void SetResolution(Resolution resolution) => ResolutionX = ResolutionY = ResolutionZ = resolution;

        /// <summary>The typical time of a single measurement. A chip's clock may be 10 % off.</summary>
        /// <param name="channels">What is measured.</param>
        /// <returns>Microseconds from the command to the result.</returns>
        public int GetConversionMicroseconds(Channels channels)
        {
            Require.SomeChannels(channels);
            return Timing.SingleOverhead + Timing.Conversion(this, channels);
        }

        /// <summary>The field that one count of an axis stands for, by the datasheet's tables.</summary>
        /// <param name="axis">X, Y or Z.</param>
        /// <returns>Microtesla.</returns>
        public double GetStep(Channels axis) => GetScale(axis).PerCount;

        /// <summary>The strongest field that an axis can measure. Beyond that, RES 0 and 1 wrap, and RES 2 and 3 are clipped.</summary>
        /// <param name="axis">X, Y or Z.</param>
        /// <returns>Microtesla, either way.</returns>
        public double GetRange(Channels axis)
        {
            AxisScale scale = GetScale(axis);
            return scale.ClipLevel * scale.PerCount;
        }

        /// <summary>A register as these settings have it. Nothing is sent to the chip.</summary>
        /// <param name="address">0 to 9.</param>
        /// <returns>The word.</returns>
        public ushort GetWord(int address)
        {
            Require.InRange(address, 0, WordCount - 1, nameof(address));
            return (ushort)Words[address];
        }

        internal int GetResolution(int axis) => Get(2, 5 + (2 * axis), 3);

        /// <summary>A copy that is fit for the chip that now has <paramref name="present"/>, and keeps that chip's drift trim.</summary>
        internal Mlx90393Settings CopyFor(Mlx90393Settings present)
        {
            Mlx90393Settings copy = new(Words);
            copy.FillInOffsets();
            copy.Words[3] = (DriftEdited ? this : present).Words[3];
            return copy;
        }

        /// <summary>The factory's offset of 0 would mean −32,768 counts to the compensation, so it is taken as none.</summary>
        internal void FillInOffsets()
        {
            for (int axis = 0; axis < 3 && TemperatureCompensation; axis++)
            {
                SetOffset(axis, GetOffset(axis));
            }
        }

        private AxisScale GetScale(Channels axis)
        {
            Require.That(axis is Channels.X or Channels.Y or Channels.Z, "Choose one axis.");
            Scale scale = new(this, 0);
            return axis == Channels.X ? scale.X : axis == Channels.Y ? scale.Y : scale.Z;
        }

        private int GetOffset(int axis) => Words[FirstOffset + axis] == 0 ? 0 : Words[FirstOffset + axis] - NoOffset;

        private void SetOffset(int axis, int value)
        {
            Require.InRange(value, -32767, 32767, nameof(value));
            Words[FirstOffset + axis] = value + NoOffset;
        }

        private int Get(int address, int shift, int max) => (Words[address] >> shift) & max;

        private bool IsSet(int address, int bit) => Get(address, bit, 1) != 0;

        private void Set(int address, int bit, bool value) => Set(address, bit, 1, value ? 1 : 0);

        private void Set(int address, int shift, int max, int value)
        {
            Require.InRange(value, 0, max, nameof(value));
            Words[address] = (Words[address] & ~(max << shift)) | (value << shift);
            DriftEdited |= address == 3;
        }
    }
}
