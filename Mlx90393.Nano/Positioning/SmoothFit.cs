using System;
using Mlx90393.Nano.Fitting;

namespace Mlx90393.Nano.Positioning
{
    /// <summary>
    /// Least squares that knows how large each coefficient tends to be with real magnets, and pulls it towards 0 accordingly.
    /// So the same terms serve any number of points: what the points leave open stays smooth, and counts as uncertainty.
    /// </summary>
    internal sealed class SmoothFit
    {
        private readonly LeastSquares _solver;
        private readonly double[][] _rows;
        private readonly double[] _values;
        private readonly double _noise;

        /// <param name="rows">The terms at each point.</param>
        /// <param name="values">What they should add up to.</param>
        /// <param name="spreads">The standard deviation of each coefficient among builds.</param>
        /// <param name="noise">The standard deviation of a value.</param>
        internal SmoothFit(double[][] rows, double[] values, double[] spreads, double noise)
        {
            _rows = rows;
            _values = values;
            _noise = noise;
            int terms = spreads.Length;
            _solver = new LeastSquares(terms);
            for (int i = 0; i < rows.Length; i++)
            {
                Array.Copy(rows[i], _solver.Equation, terms);
                _solver.Equation[terms] = values[i];
                _solver.Add();
            }

            for (int i = 0; i < terms; i++)
            {
                _solver.Restrain(i, noise / spreads[i]);
            }

            _solver.Solve();
        }

        internal double[] Coefficients => _solver.Solution;

        /// <summary>The most by which the fit misses a point.</summary>
        internal double GetWorstMiss()
        {
            double worst = 0;
            for (int i = 0; i < _rows.Length; i++)
            {
                worst = Math.Max(worst, Math.Abs(GetMiss(i)));
            }

            return worst;
        }

        /// <summary>The standard deviation of the fit where the terms are these.</summary>
        internal double GetUncertainty(double[] row) => _noise * Math.Sqrt(_solver.GetVariance(row));

        /// <summary>Adds, for each point, the square of its miss from a fit of the other points, in standard deviations.</summary>
        internal void AddSurprises(double[] surprises)
        {
            for (int i = 0; i < _rows.Length; i++)
            {
                // A point draws the fit towards itself by this share. If that is all, the others say nothing about it.
                double leverage = _solver.GetVariance(_rows[i]);
                double miss = GetMiss(i) / _noise;
                surprises[i] += leverage < 1 ? miss * miss / (1 - leverage) : 0;
            }
        }

        private double GetMiss(int index)
        {
            double[] coefficients = _solver.Solution;
            double miss = _values[index];
            for (int i = 0; i < coefficients.Length; i++)
            {
                miss -= coefficients[i] * _rows[index][i];
            }

            return miss;
        }
    }
}
