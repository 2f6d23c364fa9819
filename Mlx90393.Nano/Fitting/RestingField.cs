using System;

namespace Mlx90393.Nano.Fitting
{
    /// <summary>The mean of the field since the magnet came to rest.</summary>
    internal sealed class RestingField
    {
        private const int FewestSamples = 8;

        // From this many samples on, the oldest fade out.
        private const int MostSamples = 16;

        // The magnet is at rest while the samples stay within this many microtesla of their mean, plus this part of the field.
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

        internal void Add(double x, double y, double z)
        {
            double dx = x - _x;
            double dy = y - _y;
            double dz = z - _z;
            if ((dx * dx) + (dy * dy) + (dz * dz) > _allowed * _allowed)
            {
                _count = 1;
            }
            else if (_count < MostSamples)
            {
                _count++;
            }

            _x += dx / _count;
            _y += dy / _count;
            _z += dz / _count;
            _allowed = Noise + (Part * Math.Sqrt((x * x) + (y * y) + (z * z)));
        }

        /// <summary>Forgets the samples, as when one is missing.</summary>
        internal void Clear() => _count = 0;
    }
}
