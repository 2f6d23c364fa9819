using System;

namespace Mlx90393.Nano.Sampling
{
    /// <summary>The settings that the user wants the chip to have, and the means to give it those.</summary>
    internal sealed class SensorSetup
    {
        private const int SettingWords = 3;

        // Fields of registers 1 and 2. They are set as whole words, because each property of the settings takes a board 0.1 ms.
        private const int CompensationTriggerAndInterval = 0x0C3F;
        private const int Resolutions = 0x07E0;
        private const int Res1 = 0x02A0;
        private const int FilterAndOversampling = 0x001F;
        private const int Filter2 = 0x0008;

        private readonly Mlx90393Sensor _sensor;
        private Mlx90393Settings _wanted = BaseSettings();

        /// <summary>The sensor's scale after the last <see cref="Apply"/>, or null if it has other settings by our doing.</summary>
        private Scale _applied;

        /// <summary>The bits of register 2 in which the last <see cref="Apply"/> put the shortest filter.</summary>
        private int _overridden;

        internal SensorSetup(Mlx90393Sensor sensor) => _sensor = sensor;

        /// <summary>A copy of the wanted settings, with any change that was made on the sensor directly.</summary>
        internal Mlx90393Settings GetWanted()
        {
            Scale scale = _sensor.Scale;
            bool wasChanged = _applied != null && scale != null && scale != _applied;
            Mlx90393Settings settings = wasChanged ? _sensor.GetSettings() : new Mlx90393Settings(_wanted.Words);
            settings.Words[2] = (settings.Words[2] & ~_overridden) | (_wanted.Words[2] & _overridden);
            return settings;
        }

        internal void Want(Mlx90393Settings settings)
        {
            _wanted = settings;
            _applied = null;
        }

        internal void RestoreDefaults() => Want(BaseSettings());

        /// <summary>Call this before changing the sensor for a while, so that the change is not taken for the user's.</summary>
        internal void Suspend() => Want(GetWanted());

        /// <summary>Gives the chip the wanted settings, as far as the plan allows.</summary>
        internal void Apply(SamplingPlan plan, Gain gain)
        {
            Suspend();
            Mlx90393Settings settings = WithOtherWords(_wanted);
            int[] words = settings.Words;
            _overridden = plan.ShortensFilter ? FilterAndOversampling : 0;
            words[1] &= ~CompensationTriggerAndInterval;
            words[2] = (words[2] & ~(Resolutions | _overridden)) | (Res1 * (int)plan.Resolution) | (Filter2 & _overridden);
            settings.Gain = gain;
            _sensor.Change(settings);
            _applied = _sensor.Scale;
        }

        /// <summary>Changes only the gain of what <see cref="Apply"/> has given the chip, which must be idle.</summary>
        internal void SetGain(Gain gain)
        {
            _sensor.SetGainBetweenSamples(gain);
            _applied = _sensor.Scale;
        }

        /// <summary>Writes and verifies the settings of Melexis' example, and returns whether the NVRAM holds them too.</summary>
        internal bool ApplyBaseSettings()
        {
            Suspend();
            _sensor.Configure(GetBaseSettings());
            return _sensor.IsStored(0) && _sensor.IsStored(1) && _sensor.IsStored(2);
        }

        internal Mlx90393Settings GetBaseSettings() => WithOtherWords(BaseSettings());

        // Registers 0 to 2 of the guide's rotary example: gain 5, HALLCONF 0xC, OSR 0, filter 5, RES 1.
        private static Mlx90393Settings BaseSettings() => new(new[] { 0x005C, 0x0000, 0x02B4 });

        private Mlx90393Settings WithOtherWords(Mlx90393Settings settings)
        {
            Mlx90393Settings all = _sensor.GetSettings();
            int trim = all.Words[0] & Mlx90393Settings.AnalogTrim;
            Array.Copy(settings.Words, all.Words, SettingWords);
            all.Words[0] = (all.Words[0] & ~Mlx90393Settings.AnalogTrim) | trim;
            return all;
        }
    }
}
