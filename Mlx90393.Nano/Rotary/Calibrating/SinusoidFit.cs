using System;
using Mlx90393.Nano.Fitting;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Finds the ellipse from known points. Each axis is a constant plus a sinusoid of the known angle, so three points are enough,
    /// however short their arc is.
    /// </summary>
    internal sealed class SinusoidFit
    {
        private const int Axes = 3;

        private readonly KnownPoints _points;
        private readonly LeastSquares[] _sums = { new(3), new(3), new(3) };
        private readonly LeastSquares[] _fits = new LeastSquares[Axes];
        private int _next;
        private int _solved;

        internal SinusoidFit(KnownPoints points) => _points = points;

        /// <summary>Once done: the ellipse, or null if the field did not turn.</summary>
        internal Ellipse Ellipse { get; private set; }

        /// <summary>Once done: 1 if the known degrees rise with the ellipse's angle, and otherwise −1.</summary>
        internal int Sign { get; private set; }

        /// <summary>Once done: the ellipse's angle at a known 0°.</summary>
        internal double Zero { get; private set; }

        /// <summary>Once done: how far the points are from where the ellipse has them, as an RMS angle in degrees.</summary>
        internal double Residual { get; private set; }

        /// <summary>Once there is an ellipse: whether four or more points lie all round it. Their mean is then about as sure as its centre.</summary>
        internal bool Surrounds => _points.Count > 3 && _points.Count * _fits[0].GetVariance(new double[] { 0, 0, 1 }) < 1.25;

        /// <summary>Once there is an ellipse: a measure of how far the chip is off the axis. It is about 0.5 at 1 mm, and 1 beside a ring.</summary>
        internal double OffAxis
        {
            get
            {
                double[] third = _fits[Ellipse.Plane.Third].Solution;
                return (new Phasor(third[0], third[1]).Length / Ellipse.Radius) + Ellipse.AxisRatio - 1;
            }
        }

        /// <summary>The non-orthogonality of two axes' sinusoids, in degrees.</summary>
        internal static double NonOrthogonalityOf(Phasor x, Phasor y) => new Phasor(Math.Abs((x.X * y.Y) - (x.Y * y.X)), (x.X * y.X) + (x.Y * y.Y)).Direction;

        /// <summary>Does a slice of the work, and returns whether it is done.</summary>
        internal bool Step()
        {
            if (_next < _points.Count)
            {
                Add(_points.Points[_next]);
                _next++;
                return false;
            }

            if (_solved < Axes)
            {
                _fits[_solved] = Solve(_solved, 0);
                _solved++;
                return false;
            }

            Interpret();
            return true;
        }

        /// <summary>Once the points are in: an axis's amplitudes of the cosine and the sine, and its constant.</summary>
        /// <param name="axis">Its number.</param>
        /// <param name="centerWeight">This part of the constant counts as a miss of every point.</param>
        internal LeastSquares Solve(int axis, double centerWeight)
        {
            LeastSquares fit = _sums[axis].Copy();
            fit.Restrain(2, centerWeight * Math.Sqrt(fit.Count));
            fit.Solve();
            return fit;
        }

        /// <summary>Once there is an ellipse: how far a point is from its place, in degrees. X is across the ellipse, and Y along it.</summary>
        internal Phasor MissOf(KnownPoint point)
        {
            Phasor found = Ellipse.ToCircle(point.Field[Ellipse.Plane.First], point.Field[Ellipse.Plane.Second]).Turned(-Angles.Shortest((Sign * point.Degrees) + Zero));
            return new Phasor(Angles.DegreesPerRadian * (found.X - 1), Angles.DegreesPerRadian * found.Y);
        }

        /// <summary>Once there is an ellipse: the part of a point's error that the fit follows.</summary>
        internal double LeverageOf(KnownPoint point) => _fits[0].GetVariance(FactorsOf(point));

        private static double[] FactorsOf(KnownPoint point)
        {
            double radians = Angles.Shortest(point.Degrees) / Angles.DegreesPerRadian;
            return new[] { Math.Cos(radians), Math.Sin(radians), 1 };
        }

        private void Add(KnownPoint point)
        {
            double[] factors = FactorsOf(point);
            for (int axis = 0; axis < Axes; axis++)
            {
                LeastSquares sums = _sums[axis];
                Array.Copy(factors, sums.Equation, 3);
                sums.Equation[3] = point.Field[axis];
                sums.Add();
            }
        }

        private void Interpret()
        {
            double[] areas = new double[Axes];
            for (int third = 0; third < Axes; third++)
            {
                areas[third] = Math.Abs(AreaIn(new Plane(third)));
            }

            Plane plane = Plane.OfLargest(areas);
            double area = areas[plane.Third];
            if (area < 1)
            {
                return;
            }

            LeastSquares first = _fits[plane.First];
            LeastSquares second = _fits[plane.Second];
            Phasor x = new(first.Solution[0], first.Solution[1]);
            Phasor y = new(second.Solution[0], second.Solution[1]);
            Ellipse = new Ellipse(plane, first.Solution[2], second.Solution[2], x.Length, y.Length / x.Length, NonOrthogonalityOf(x, y));
            Sign = AreaIn(plane) < 0 ? -1 : 1;
            Zero = -Sign * x.Direction;
            Residual = Angles.DegreesPerRadian * new Phasor(first.Residual, second.Residual).Length / Math.Sqrt(area);
        }

        // The area of the ellipse over π. It is negative if the field turns from the second axis towards the first.
        private double AreaIn(Plane plane)
        {
            double[] x = _fits[plane.First].Solution;
            double[] y = _fits[plane.Second].Solution;
            return (x[0] * y[1]) - (x[1] * y[0]);
        }
    }
}
