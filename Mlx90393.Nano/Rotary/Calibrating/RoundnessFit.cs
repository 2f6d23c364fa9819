using System;
using Mlx90393.Nano.Fitting;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Finds how far a few points of the corrected field are from a circle about the origin: x² + y² = c + a x + b y + p (x² − y²) + q 2xy.
    /// </summary>
    internal sealed class RoundnessFit
    {
        /// <summary>Whether it takes the points for a circle, and looks only for its centre.</summary>
        internal readonly bool IsCircle;

        // In microtesla: about the range of the noise in a weak field. Points are at least this far apart.
        private const double NoiseRange = 12;

        // The points are this part of the field's strength apart, which is 20° on a circle.
        private const double Spacing = 0.35;

        // A circle's centre may be anywhere, so its points are spaced by a part of the width that they have shown.
        private const double CircleSpacing = 0.25;

        // How hard an ellipse is pulled towards the circle. It settles only what the points leave open.
        private const double Roundness = 0.05;

        private readonly LeastSquares _sums;
        private Phasor _first;
        private Phasor _last;
        private double _width;
        private double _x;
        private double _y;
        private double _squares;

        internal RoundnessFit(bool isCircle)
        {
            IsCircle = isCircle;
            _sums = new LeastSquares(isCircle ? 3 : 5);
        }

        internal int Count => _sums.Count;

        /// <summary>Whether it has enough points to tell whether they fit.</summary>
        internal bool CanSolve => Count >= _sums.Solution.Length + 3;

        /// <summary>Once solved, in microtesla.</summary>
        internal Phasor Center { get; private set; }

        /// <summary>Once solved, in microtesla: the points' RMS distance from the origin, or for a circle, from its centre.</summary>
        internal double Radius { get; private set; }

        /// <summary>Once an ellipse is solved: how the strength swings twice a turn, as a part of it. A line gives 0.5.</summary>
        internal Phasor Stretch { get; private set; }

        /// <summary>Once solved: how far the points are off, as an RMS part of the radius.</summary>
        internal double Residual { get; private set; }

        /// <summary>Once solved: how far the points' mean is from the middle, as a part of the radius. It is 1 for one place, and 0 for a whole turn.</summary>
        internal double Imbalance { get; private set; }

        /// <summary>Once solved: whether the points cover about three quarters of a turn or more.</summary>
        internal bool IsAllRound => 3 * Imbalance < 1;

        /// <summary>Adds a point and returns true, unless it is near the one before.</summary>
        internal bool Add(Phasor point)
        {
            if (_last != null && point.DistanceTo(_last) < Math.Max(SpacingAt(point), NoiseRange))
            {
                return false;
            }

            double x = point.X;
            double y = point.Y;
            double square = (x * x) + (y * y);
            int terms = _sums.Solution.Length;
            Array.Copy(new[] { 1, x, y, (x * x) - (y * y), 2 * x * y }, _sums.Equation, terms);
            _sums.Equation[terms] = square;
            _sums.Add();
            _x += x;
            _y += y;
            _squares += square;
            _first ??= point;
            _last = point;
            _width = Math.Max(_width, point.DistanceTo(_first));
            return true;
        }

        /// <summary>More points may be added afterwards.</summary>
        internal void Solve()
        {
            LeastSquares fit = _sums.Copy();
            double square = _squares / Count;
            for (int term = 1; term < 5 && !IsCircle; term++)
            {
                fit.Restrain(term, Roundness * (term < 3 ? Math.Sqrt(square) : square));
            }

            fit.Solve();
            double[] conic = fit.Solution;
            Phasor mean = new(_x / Count, _y / Count);
            Center = new Phasor(conic[1] / 2, conic[2] / 2);
            if (IsCircle)
            {
                square = conic[0] + (Center.Length * Center.Length);
            }
            else
            {
                Stretch = new Phasor(conic[3] / 2, conic[4] / 2);
            }

            // Division by zero throws on the boards.
            square = Math.Max(square, 1);
            Radius = Math.Sqrt(square);
            Residual = fit.Residual / (2 * square);
            Imbalance = (IsCircle ? mean.DistanceTo(Center) : mean.Length) / Radius;
        }

        private double SpacingAt(Phasor point) => IsCircle ? CircleSpacing * _width : Spacing * Math.Min(point.Length, _last.Length);
    }
}
