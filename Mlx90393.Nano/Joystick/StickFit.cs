using System;
using Mlx90393.Nano.Positioning;

namespace Mlx90393.Nano.Joystick
{
    /// <summary>Fits a stick's map to its known points.</summary>
    internal sealed class StickFit
    {
        internal readonly StickMap Map;
        internal readonly PositionFit Report;

        // The map follows points this closely. But a point counts as wrong only against the care that a hand can take.
        private const double Closeness = 0.002;
        private const double Care = 0.025;

        // How large the curved terms tend to be, over gimbals and ball joints.
        private const double Bend = 0.05;

        // How far out a point must be to count as an end. It lets a round gate's diagonals serve.
        private const double End = 0.7;

        // The least lean at an end: in radians, and in microtesla sideways. With less, the offsets' drift costs over 4 % of the travel.
        private const double LeastLean = 0.05;
        private const double LeastSwing = 250;

        // More points are advised while the error may be over 0.5 % of the travel.
        private const double GoodEnough = 0.01;

        private readonly RestPoint[] _points;
        private readonly double[] _values = new double[StickMap.Values];
        private readonly double[] _surprises;

        // Only its axes are set.
        private StickMap _frame;
        private double _worstMiss;
        private double _uncertainty;

        /// <exception cref="InvalidOperationException">The centre or an end is missing, a point is wrong, or the field hardly leans.</exception>
        internal StickFit(PointSet set)
        {
            _points = set.Points;
            _surprises = new double[_points.Length];
            FindAxes(FindCentre().Field);
            FitShape(StickMap.ShapeX);
            FitShape(StickMap.ShapeY);
            FitStrength();
            set.RequireNoWrongPoint(_surprises);

            Map = StickMap.From(_values);
            string advice = _uncertainty > GoodEnough ? "More points would help: the four diagonals of the gate, and half-way to each end." : null;
            Report = new PositionFit(_uncertainty + _worstMiss, advice);
        }

        // In the order of StickMap.Shape, and then a constant.
        private static double[] GetShapeTerms(double own, double other, double taper)
        {
            double a = taper * own;
            double b = taper * other;
            return new[] { own, other, a * own, a * other, b * other, a * ((own * own) + (other * other)), a * other * other, 1 };
        }

        private RestPoint FindCentre()
        {
            RestPoint centre = null;
            int ends = 0;
            foreach (RestPoint point in _points)
            {
                centre = point.X == 0 && point.Y == 0 ? point : centre;
                ends |= (point.X >= End ? 1 : point.X <= -End ? 2 : 0) | (point.Y >= End ? 4 : point.Y <= -End ? 8 : 0);
            }

            Require.State(centre != null && ends == 15 && _points.Length >= 5, "It takes at least five points: 0 0, 1 0, -1 0, 0 1 and 0 -1.");
            return centre;
        }

        // The chip may lie at any angle, and face either way.
        private void FindAxes(double[] centre)
        {
            _values[StickMap.Azimuth] = Math.Atan2(centre[1], centre[0]);
            _values[StickMap.Elevation] = Math.Atan2(centre[2], Math.Sqrt((centre[0] * centre[0]) + (centre[1] * centre[1])));
            _values[StickMap.ReachX] = 1;
            _values[StickMap.ReachY] = 1;
            _frame = StickMap.From(_values);

            double[] perX = GetSlope(StickMap.ShapeX);
            double[] perY = GetSlope(StickMap.ShapeY);
            double least = Math.Max(LeastLean, LeastSwing / PointSet.LengthOf(centre));
            double reachX = Math.Sqrt((perX[0] * perX[0]) + (perX[1] * perX[1]));
            RequireLean(reachX >= least, "x");
            double reachY = ((perX[0] * perY[1]) - (perX[1] * perY[0])) / reachX;
            RequireLean(Math.Abs(reachY) >= least, "y");

            _values[StickMap.Roll] = Math.Atan2(perX[1], perX[0]);
            _values[StickMap.ReachX] = reachX;
            _values[StickMap.ReachY] = reachY;
            _frame = StickMap.From(_values);
        }

        private static void RequireLean(bool isEnough, string axis) =>
            Require.State(isEnough, "The field's direction does not tell the ends of " + axis + " apart. Check those points, or move the pivot.");

        /// <summary>How the field leans for each unit of one output, by a straight line through the centre.</summary>
        private double[] GetSlope(int shape)
        {
            double leanX = 0;
            double leanY = 0;
            double squares = 0;
            foreach (RestPoint point in _points)
            {
                Lean(point);
                double output = shape == StickMap.ShapeX ? point.X : point.Y;
                leanX += output * _frame.LeanX;
                leanY += output * _frame.LeanY;
                squares += output * output;
            }

            return new[] { leanX / squares, leanY / squares };
        }

        private void FitShape(int shape)
        {
            bool isX = shape == StickMap.ShapeX;
            double[][] rows = new double[_points.Length][];
            double[] rest = new double[_points.Length];
            for (int i = 0; i < rows.Length; i++)
            {
                Lean(_points[i]);
                double own = isX ? _frame.U : _frame.V;
                rows[i] = GetShapeTerms(own, isX ? _frame.V : _frame.U, _frame.Taper);
                rest[i] = (isX ? _points[i].X : _points[i].Y) - own;
            }

            // The map has no constant, so that it reads 0 at rest. The check has one, so that the centre can be found wrong too.
            new SmoothFit(rows, rest, new[] { 1, 1, Bend, Bend, Bend, Bend, Bend, 1 }, Care).AddSurprises(_surprises);
            SmoothFit fit = new(rows, rest, new[] { 1, 1, Bend, Bend, Bend, Bend, Bend }, Closeness);
            Array.Copy(fit.Coefficients, 0, _values, shape, StickMap.ShapeTerms);

            // Half-way out and on the diagonal are the places that the quick calibration leaves open.
            _worstMiss = Math.Max(_worstMiss, fit.GetWorstMiss());
            _uncertainty = Math.Max(_uncertainty, fit.GetUncertainty(GetShapeTerms(0.5, 0, 0.95)));
            _uncertainty = Math.Max(_uncertainty, fit.GetUncertainty(GetShapeTerms(End, End, 0.84)));
        }

        private void FitStrength()
        {
            double[][] rows = new double[_points.Length][];
            double[] levels = new double[_points.Length];
            for (int i = 0; i < rows.Length; i++)
            {
                Lean(_points[i]);
                double u = _frame.U;
                double v = _frame.V;
                double taper = _frame.Taper;
                double square = (u * u) + (v * v);
                rows[i] = new[] { 1, taper * u, taper * v, taper * u * u, taper * u * v, taper * v * v, taper * square * square };
                levels[i] = _frame.Level;
            }

            // The check finds a point that was taken with the stick pushed in.
            double[] spreads = { 10, 0.2, 0.2, 1, Bend, 1, 0.02 };
            new SmoothFit(rows, levels, spreads, Care).AddSurprises(_surprises);
            Array.Copy(new SmoothFit(rows, levels, spreads, Closeness).Coefficients, 0, _values, StickMap.Strength, StickMap.StrengthTerms);
        }

        private void Lean(RestPoint point) => _frame.Lean(point.Field[0], point.Field[1], point.Field[2], point.Temperature);
    }
}
