using System;

namespace Mlx90393.Nano.Simulator
{
    /// <summary>The signal path: from a field and a temperature to the 16-bit words that RM returns.</summary>
    internal sealed class Converter
    {
        private const double CodesPerKelvin = 45.2;
        private const int AdcLimit = 88_000;
        private const int InternalZero = 0x20000;

        // Microtesla for each count, relative to GAIN_SEL 7.
        private static readonly double[] GainFactors = { 5, 4, 3, 2.5, 2, 5.0 / 3, 4.0 / 3, 1 };

        // RMS noise in tenths of a microtesla, at [4 × DIG_FILT + OSR]. Read from datasheet figures 2 and 3.
        private static readonly byte[] PlanarNoise =
        {
            51, 35, 25, 17, 41, 28, 21, 14, 30, 22, 15, 11, 23, 16, 11, 8, 16, 11, 8, 6, 11, 8, 6, 4, 8, 6, 4, 3, 6, 4, 3, 2,
        };

        private static readonly byte[] AxialNoise =
        {
            77, 53, 38, 26, 61, 45, 31, 23, 46, 34, 24, 16, 35, 24, 17, 12, 25, 18, 12, 9, 17, 12, 9, 6, 12, 9, 6, 5, 9, 6, 5, 4,
        };

        private readonly ChipMemory _memory;
        private readonly ChipTraits _traits;
        private readonly SeededRandom _noise;
        private int _temperatureCode;

        public Converter(ChipMemory memory, ChipTraits traits, int seed)
        {
            _memory = memory;
            _traits = traits;
            _noise = new SeededRandom(seed, RandomStream.Noise);
        }

        public IField Field { get; set; }

        public double Celsius { get; set; } = 25;

        public int Convert(int channel, long time)
        {
            if (channel == Channel.T)
            {
                _temperatureCode = Round(Clamp(_memory.ReferenceTemperature + ((Celsius - 35) * CodesPerKelvin), 0, 0xFFFF));
                return _temperatureCode;
            }

            double counts = (Sense(channel, time) + Noise(channel)) / MicroteslaPerCount(channel);
            if (!SettingsAreUsable())
            {
                // Real chips give wrong values and no error. These look plausible, and are wrong in norm and in angle.
                counts = (counts * (0.2 + (0.2 * channel))) + 700;
            }

            // The output is a 16-bit window on a 19-bit value, so RES 0 and 1 wrap well before the ADC clips.
            int word = ((InternalZero + Limit(counts)) >> _memory.Resolution(channel)) & 0xFFFF;
            return _memory.Compensated ? Compensate(channel, word) : word;
        }

        private static int Round(double value) => (int)(value < 0 ? value - 0.5 : value + 0.5);

        private static double Clamp(double value, double low, double high) => value < low ? low : value > high ? high : value;

        // The plates lose sensitivity with heat, at the rate that the factory trim makes up for.
        private double Drift(double celsius)
        {
            int trim = celsius > 35 ? _traits.SensitivityTrim >> 8 : _traits.SensitivityTrim & 0xFF;
            return 1 + (trim * (celsius - 35) * CodesPerKelvin / (128 * 4096));
        }

        private int Limit(double counts)
        {
            if (!_traits.FoldsBeyondRange)
            {
                return Round(Clamp(counts, -AdcLimit, AdcLimit));
            }

            // A triangle wave: the value is mirrored at each end of the range.
            int whole = Round(Clamp(counts, -1e9, 1e9));
            int phase = ((whole < 0 ? -whole : whole) + AdcLimit) % (4 * AdcLimit);
            int folded = phase <= 2 * AdcLimit ? phase - AdcLimit : (3 * AdcLimit) - phase;
            return whole < 0 ? -folded : folded;
        }

        private double Sense(int axis, long time)
        {
            double warming = Celsius - 25;
            double field = Saturate(FieldAlong(axis, time)) * (1 + (warming * _traits.ResidualDriftPercent / 100));
            if (axis == Channel.X)
            {
                return field + _traits.OffsetX + (warming * _traits.OffsetDriftX);
            }

            if (axis == Channel.Y)
            {
                return (field * (1 + (_traits.GainMismatchPercent / 100))) + _traits.OffsetY + (warming * _traits.OffsetDriftY);
            }

            return field + _traits.OffsetZ + (warming * _traits.OffsetDriftZ) + (_memory.SelfTest ? _traits.SelfTestMicrotesla : 0);
        }

        private double FieldAlong(int axis, long time)
        {
            Field.Sample(time, out double x, out double y, out double z);
            if (axis == Channel.X)
            {
                return x + (z * _traits.ZIntoXPercent / 100);
            }

            if (axis == Channel.Z)
            {
                return z;
            }

            double lean = _traits.NonOrthogonalityDegrees * (Math.PI / 180);
            return (y * Math.Cos(lean)) + (x * Math.Sin(lean)) + (z * _traits.ZIntoYPercent / 100);
        }

        // The datasheet gives only the onset. This curve leaves the straight line there without a kink, and levels off at twice that.
        private double Saturate(double microtesla)
        {
            double onset = 1000 * _traits.SaturationMillitesla;
            double size = microtesla < 0 ? -microtesla : microtesla;
            if (onset == 0 || size <= onset)
            {
                return microtesla;
            }

            double sensed = onset * (2 - (onset / size));
            return microtesla < 0 ? -sensed : sensed;
        }

        private double Noise(int axis)
        {
            byte[] tenths = axis == Channel.Z ? AxialNoise : PlanarNoise;
            return _traits.Noise ? _noise.Gaussian() * tenths[(4 * _memory.Filter) + _memory.Oversampling] / 10 : 0;
        }

        // Datasheet table 17 and its note 11, for 25 °C.
        private double MicroteslaPerCount(int axis)
        {
            double finest = _memory.HallConfiguration == 0
                ? (axis == Channel.Z ? 0.316 : 0.196)
                : (axis == Channel.Z ? 0.242 : 0.150);
            return finest * GainFactors[_memory.Gain] * Drift(Celsius) / Drift(25);
        }

        // HALLCONF 0xC forbids (OSR, DIG_FILT) = (0, 0), (0, 1) and (1, 0). Only 0xC and 0 are documented at all.
        private bool SettingsAreUsable() =>
            _memory.HallConfiguration == 0 || (_memory.HallConfiguration == 0xC && _memory.Oversampling + _memory.Filter > 1);

        // Melexis' application note on temperature compensation, section 2. An overflow wraps.
        private int Compensate(int axis, int word)
        {
            int value = (word ^ 0x8000) - _memory.Offset(axis);
            int warming = _temperatureCode - _memory.ReferenceTemperature;
            int factor = ((warming > 0 ? _memory.HotTrim : _memory.ColdTrim) * warming) >> 7;
            return (0x8000 + value + (int)(((long)value * factor) >> 12)) & 0xFFFF;
        }
    }
}
