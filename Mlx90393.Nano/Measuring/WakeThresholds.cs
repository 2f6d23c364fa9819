namespace Mlx90393.Nano
{
    /// <summary>The thresholds of wake-on-change, in microtesla and °C. The chip takes counts, so they are converted for each new scale.</summary>
    internal sealed class WakeThresholds
    {
        private const int XyRegister = 7;
        private const int ZRegister = 8;
        private const int TemperatureRegister = 9;

        private readonly double _xy;
        private readonly double _z;
        private readonly double _temperature;

        internal WakeThresholds(double xy, double z, double temperature)
        {
            _xy = xy;
            _z = z;
            _temperature = temperature;
        }

        internal static WakeThresholds ReadFrom(Mlx90393Settings settings, Scale scale, Channels channels) => new(
            settings.Words[XyRegister] * XyCount(scale, channels),
            settings.Words[ZRegister] * scale.Z.PerCount,
            settings.Words[TemperatureRegister] / Scale.CountsPerKelvin);

        internal void WriteTo(Mlx90393Settings settings, Scale scale, Channels channels)
        {
            settings.Words[XyRegister] = ToWord(_xy / XyCount(scale, channels));
            settings.Words[ZRegister] = ToWord(_z / scale.Z.PerCount);
            settings.Words[TemperatureRegister] = ToWord(_temperature * Scale.CountsPerKelvin);
        }

        private static double XyCount(Scale scale, Channels channels) => ((channels & Channels.X) != 0 ? scale.X : scale.Y).PerCount;

        // No difference of two words exceeds the largest threshold, so clamping changes nothing.
        private static int ToWord(double counts) => counts < ushort.MaxValue ? (int)(counts + 0.5) : ushort.MaxValue;
    }
}
