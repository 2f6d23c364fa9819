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
        private readonly bool _compensated;
        private readonly int _temperatureReference;

        internal Scale(Mlx90393Settings settings, int temperatureReference)
        {
            Gain = settings.Gain;
            _compensated = settings.TemperatureCompensation;
            _temperatureReference = temperatureReference;

            // Datasheet tables 17 (25 °C) and 18 (35 °C, to which the compensation refers), and note 11.
            double xy = _compensated ? 0.1573 : 0.150;
            double z = _compensated ? 0.2534 : 0.242;
            double factor = GainRule.CountSize(Gain) * (settings.HallConfiguration == HallConfiguration.TwoPhase ? 98.0 / 75 : 1);
            for (int axis = 0; axis < 3; axis++)
            {
                _resolutions[axis] = settings.GetResolution(axis);
                PerCount[axis] = (axis == 2 ? z : xy) * factor * (1 << _resolutions[axis]);
            }
        }

        // Datasheet table 21.
        internal int ToCounts(int axis, int word)
        {
            int resolution = _resolutions[axis];
            return resolution == 3 ? word - (Midpoint / 2)
                : resolution == 2 || _compensated ? word - Midpoint
                : (word ^ Midpoint) - Midpoint;
        }

        /// <summary>The word that the chip gives for a field, with its clipping and its wrap.</summary>
        internal int ToWord(int axis, double microtesla)
        {
            int end = (4 * AdcEnd) >> _resolutions[axis];
            int counts = (int)(microtesla / PerCount[axis]);
            return ((counts > end ? end : counts < -end ? -end : counts) - ToCounts(axis, 0)) & 0xFFFF;
        }

        internal bool IsClipped(int axis, int counts)
        {
            int resolution = _resolutions[axis];
            int limit = resolution < 2 ? short.MaxValue : ClipLevel >> (resolution - 2);
            return counts >= limit || counts <= -limit;
        }

        internal double ToCelsius(int word) => 35 + ((word - _temperatureReference) / CountsPerKelvin);
    }
}
