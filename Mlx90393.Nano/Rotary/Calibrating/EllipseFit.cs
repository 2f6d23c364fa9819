using System;
using Mlx90393.Nano.Fitting;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Finds the ellipse through some points by least squares: (1 + p) x² + 2q xy + (1 − p) y² + d x + e y + f = 0.
    /// It also finds how the third axis, z, swings along it.
    /// </summary>
    internal sealed class EllipseFit
    {
        // 1 − p² − q² of an ellipse of 20 to 1. Anything thinner is taken for a line.
        private const double Thinnest = 0.01;

        private readonly Plane _plane;
        private LeastSquares _solver;

        // Measuring from the first point keeps the sums small when the ellipse is far from the origin.
        private double _originX;
        private double _originY;

        // The weighted sums of the points' powers. Adding to these takes a fifth of the time that LeastSquares.Add would.
        private double _weight;
        private double _x, _y, _z;
        private double _xx, _xy, _yy, _xz, _yz;
        private double _xxx, _xxy, _xyy, _yyy;
        private double _xxxx, _xxxy, _xxyy, _xyyy, _yyyy;

        internal EllipseFit(Plane plane) => _plane = plane;

        /// <summary>Once solved: the ellipse, or null if the points lie on none.</summary>
        internal Ellipse Ellipse { get; private set; }

        /// <summary>Once solved: how far the points are off the ellipse, as an RMS angle in degrees.</summary>
        internal double Residual { get; private set; }

        /// <summary>Adds a point. The weight multiplies the square of its miss.</summary>
        internal void Add(double x, double y, double z, double weight = 1)
        {
            if (_weight == 0)
            {
                _originX = x;
                _originY = y;
            }

            x -= _originX;
            y -= _originY;
            double wx = weight * x;
            double wy = weight * y;
            double xx = wx * x;
            double yy = wy * y;
            double xxx = xx * x;
            double xxy = xx * y;
            double yyy = yy * y;
            _weight += weight;
            _x += wx;
            _y += wy;
            _z += weight * z;
            _xx += xx;
            _xy += wx * y;
            _yy += yy;
            _xz += wx * z;
            _yz += wy * z;
            _xxx += xxx;
            _xxy += xxy;
            _xyy += yy * x;
            _yyy += yyy;
            _xxxx += xxx * x;
            _xxxy += xxx * y;
            _xxyy += xxy * y;
            _xyyy += yyy * x;
            _yyyy += yyy * y;
        }

        /// <summary>Does a slice of the solving, and returns whether that is done. More points may then be added.</summary>
        /// <param name="roundness">In µT²: how hard to pull towards a circle. A short arc fits many ellipses, and needs that.</param>
        internal bool Solve(double roundness)
        {
            if (_solver == null)
            {
                _solver = new LeastSquares(NormalEquations(), 1);
                _solver.Restrain(0, roundness);
                _solver.Restrain(1, roundness);
                _solver.StartSolve();
            }
            else if (_solver.Work(LeastSquares.Slice))
            {
                Interpret(_solver.Solution, _solver.Residual / Math.Sqrt(_weight));
                _solver = null;
            }

            return _solver == null;
        }

        /// <summary>Once there is an ellipse: the swing of z, which is that of the plane z = c + slopeX · x + slopeY · y along it.</summary>
        internal Phasor Swing()
        {
            double xx = _xx - (_x * _x / _weight);
            double xy = _xy - (_x * _y / _weight);
            double yy = _yy - (_y * _y / _weight);
            double xz = _xz - (_x * _z / _weight);
            double yz = _yz - (_y * _z / _weight);
            double scale = Ellipse.Radius / ((xx * yy) - (xy * xy));
            double alongX = scale * ((xz * yy) - (yz * xy));
            double alongY = scale * ((yz * xx) - (xz * xy)) * Ellipse.GainRatio;
            return new Phasor(alongX + (alongY * Ellipse.Sine), alongY * Ellipse.Cosine);
        }

        // The columns are x² − y², 2xy, x, y and 1, and the value is −(x² + y²).
        private double[][] NormalEquations() => new[]
        {
            new[] { _xxxx - (2 * _xxyy) + _yyyy, 2 * (_xxxy - _xyyy), _xxx - _xyy, _xxy - _yyy, _xx - _yy, _yyyy - _xxxx },
            new[] { 0, 4 * _xxyy, 2 * _xxy, 2 * _xyy, 2 * _xy, -2 * (_xxxy + _xyyy) },
            new[] { 0, 0, _xx, _xy, _x, -(_xxx + _xyy) },
            new[] { 0, 0, 0, _yy, _y, -(_xxy + _yyy) },
            new[] { 0, 0, 0, 0, _weight, -(_xx + _yy) },
            new[] { 0, 0, 0, 0, 0, _xxxx + (2 * _xxyy) + _yyyy },
        };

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
