using System;

namespace Mlx90393.Nano.Simulator
{
    /// <summary>A table of field values, interpolated linearly. The first row holds before it, and the last after it.</summary>
    public sealed class RecordedField : IField
    {
        private readonly long[] _times;
        private readonly double[] _x;
        private readonly double[] _y;
        private readonly double[] _z;

        /// <summary>Creates a field from columns of equal length, which it keeps without copying.</summary>
        /// <param name="times">Microseconds, never decreasing. Two rows at one time make a step.</param>
        /// <param name="x">X, in microtesla.</param>
        /// <param name="y">Y, in microtesla.</param>
        /// <param name="z">Z, in microtesla.</param>
        public RecordedField(long[] times, double[] x, double[] y, double[] z)
        {
            Check.NotNull(times, nameof(times));
            Check.NotNull(x, nameof(x));
            Check.NotNull(y, nameof(y));
            Check.NotNull(z, nameof(z));
            if (times.Length == 0 || x.Length != times.Length || y.Length != times.Length || z.Length != times.Length)
            {
                throw new ArgumentException("The columns need the same length, and at least one row.");
            }

            for (int row = 1; row < times.Length; row++)
            {
                if (times[row] < times[row - 1])
                {
                    throw new ArgumentException("The times must not decrease.");
                }
            }

            _times = times;
            _x = x;
            _y = y;
            _z = z;
        }

        /// <inheritdoc/>
        public void Sample(long time, out double x, out double y, out double z)
        {
            int row = LastRowUpTo(time);
            bool held = row == _times.Length - 1 || time < _times[row];
            int next = held ? row : row + 1;
            double share = held ? 0 : (double)(time - _times[row]) / (_times[next] - _times[row]);

            x = _x[row] + (share * (_x[next] - _x[row]));
            y = _y[row] + (share * (_y[next] - _y[row]));
            z = _z[row] + (share * (_z[next] - _z[row]));
        }

        private int LastRowUpTo(long time)
        {
            int low = 0;
            int high = _times.Length - 1;
            while (low < high)
            {
                int middle = (low + high + 1) / 2;
                if (_times[middle] <= time)
                {
                    low = middle;
                }
                else
                {
                    high = middle - 1;
                }
            }

            return low;
        }
    }
}
