using System;
using Mlx90393.Nano;

namespace RotaryDemo
{
    /// <summary>The steps that report on the field as the chip measures it. They need it still, and none of them can fail.</summary>
    internal sealed class SignalProbes
    {
        private const int NoiseSamples = 48;
        private const int AveragedSamples = 4;

        // The datasheet's gains are nominal, and a scale that is a little off changes no angle.
        private const double ScaleTolerance = 0.02;

        // Microtesla. X and Y end at 13,200 at gain 7, and this leaves room for the difference between the gains.
        private const double BeyondRange = 14_000;

        private readonly ChipAccess _chip;
        private readonly Measurement _result = new();

        internal SignalProbes(ChipAccess chip) => _chip = chip;

        /// <summary>The differences between readings leave out any drift, and have twice the variance of one reading.</summary>
        internal Finding Noise()
        {
            Gain gain = _chip.FindBestGain();
            _chip.Configure(gain, Oversampling.Osr0, DigitalFilter.Filter5);
            double plane = 0;
            double z = 0;
            Field last = Average(1);
            for (int i = 0; i < NoiseSamples; i++)
            {
                Field field = Average(1);
                plane += (Square(field.X - last.X) + Square(field.Y - last.Y)) / (4 * NoiseSamples);
                z += Square(field.Z - last.Z) / (2 * NoiseSamples);
                last = field;
            }

            return Finding.Report(
                "XY " + Words.Number(Math.Sqrt(plane), 1) + " and Z " + Words.Number(Math.Sqrt(z), 1) + " uT rms at filter 5, gain " + ((int)gain).ToString());
        }

        internal Finding Coil()
        {
            _chip.Configure(_chip.FindBestGain(), Oversampling.Osr3, DigitalFilter.Filter7);
            return Finding.Report("moves Z by " + Words.Number(_chip.Sensor.SelfTest(), 1) + " uT");
        }

        /// <summary>Reads the field at each gain that holds it, and at the shortest and the longest filter. A calibration takes these for the same.</summary>
        internal Finding Offsets()
        {
            Gain best = _chip.FindBestGain();
            Field reference = Average(best, DigitalFilter.Filter5);
            double gains = 0;
            for (Gain gain = Gain.Level0; gain < best; gain++)
            {
                gains = Math.Max(gains, Shift(Average(gain, DigitalFilter.Filter5), reference));
            }

            double filters = Math.Max(Shift(Average(best, DigitalFilter.Filter2), reference), Shift(Average(best, DigitalFilter.Filter7), reference));
            string text = "they change by " + Words.Number(gains, 1) + " uT over gains 0 to " + ((int)best).ToString() + ", " + Words.Number(filters, 1) + " over filters 2 to 7";
            return Math.Max(gains, filters) > reference.Tolerance ? Finding.Warn(text) : Finding.Report(text);
        }

        /// <summary>Reads a field that gain 7 cannot hold.</summary>
        internal Finding Overrange()
        {
            Field field = Average(Gain.Level0, DigitalFilter.Filter2);
            bool isX = Math.Abs(field.X) > Math.Abs(field.Y);
            double strongest = isX ? field.X : field.Y;
            if (Math.Abs(strongest) < BeyondRange)
            {
                return Finding.Skip("it needs over 14 mT on X or Y");
            }

            _chip.Configure(Gain.Level7, Oversampling.Osr0, DigitalFilter.Filter2);
            _chip.Sensor.Read(isX ? Channels.X : Channels.Y, _result);
            string beyond = _result.IsClipped ? "clips" : "folds to " + Words.Number((isX ? _result.X : _result.Y) / 1000, 1) + " mT";
            return Finding.Report("at gain 7, " + Words.Number(strongest / 1000, 1) + " mT " + beyond);
        }

        private static double Square(double value) => value * value;

        /// <summary>What is left between two fields once a small difference in scale is taken out.</summary>
        private static double Shift(Field field, Field reference)
        {
            double squared = reference.Dot(reference);
            double scale = squared > 0 ? field.Dot(reference) / squared : 1;
            return field.DistanceTo(reference, Math.Max(1 - ScaleTolerance, Math.Min(1 + ScaleTolerance, scale)));
        }

        private Field Average(Gain gain, DigitalFilter filter)
        {
            _chip.Configure(gain, Oversampling.Osr0, filter);
            return Average(AveragedSamples);
        }

        private Field Average(int samples)
        {
            double x = 0;
            double y = 0;
            double z = 0;
            for (int i = 0; i < samples; i++)
            {
                _chip.Sensor.Read(Channels.XYZ, _result);
                x += _result.X;
                y += _result.Y;
                z += _result.Z;
            }

            return new Field(x / samples, y / samples, z / samples);
        }
    }
}
