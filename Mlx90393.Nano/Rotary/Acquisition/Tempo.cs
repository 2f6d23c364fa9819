namespace Mlx90393.Nano.Rotary
{
    /// <summary>Chooses the time between single measurements, where that varies: long while the magnet rests, and uneven during a calibration.</summary>
    internal sealed class Tempo
    {
        // The magnet rests once the field has stayed this near to one place for this long: half a degree, or in a weak field the noise.
        private const double Radius = 0.0087;
        private const double Noise = 8;
        private const double Patience = 1_000_000;

        // At an even pace, a steady spin can show a calibration the same few angles for ever.
        private const int ShortestUneven = 8500;
        private const int UnevenRange = 1400;
        private const int UnevenStep = 541;

        private readonly int _restPeriod;
        private int _unevenness;
        private double _first;
        private double _second;
        private double _radiusSquared = -1;
        private double _restsAt;

        /// <param name="restPeriod">The period at rest, or 0 for an uneven pace with no rest.</param>
        internal Tempo(int restPeriod) => _restPeriod = restPeriod;

        /// <summary>Takes a sample, and returns the time until the next, in microseconds.</summary>
        internal int After(Sample sample)
        {
            if (_restPeriod == 0)
            {
                _unevenness = (_unevenness + UnevenStep) % UnevenRange;
                return ShortestUneven + _unevenness;
            }

            double first = sample.First - _first;
            double second = sample.Second - _second;
            if ((first * first) + (second * second) > _radiusSquared)
            {
                _first = sample.First;
                _second = sample.Second;
                _radiusSquared = (Radius * Radius * ((_first * _first) + (_second * _second))) + (Noise * Noise);
                _restsAt = sample.FirstTime + Patience;
            }

            return sample.FirstTime < _restsAt ? Pacer.TrackingPeriod : _restPeriod;
        }
    }
}
