namespace Mlx90393.Nano.Sampling
{
    /// <summary>Says when the magnet rests, so that a low rate can let the processor sleep.</summary>
    internal sealed class RestDetector
    {
        // It rests once the field has stayed this near to one place for a second: half a degree, or in a weak field 8 µT of noise.
        private const double Radius = 0.0087;
        private const double Noise = 8;
        private const double RestTime = 1_000_000;

        private double _x;
        private double _y;
        private double _z;
        private double _radiusSquared = -1;
        private double _restsAt;

        /// <summary>Takes a sample, and returns whether the magnet rests.</summary>
        internal bool Add(Sample sample)
        {
            double x = sample.X - _x;
            double y = sample.Y - _y;
            double z = sample.Z - _z;
            if ((x * x) + (y * y) + (z * z) > _radiusSquared)
            {
                _x = sample.X;
                _y = sample.Y;
                _z = sample.Z;
                _radiusSquared = (Radius * Radius * ((_x * _x) + (_y * _y) + (_z * _z))) + (Noise * Noise);
                _restsAt = sample.Time + RestTime;
            }

            return sample.Time >= _restsAt;
        }
    }
}
