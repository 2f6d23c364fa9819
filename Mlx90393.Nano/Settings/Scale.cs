namespace Mlx90393.Nano
{
    /// <summary>Turns the chip's words into counts, microtesla and degrees, for one set of settings. Axes are numbered 0 to 2.</summary>
    internal sealed class Scale
    {
        /// <summary>The word for no field at RES 2.</summary>
        internal const int Midpoint = 0x8000;

        /// <summary>About where the ADC ends, in counts of RES 2.</summary>
        internal const int AdcEnd = 22_000;

        /// <summary>A reading this close to the end is not trusted.</summary>
        internal const int ClipLevel = AdcEnd - 500;

        internal const double CountsPerKelvin = 45.2;

        internal readonly Gain Gain;

        /// <summary>Microtesla for each count.</summary>
        internal readonly double[] PerCount = new double[3];

        private readonly int[] _resolutions = new int[3];

        // Datasheet table 21. Flipping the sign bit of a signed word makes it one with an offset.
        private readonly int[] _signBits = new int[3];
        private readonly int[] _zeros = new int[3];
        private readonly int[] _clipLevels = new int[3];
        private readonly int _temperatureReference;

        internal Scale(Mlx90393Settings settings, int temperatureReference)
        {
            Gain = settings.Gain;
            bool compensated = settings.TemperatureCompensation;
            _temperatureReference = temperatureReference;

            // Datasheet tables 17 (25 °C) and 18 (35 °C, to which the compensation refers), and note 11.
            double xy = compensated ? 0.1573 : 0.150;
            double z = compensated ? 0.2534 : 0.242;
            double factor = GainRule.CountSize(Gain) * (settings.HallConfiguration == HallConfiguration.TwoPhase ? 98.0 / 75 : 1);
            for (int axis = 0; axis < 3; axis++)
            {
                int resolution = _resolutions[axis] = settings.GetResolution(axis);
                _signBits[axis] = resolution < 2 && !compensated ? Midpoint : 0;
                _zeros[axis] = resolution == 3 ? Midpoint / 2 : Midpoint;
                _clipLevels[axis] = resolution < 2 ? short.MaxValue : ClipLevel >> (resolution - 2);
                PerCount[axis] = (axis == 2 ? z : xy) * factor * (1 << resolution);
            }
        }

        internal int ToCounts(int axis, int word) => (word ^ _signBits[axis]) - _zeros[axis];

        internal bool IsClipped(int axis, int counts) => (counts < 0 ? -counts : counts) >= _clipLevels[axis];

        /// <summary>Fills in the counts of the axes in a reply to RM, and returns those that are clipped.</summary>
        internal Channels Decode(byte[] reply, Channels channels, int[] counts)
        {
            // From the end, because a temperature that was not asked for may come first.
            int index = reply.Length;
            int clipped = 0;
            for (int axis = 2, bit = (int)Channels.Z; axis >= 0; axis--, bit >>= 1)
            {
                if (((int)channels & bit) != 0)
                {
                    index -= 2;
                    counts[axis] = ToCounts(axis, (reply[index] << 8) | reply[index + 1]);
                    clipped |= IsClipped(axis, counts[axis]) ? bit : 0;
                }
            }

            return (Channels)clipped;
        }

        /// <summary>The word that the chip gives for a field, with its clipping and its wrap.</summary>
        internal int ToWord(int axis, double microtesla)
        {
            int end = (4 * AdcEnd) >> _resolutions[axis];
            int counts = (int)(microtesla / PerCount[axis]);
            return ((counts > end ? end : counts < -end ? -end : counts) - ToCounts(axis, 0)) & 0xFFFF;
        }

        internal double ToCelsius(int word) => 35 + ((word - _temperatureReference) / CountsPerKelvin);
    }
}
