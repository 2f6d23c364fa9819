using System;

namespace Mlx90393.Nano
{
    /// <summary>Turns the chip's words into microtesla and degrees, for one set of settings.</summary>
    internal sealed class Scale
    {
        /// <summary>The ADC ends at about 22,000 counts of RES 2, and a reading this close to that is not trusted.</summary>
        internal const int ClipLevel = 21_500;

        internal const double CountsPerKelvin = 45.2;

        internal readonly Gain Gain;
        internal readonly AxisScale X;
        internal readonly AxisScale Y;
        internal readonly AxisScale Z;

        // A count of register 3 is this share of the sensitivity for each kelvin (Melexis' note on temperature compensation, section 2).
        private const double DriftPerTrim = CountsPerKelvin / (128 * 4096);

        private const int ReferenceCelsius = 35;
        private const int TableCelsius = 25;

        private readonly int _temperatureReference;

        // In counts. No axis can be clipped while the norm is below this.
        private readonly double _leastClippedSquared;

        // The factory's trim for below and above 35 °C, or 0 if the chip compensates by itself.
        private readonly int _driftTrim;

        internal Scale(Mlx90393Settings settings, int temperatureReference)
        {
            Gain = settings.Gain;
            bool compensated = settings.TemperatureCompensation;
            _temperatureReference = temperatureReference;
            _driftTrim = compensated ? 0 : settings.Words[3];

            // Datasheet tables 17 (25 °C) and 18 (35 °C, to which the chip's compensation refers), and note 11.
            double factor = GainRule.CountSize(Gain) * (settings.HallConfiguration == HallConfiguration.TwoPhase ? 98.0 / 75 : 1);
            double xy = factor * (compensated ? 0.1573 : 0.150);
            double z = factor * (compensated ? 0.2534 : 0.242);
            X = new AxisScale(xy, settings.GetResolution(0), compensated);
            Y = new AxisScale(xy, settings.GetResolution(1), compensated);
            Z = new AxisScale(z, settings.GetResolution(2), compensated);
            double least = Math.Min(X.ClipLevel, Math.Min(Y.ClipLevel, Z.ClipLevel));
            _leastClippedSquared = least * least;
        }

        /// <summary>Fills in the sample's <see cref="Sample.Axes"/> from a reply to RM, and their quality.</summary>
        internal void Decode(byte[] reply, Sample sample)
        {
            // From the end, because the temperature may come first.
            int index = reply.Length;
            Channels axes = sample.Axes;
            double compensation = sample.Compensation;
            double squared = 0;
            AxisScale axis;
            double counts;
            if ((axes & Channels.Z) != 0)
            {
                index -= 2;
                axis = Z;
                counts = (((reply[index] << 8) | reply[index + 1]) ^ axis.SignBit) - axis.Zero;
                sample.Z = counts * axis.PerCount * compensation;
                squared = counts * counts;
            }

            if ((axes & Channels.Y) != 0)
            {
                index -= 2;
                axis = Y;
                counts = (((reply[index] << 8) | reply[index + 1]) ^ axis.SignBit) - axis.Zero;
                sample.Y = counts * axis.PerCount * compensation;
                squared += counts * counts;
            }

            if ((axes & Channels.X) != 0)
            {
                index -= 2;
                axis = X;
                counts = (((reply[index] << 8) | reply[index + 1]) ^ axis.SignBit) - axis.Zero;
                sample.X = counts * axis.PerCount * compensation;
                squared += counts * counts;
            }

            sample.CountsSquared = squared;
            sample.Quality = squared >= _leastClippedSquared && FindClipped(sample) != Channels.None ? SampleQuality.Clipped : SampleQuality.Good;
        }

        /// <summary>The axes of a decoded sample that are at the end of their range.</summary>
        internal Channels FindClipped(Sample sample)
        {
            double compensation = sample.Compensation;
            Channels clipped = (X.IsClipped(sample.X / compensation) ? Channels.X : Channels.None)
                | (Y.IsClipped(sample.Y / compensation) ? Channels.Y : Channels.None)
                | (Z.IsClipped(sample.Z / compensation) ? Channels.Z : Channels.None);
            return clipped & sample.Axes;
        }

        /// <summary>The temperature in a reply to RM, which has it first.</summary>
        internal double ToCelsius(byte[] reply) => ReferenceCelsius + ((((reply[1] << 8) | reply[2]) - _temperatureReference) / CountsPerKelvin);

        /// <summary>By how much the chip is less sensitive at this temperature than at that of the datasheet's table.</summary>
        internal double CompensationAt(double celsius) => LossAt(celsius) / LossAt(TableCelsius);

        private double LossAt(double celsius)
        {
            int trim = celsius > ReferenceCelsius ? _driftTrim >> 8 : _driftTrim & 0xFF;
            double loss = 1 + (trim * DriftPerTrim * (celsius - ReferenceCelsius));

            // Only a trim that somebody has overwritten gets this far, and the boards throw on a division by zero.
            return loss > 0.1 ? loss : 0.1;
        }
    }
}
