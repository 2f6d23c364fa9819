using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>Finds the ellipse through some points: (1 + p) x² + 2q xy + (1 − p) y² + d x + e y + f = 0, by least squares.</summary>
    internal sealed class EllipseFit
    {
        private const int Unknowns = 5;

        // 1 − p² − q² of an ellipse of 20 to 1. Anything thinner is taken for a line.
        private const double Thinnest = 0.01;

        private readonly Plane _plane;
        private readonly LeastSquares _sums = new(Unknowns);
        private LeastSquares _solver;

        // Measuring from the first point keeps the sums small when the ellipse is far from the origin.
        private double _originX;
        private double _originY;

        internal EllipseFit(Plane plane) => _plane = plane;

        /// <summary>Once solved: the ellipse, or null if the points lie on none.</summary>
        internal Ellipse Ellipse { get; private set; }

        /// <summary>Once solved: how far the points are off the ellipse, as an RMS angle in degrees.</summary>
        internal double Residual { get; private set; }

        internal void Add(double x, double y)
        {
            if (_sums.Count == 0)
            {
                _originX = x;
                _originY = y;
            }

            x -= _originX;
            y -= _originY;
            double[] equation = _sums.Equation;
            equation[0] = (x * x) - (y * y);
            equation[1] = 2 * x * y;
            equation[2] = x;
            equation[3] = y;
            equation[4] = 1;
            equation[5] = -((x * x) + (y * y));
            _sums.Add();
            _sums.Work(int.MaxValue);
        }

        /// <summary>Does a slice of the solving, and returns whether that is done. More points may then be added.</summary>
        /// <param name="roundness">In µT²: how hard to pull towards a circle. A short arc fits many ellipses, and needs that.</param>
        internal bool Solve(double roundness)
        {
            if (_solver == null)
            {
                _solver = _sums.Copy();
                _solver.Restrain(0, roundness);
                _solver.Restrain(1, roundness);
                _solver.Solve();
            }

            if (!_solver.Work(25))
            {
                return false;
            }

            Interpret(_solver.Solution, _solver.Residual);
            _solver = null;
            return true;
        }

        private void Interpret(double[] conic, double miss)
        {
            Ellipse = null;
            double xx = 1 + conic[0];
            double yy = 1 - conic[0];
            double xy = conic[1];
            double determinant = (xx * yy) - (xy * xy);
            if (determinant < Thinnest)
            {
                return;
            }

            double x = ((xy * conic[3]) - (yy * conic[2])) / (2 * determinant);
            double y = ((xy * conic[2]) - (xx * conic[3])) / (2 * determinant);

            // The conic is −depth at the centre, and rises by twice that for each radius that a point lies outside the ellipse.
            double depth = -conic[4] - (((conic[2] * x) + (conic[3] * y)) / 2);
            if (depth > 1)
            {
                double nonOrthogonality = Angles.DegreesPerRadian * Math.Atan2(-xy, Math.Sqrt(determinant));
                Ellipse = new Ellipse(_plane, _originX + x, _originY + y, Math.Sqrt(depth * yy / determinant), Math.Sqrt(xx / yy), nonOrthogonality);
                Residual = Angles.DegreesPerRadian * miss / (2 * depth);
            }
        }
    }
}
