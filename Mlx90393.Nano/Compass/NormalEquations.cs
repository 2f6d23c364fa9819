namespace Mlx90393.Nano.Compass
{
    /// <summary>A weighted linear least-squares problem, in single precision.</summary>
    internal sealed class NormalEquations
    {
        // A pivot this small beside the total weight means that the rows leave an unknown free.
        private const float Singular = 1e-5f;

        private readonly int _size;
        private readonly float[][] _matrix;
        private float _weight;

        internal NormalEquations(int unknowns)
        {
            _size = unknowns;
            _matrix = new float[unknowns][];
            for (int i = 0; i < unknowns; i++)
            {
                _matrix[i] = new float[unknowns + 1];
            }
        }

        /// <summary>Adds the equation row · unknowns = target. The row's entries should be near 1 in size.</summary>
        internal void Add(float[] row, float target, float weight)
        {
            _weight += weight;
            for (int i = 0; i < _size; i++)
            {
                float[] sums = _matrix[i];
                float weighted = weight * row[i];
                sums[_size] += weighted * target;
                for (int j = 0; j <= i; j++)
                {
                    sums[j] += weighted * row[j];
                }
            }
        }

        /// <summary>Inverts the matrix in place, by Gauss-Jordan. False if it is singular.</summary>
        internal bool Solve()
        {
            for (int i = 0; i < _size; i++)
            {
                for (int j = 0; j < i; j++)
                {
                    _matrix[j][i] = _matrix[i][j];
                }
            }

            for (int k = 0; k < _size; k++)
            {
                if (_matrix[k][k] <= Singular * _weight)
                {
                    return false;
                }

                Eliminate(k);
            }

            return true;
        }

        /// <summary>An unknown, after <see cref="Solve"/>.</summary>
        internal float GetUnknown(int index) => _matrix[index][_size];

        /// <summary>The variance of an unknown, if an equation of weight 1 has a variance of 1.</summary>
        internal float GetVariance(int index) => _matrix[index][index];

        private void Eliminate(int k)
        {
            float[] pivotRow = _matrix[k];
            float pivot = pivotRow[k];
            pivotRow[k] = 1;
            for (int j = 0; j <= _size; j++)
            {
                pivotRow[j] /= pivot;
            }

            foreach (float[] row in _matrix)
            {
                if (row != pivotRow)
                {
                    float factor = row[k];
                    row[k] = 0;
                    for (int j = 0; j <= _size; j++)
                    {
                        row[j] -= factor * pivotRow[j];
                    }
                }
            }
        }
    }
}
