using System;
using Mlx90393.Nano;

namespace RotaryDemo
{
    /// <summary>The steps that report on the field as the chip measures it. None of them can fail.</summary>
    internal sealed class SignalProbes
    {
        private const int NoiseSamples = 64;

        // Microtesla. X and Y end at 13,200 at gain 7, and this leaves room for the difference between the gains.
        private const double BeyondRange = 14_000;

        private readonly ChipAccess _chip;
        private readonly Measurement _result = new();

        internal SignalProbes(ChipAccess chip) => _chip = chip;

        /// <summary>Takes the size of the field in the XY plane, which a turning magnet hardly changes.</summary>
        internal Finding Noise()
        {
            Gain gain = ConfigureBestGain(Oversampling.Osr0, DigitalFilter.Filter5);
            double[] plane = new double[NoiseSamples];
            double[] z = new double[NoiseSamples];
            for (int i = 0; i < NoiseSamples; i++)
            {
                _chip.Sensor.Read(Channels.XYZ, _result);
                if (_result.IsClipped)
                {
                    return Finding.Skip("the field is out of range");
                }

                plane[i] = Math.Sqrt((_result.X * _result.X) + (_result.Y * _result.Y));
                z[i] = _result.Z;
            }

            return Finding.Report(
                "XY " + Words.Number(Scatter(plane), 1) + " and Z " + Words.Number(Scatter(z), 1) + " uT rms at filter 5, gain " + ((int)gain).ToString());
        }

        internal Finding Coil()
        {
            ConfigureBestGain(Oversampling.Osr3, DigitalFilter.Filter7);
            try
            {
                return Finding.Report("moves Z by " + Words.Number(_chip.Sensor.SelfTest(), 1) + " uT");
            }
            catch (InvalidOperationException)
            {
                return Finding.Skip("the field is out of range");
            }
        }

        /// <summary>Reads a field that gain 7 cannot hold, between two readings at gain 0 that show it to be still.</summary>
        internal Finding Overrange()
        {
            if (ReadAt(Gain.Level0, Channels.XY).IsClipped)
            {
                return Finding.Skip("the field is out of range");
            }

            Channels axis = Math.Abs(_result.X) > Math.Abs(_result.Y) ? Channels.X : Channels.Y;
            double field = ValueOf(axis);
            string beyond = ReadAt(Gain.Level7, axis).IsClipped ? "clips" : "folds to " + Words.Number(ValueOf(axis) / 1000, 1) + " mT";
            bool still = !ReadAt(Gain.Level0, axis).IsClipped && Math.Abs(ValueOf(axis) - field) < 0.01 * Math.Abs(field);
            return still && Math.Abs(field) > BeyondRange
                ? Finding.Report("at gain 7, " + Words.Number(field / 1000, 1) + " mT " + beyond)
                : Finding.Skip("it needs a still field of over 14 mT on X or Y");
        }

        /// <summary>The noise in a series. Third differences remove a smooth change, and multiply the variance by 1 + 9 + 9 + 1.</summary>
        private static double Scatter(double[] series)
        {
            double squares = 0;
            for (int i = 3; i < series.Length; i++)
            {
                double difference = series[i] - (3 * series[i - 1]) + (3 * series[i - 2]) - series[i - 3];
                squares += difference * difference;
            }

            return Math.Sqrt(squares / (20 * (series.Length - 3)));
        }

        private Gain ConfigureBestGain(Oversampling oversampling, DigitalFilter filter)
        {
            _chip.Configure(Gain.Level0, Oversampling.Osr0, DigitalFilter.Filter2);
            new AutoGain(_chip.Sensor).Read(Channels.XYZ, _result);
            Gain gain = _chip.Sensor.GetSettings().Gain;
            _chip.Configure(gain, oversampling, filter);
            return gain;
        }

        private Measurement ReadAt(Gain gain, Channels channels)
        {
            _chip.Configure(gain, Oversampling.Osr0, DigitalFilter.Filter2);
            _chip.Sensor.Read(channels, _result);
            return _result;
        }

        private double ValueOf(Channels axis) => axis == Channels.X ? _result.X : _result.Y;
    }
}
