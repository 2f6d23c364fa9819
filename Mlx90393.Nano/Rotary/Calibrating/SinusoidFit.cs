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
        private readonly LeastSquares[] _fits = { new(3), new(3), new(3) };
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

        /// <summary>Does a slice of the work, and returns whether it is done.</summary>
        internal bool Step()
        {
            if (_next < Axes * _points.Count)
            {
                Add(_points.Points[_next / Axes], _next % Axes);
                _next++;
                return false;
            }

            if (_solved < Axes)
            {
                _fits[_solved].Solve();
                _solved++;
                return false;
            }

            Interpret();
            return true;
        }

        private void Add(KnownPoint point, int axis)
        {
            double radians = Angles.Shortest(point.Degrees) / Angles.DegreesPerRadian;
            LeastSquares fit = _fits[axis];
            fit.Equation[0] = Math.Cos(radians);
            fit.Equation[1] = Math.Sin(radians);
            fit.Equation[2] = 1;
            fit.Equation[3] = point.Field[axis];
            fit.Add();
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
            double nonOrthogonality = new Phasor(area, (x.X * y.X) + (x.Y * y.Y)).Direction;
            Ellipse = new Ellipse(plane, first.Solution[2], second.Solution[2], x.Length, y.Length / x.Length, nonOrthogonality);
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
