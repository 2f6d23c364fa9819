using Mlx90393.Nano.Protocol;

namespace Mlx90393.Nano
{
    /// <summary>How long the chip takes, in microseconds (datasheet table 8).</summary>
    internal static class Timing
    {
        internal const int Standby = 220;
        internal const int Activation = 360;
        internal const int Ending = 100;
        internal const int SingleOverhead = Standby + Activation + Ending;

        /// <summary>The longest conversion, 202 ms, on the slowest chip.</summary>
        internal const int LongestConversion = 230_000;

        /// <summary>EX may take effect only after a conversion and the longest burst interval, 1,260 ms (datasheet figure 4).</summary>
        internal const int LongestExit = LongestConversion + 1_400_000;

        /// <summary>One magnetic axis. This is also the time from one axis to the next.</summary>
        internal static int Axis(Mlx90393Settings settings) =>
            67 + ((64 << (int)settings.Oversampling) * (2 + (1 << (int)settings.Filter)));

        internal static int Temperature(Mlx90393Settings settings) => 67 + (192 << (int)settings.TemperatureOversampling);

        /// <summary>All the channels, without overhead. The compensation needs the temperature, asked for or not.</summary>
        internal static int Conversion(Mlx90393Settings settings, Channels channels)
        {
            bool temperature = (channels & Channels.Temperature) != 0 || settings.TemperatureCompensation;
            return (Count(channels & Channels.XYZ) * Axis(settings)) + (temperature ? Temperature(settings) : 0);
        }

        /// <summary>From one result to the next, or for a single measurement from the command to the result.</summary>
        internal static int Period(Mlx90393Settings settings, Channels channels, Mode mode)
        {
            int interval = settings.BurstIntervalMilliseconds * 1000;
            int overhead = mode < Mode.WakeOnChange ? SingleOverhead
                : interval == 0 ? Ending
                : interval + (mode == Mode.Burst ? Activation + Ending : SingleOverhead);
            return overhead + Conversion(settings, channels);
        }

        /// <summary>A typical time on the slowest chip: its clock is 10 % slow, and its overheads 20 % longer still.</summary>
        internal static int Longest(int typical) => typical + (typical / 9) + 195;

        /// <summary>A typical time on the fastest chip.</summary>
        internal static int Shortest(int typical) => typical - (typical / 8);

        internal static int Count(Channels channels)
        {
            int bits = (int)channels;
            return (bits & 1) + ((bits >> 1) & 1) + ((bits >> 2) & 1) + (bits >> 3);
        }
    }
}
