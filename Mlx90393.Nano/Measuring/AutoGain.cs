using System;

namespace Mlx90393.Nano
{
    /// <summary>
    /// Single measurements at the best gain for the field. It keeps all axes at RES 2, which cannot wrap,
    /// so it rules out the chip's TCMP: use <see cref="Mlx90393Sensor.CompensatesTemperature"/>. It never stores anything.
    /// </summary>
    public sealed class AutoGain
    {
        // Counts: about 1 % of the range, and far above the noise.
        private const int Jump = 250;

        private readonly Mlx90393Sensor _sensor;
        private readonly Measurement _first = new();
        private readonly Measurement _wide = new();
        private Scale _checkedScale;

        // In counts of gain 7. The start value makes the first reading a jump.
        private double _lastNorm = -1e6;

        /// <summary>Takes charge of a sensor's gain and resolution.</summary>
        /// <param name="sensor">The sensor. It stays the caller's to dispose.</param>
        public AutoGain(Mlx90393Sensor sensor)
        {
            Require.NotNull(sensor, nameof(sensor));
            _sensor = sensor;
        }

        /// <summary>
        /// Measures, and sets the gain for the next call. If the result is clipped, or the field's strength has jumped,
        /// it measures again at the widest range. So the result is clipped only if the field is beyond the chip.
        /// </summary>
        /// <param name="channels">What to measure.</param>
        /// <param name="result">The object to fill.</param>
        public void Read(Channels channels, Measurement result)
        {
            Require.NotNull(result, nameof(result));
            result.Clear();
            Require.SomeChannels(channels);
            if (_checkedScale == null || _checkedScale != _sensor.Scale)
            {
                Mlx90393Settings settings = _sensor.GetSettings();
                settings.SetResolution(Resolution.Res2);
                _sensor.Configure(settings);
            }

            _sensor.Read(channels, _first);
            result.CopyFrom(channels == Channels.Temperature ? _first : FollowField(channels));
            _checkedScale = _sensor.Scale;
        }

        // The norm, unlike the largest axis, stays put while the field turns.
        private static double NormInCounts(Measurement result) => Math.Sqrt(result.CountsSquared);

        /// <summary>Returns the measurement to trust, and sets the gain for the next.</summary>
        private Measurement FollowField(Channels channels)
        {
            Measurement trusted = _first;
            Gain gain = _first.Gain;
            double countSize = GainRule.CountSize(gain);
            double norm = NormInCounts(_first) * countSize;

            // Nothing promises that the ADC clips. If it folds, a field that has jumped out of the range reads as a weaker one.
            if (gain != Gain.Level0 && (_first.IsClipped || Math.Abs(norm - _lastNorm) > Jump * countSize))
            {
                _sensor.SetGain(gain = Gain.Level0);
                _sensor.Read(channels, _wide);
                norm = NormInCounts(_wide) * GainRule.CountSize(gain);
                trusted = _first.IsClipped || norm > Scale.ClipLevel * countSize ? _wide : _first;
            }

            _lastNorm = norm;
            Gain next = GainRule.Next(trusted.Gain, norm / GainRule.CountSize(trusted.Gain));
            if (next != gain)
            {
                _sensor.SetGain(next);
            }

            return trusted;
        }
    }
}
