using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>Copies of the last few samples. Each is an array, so that an axis can be picked by its number.</summary>
    internal sealed class RecentSamples
    {
        /// <summary>The index of a sample's time. X, Y and Z come before it.</summary>
        internal const int Time = 3;

        private readonly double[][] _ring;
        private int _newest;
        private int _missing;

        internal RecentSamples(int count)
        {
            _ring = new double[count][];
            _missing = count;
            for (int i = 0; i < count; i++)
            {
                _ring[i] = new double[Time + 1];
            }
        }

        internal bool IsFull => _missing == 0;

        /// <summary>The square of the distance between two fields.</summary>
        internal static double SquaredDistance(double[] one, double[] other)
        {
            double x = one[0] - other[0];
            double y = one[1] - other[1];
            double z = one[2] - other[2];
            return (x * x) + (y * y) + (z * z);
        }

        internal void Add(Sample sample)
        {
            _newest = (_newest == 0 ? _ring.Length : _newest) - 1;
            double[] copy = _ring[_newest];
            copy[0] = sample.X;
            copy[1] = sample.Y;
            copy[2] = sample.Z;
            copy[Time] = sample.Time;
            _missing -= _missing > 0 ? 1 : 0;
        }

        /// <summary>Forgets the samples, as when one is missing.</summary>
        internal void Clear() => _missing = _ring.Length;

        /// <summary>The newest sample at 0, the one before it at 1, and so on.</summary>
        internal double[] Ago(int samples) => _ring[(_newest + samples) % _ring.Length];

        /// <summary>How fast the field moved on its way to such a sample, in microtesla a microsecond.</summary>
        internal double SpeedBefore(int samples)
        {
            double[] from = Ago(samples + 1);
            double[] to = Ago(samples);
            return to[Time] > from[Time] ? Math.Sqrt(SquaredDistance(from, to)) / (to[Time] - from[Time]) : 0;
        }
    }
}
