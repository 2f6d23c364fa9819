using System;

namespace Mlx90393.Nano
{
    /// <summary>
    /// Single measurements at the best gain for the field. It keeps all axes at RES 2, which cannot wrap,
    /// so it rules out temperature compensation. It never stores anything.
    /// </summary>
    public sealed class AutoGain
    {
        private readonly Mlx90393Sensor _sensor;
        private Scale _checkedScale;

        /// <summary>Takes charge of a sensor's gain and resolution.</summary>
        /// <param name="sensor">The sensor. It stays the caller's to dispose.</param>
        public AutoGain(Mlx90393Sensor sensor)
        {
            Require.NotNull(sensor, nameof(sensor));
            _sensor = sensor;
        }

        /// <summary>
        /// Measures, again at the widest range if that clipped, and sets the gain for the next call.
        /// The result is clipped only if the field is beyond the chip.
        /// </summary>
        /// <param name="channels">What to measure.</param>
        /// <param name="result">The object to fill.</param>
        public void Read(Channels channels, Measurement result)
        {
            Require.NotNull(result, nameof(result));
            result.Held = Channels.None;
            Require.SomeChannels(channels);
            if (_checkedScale != _sensor.Registers.Scale || _sensor.Registers.Settings == null)
            {
                Mlx90393Settings settings = _sensor.GetSettings();
                settings.SetResolution(Resolution.Res2);
                _sensor.Configure(settings);
            }

            _sensor.Read(channels, result);
            if (result.IsClipped && result.Scale.Gain != Gain.Level0)
            {
                _sensor.SetGain(Gain.Level0);
                _sensor.Read(channels, result);
            }

            // The norm, unlike the largest axis, stays put while the field turns.
            double squares = 0;
            for (int axis = 0; axis < 3; axis++)
            {
                double counts = result.Holds(axis) ? result.GetCounts(axis) : 0;
                squares += counts * counts;
            }

            Gain next = GainRule.Next(result.Scale.Gain, Math.Sqrt(squares));
            if (next != result.Scale.Gain && channels != Channels.Temperature)
            {
                _sensor.SetGain(next);
            }

            _checkedScale = _sensor.Registers.Scale;
        }
    }
}
