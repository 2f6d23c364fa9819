using System;

namespace Mlx90393.Nano.Compass
{
    /// <summary>
    /// Removes what the board itself does to a weak field: a constant offset (hard iron), and a stretch along some
    /// directions (soft iron). A <see cref="CompassSweep"/> finds it.
    /// </summary>
    /// <remarks>
    /// It holds only near the temperature of the sweep. The offset of Y drifts by about 0.45 µT for each kelvin on real chips,
    /// so 10 K move a heading by up to 13° where the horizontal field is 20 µT. Sweep once the device has warmed up,
    /// keep the temperature with the calibration, and sweep again when it has changed by a few kelvin.
    /// </remarks>
    public sealed class CompassCalibration
    {
        private const int ValueCount = 12;

        // Where each part starts in the array. The matrix is symmetric, and kept as XX, YY, ZZ, XY, XZ, YZ.
        private const int Matrix = 3;
        private const int Figures = 9;

        private readonly float[] _values = new float[ValueCount];

        /// <summary>Restores a calibration.</summary>
        /// <param name="values">What <see cref="ToArray"/> gave.</param>
        public CompassCalibration(float[] values)
        {
            Require.NotNull(values, nameof(values));
            Require.That(values.Length == ValueCount, "A compass calibration has 12 values.");
            foreach (float value in values)
            {
                Require.InRange(value, -1_000_000, 1_000_000, nameof(values));
            }

            Require.That(values[Matrix] > 0 && values[Matrix + 1] > 0 && values[Matrix + 2] > 0, "These values are not a compass calibration.");
            Array.Copy(values, _values, ValueCount);
        }

        /// <summary>The offset of X, in microtesla.</summary>
        public double OffsetX => _values[0];

        /// <summary>The offset of Y, in microtesla.</summary>
        public double OffsetY => _values[1];

        /// <summary>The offset of Z, in microtesla.</summary>
        public double OffsetZ => _values[2];

        /// <summary>The strength of the corrected field during the sweep, in microtesla. The Earth's is 25 to 65.</summary>
        public double Field => _values[Figures];

        /// <summary>The share of all directions that the sweep came within 25° of, from 0 to 1.</summary>
        public double Coverage => _values[Figures + 1];

        /// <summary>How far the sweep strayed from <see cref="Field"/> once corrected, in microtesla rms. Outliers are left out, and most noise is averaged away.</summary>
        public double Residual => _values[Figures + 2];

        /// <summary>Corrects a reading in place. All three are in microtesla.</summary>
        /// <param name="x">The field along X.</param>
        /// <param name="y">The field along Y.</param>
        /// <param name="z">The field along Z.</param>
        public void Correct(ref double x, ref double y, ref double z)
        {
            float[] v = _values;
            float dx = (float)x - v[0];
            float dy = (float)y - v[1];
            float dz = (float)z - v[2];
            x = (v[Matrix] * dx) + (v[Matrix + 3] * dy) + (v[Matrix + 4] * dz);
            y = (v[Matrix + 3] * dx) + (v[Matrix + 1] * dy) + (v[Matrix + 5] * dz);
            z = (v[Matrix + 4] * dx) + (v[Matrix + 5] * dy) + (v[Matrix + 2] * dz);
        }

        /// <summary>Gives the calibration as numbers, to keep in a file or in code.</summary>
        /// <returns>The three offsets; the matrix as XX, YY, ZZ, XY, XZ, YZ; then the field, the coverage and the residual.</returns>
        public float[] ToArray()
        {
            float[] copy = new float[ValueCount];
            Array.Copy(_values, copy, ValueCount);
            return copy;
        }
    }
}
