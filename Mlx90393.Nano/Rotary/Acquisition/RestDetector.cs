namespace Mlx90393.Nano.Rotary
{
    /// <summary>Tells a magnet that rests from one that moves, however slowly.</summary>
    internal sealed class RestDetector
    {
        // The magnet rests once the field has stayed this near to one place for this long: half a degree, or in a weak field the noise.
        private const double Radius = 0.0087;
        private const double Noise = 8;
        private const double Patience = 1_000_000;

        private double _first;
        private double _second;
        private double _radiusSquared = -1;
        private double _restsAt;

        /// <summary>Takes a sample, and returns whether the magnet rests.</summary>
        internal bool Rests(Sample sample)
        {
            double first = sample.First - _first;
            double second = sample.Second - _second;
            if ((first * first) + (second * second) > _radiusSquared)
            {
                _first = sample.First;
                _second = sample.Second;
                _radiusSquared = (Radius * Radius * ((_first * _first) + (_second * _second))) + (Noise * Noise);
                _restsAt = sample.FirstTime + Patience;
            }

            return sample.FirstTime >= _restsAt;
        }
    }
}
