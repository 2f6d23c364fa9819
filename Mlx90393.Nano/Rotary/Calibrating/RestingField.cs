using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>The mean of the field since the shaft came to rest.</summary>
    internal sealed class RestingField
    {
        private const int FewestSamples = 8;

        // From this many samples on, the oldest fade out.
        private const int MostSamples = 16;

        // The shaft is at rest while the samples stay within this many microtesla of their mean, plus this part of the field (0.06°).
        private const double Noise = 15;
        private const double Part = 0.001;

        private double _x;
        private double _y;
        private double _z;
        private double _allowed;
        private int _count;

        internal bool IsSettled => _count >= FewestSamples;

        /// <summary>X, Y and Z, in microtesla.</summary>
        internal double[] Mean => new[] { _x, _y, _z };

        internal void Add(Sample sample)
        {
            double x = sample.X - _x;
            double y = sample.Y - _y;
            double z = sample.Z - _z;
            int count = _count = (x * x) + (y * y) + (z * z) > _allowed * _allowed ? 1 : _count < MostSamples ? _count + 1 : MostSamples;
            x = _x += x / count;
            y = _y += y / count;
            z = _z += z / count;
            _allowed = Noise + (Part * Math.Sqrt((x * x) + (y * y) + (z * z)));
        }

        /// <summary>Forgets the samples, as when one is missing.</summary>
        internal void Clear() => _count = 0;
    }
}
