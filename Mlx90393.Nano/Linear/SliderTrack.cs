using System;
using Mlx90393.Nano.Positioning;

namespace Mlx90393.Nano.Linear
{
    /// <summary>How the field turns from one known point of a slider to the next, and whether that tells the positions apart.</summary>
    internal sealed class SliderTrack
    {
        /// <summary>The axis about which the field turns most: 0 for X, 1 for Y, 2 for Z.</summary>
        internal readonly int UnusedAxis;

        /// <summary>At each point, the field's angle in the other two axes, in radians and continued past half a turn.</summary>
        internal readonly double[] Angles;

        /// <summary>At each point, the field in those axes, in microtesla.</summary>
        internal readonly double[] Strengths;

        // How much the field must turn over the whole travel, if it went on as between two neighbours: in radians, and in microtesla
        // sideways. With less, a degree of play in the mechanism costs over 10 % of the travel, and the offsets' drift over 4 %.
        private const double LeastTurn = 0.15;
        private const double LeastSwing = 500;

        // In radians. Nearer to a whole turn, one end could be taken for the other.
        private const double MostTurn = 6;

        // In radians. What a field that goes the long way round leaves of a whole turn is more than this.
        private const double LeastRest = 0.7;

        private const int None = -1;

        private readonly PointSet _set;
        private readonly RestPoint[] _points;

        internal SliderTrack(PointSet set)
        {
            _set = set;
            _points = set.Points;
            UnusedAxis = FindAxis();
            Angles = new double[_points.Length];
            Strengths = new double[_points.Length];
            double angle = 0;
            double last = 0;
            for (int i = 0; i < _points.Length; i++)
            {
                double first = _points[i].Field[(UnusedAxis + 1) % 3];
                double second = _points[i].Field[(UnusedAxis + 2) % 3];
                double direction = Math.Atan2(second, first);
                double step = SliderMap.Wrap(direction - last);
                bool wentTheLongWay = i > 0 && Math.Abs(step) > LeastRest && step * GetSwept(i, UnusedAxis) < 0;
                angle += !wentTheLongWay ? step : step < 0 ? step + (2 * Math.PI) : step - (2 * Math.PI);
                last = direction;
                Angles[i] = angle;
                Strengths[i] = Math.Sqrt((first * first) + (second * second));
            }
        }

        /// <summary>Throws unless the field turns one way, and fast enough, all along the travel.</summary>
        internal void RequireUnambiguous()
        {
            int last = _points.Length - 1;
            for (int from = 0; from < last; from++)
            {
                int to = from;
                while (to < last && IsFlatAfter(to))
                {
                    to++;
                }

                if (to > from)
                {
                    throw Ambiguous(from, to);
                }
            }

            int fault = FindReversal(None);
            if (fault == None)
            {
                return;
            }

            // If all is well without one point, that point is more likely wrong than the mechanism.
            double[] blame = new double[_points.Length];
            for (int i = 0; i <= last; i++)
            {
                blame[i] = FindReversal(i) == None ? float.MaxValue : 0;
            }

            _set.RequireNoWrongPoint(blame);
            throw Ambiguous(Math.Max(fault - 2, 0), fault);
        }

        private int FindAxis()
        {
            int best = 0;
            double most = 0;
            for (int axis = 0; axis < 3; axis++)
            {
                double swept = 0;
                for (int i = 1; i < _points.Length; i++)
                {
                    swept += Math.Abs(GetSwept(i, axis));
                }

                if (swept > most)
                {
                    most = swept;
                    best = axis;
                }
            }

            return best;
        }

        /// <summary>The area that the field sweeps about an axis, on the way to a point from the one before.</summary>
        private double GetSwept(int point, int axis)
        {
            RestPoint from = _points[point - 1];
            RestPoint to = _points[point];
            int first = (axis + 1) % 3;
            int second = (axis + 2) % 3;

            // The ends alone may be over half a turn apart, so only the samples between them can tell. More points need no samples,
            // and the magnet may be lifted from one to the next.
            return _points.Length == 2
                ? to.Swept[axis] - from.Swept[axis]
                : (from.Field[first] * to.Field[second]) - (from.Field[second] * to.Field[first]);
        }

        private bool IsFlatAfter(int point)
        {
            double share = (_points[point + 1].X - _points[point].X) / (_points[_points.Length - 1].X - _points[0].X);
            double turn = Math.Abs(Angles[point + 1] - Angles[point]) / share;
            return turn < LeastTurn || turn * Math.Min(Strengths[point], Strengths[point + 1]) < LeastSwing;
        }

        /// <summary>The first point by which the field has turned back, or come full circle, if one point is left out.</summary>
        private int FindReversal(int leftOut)
        {
            double total = 0;
            int previous = None;
            for (int i = 0; i < Angles.Length; i++)
            {
                if (i == leftOut)
                {
                    continue;
                }

                double step = previous == None ? 0 : Angles[i] - Angles[previous];
                step = leftOut == None ? step : SliderMap.Wrap(step);
                if (step * total < 0 || Math.Abs(total + step) > MostTurn)
                {
                    return i;
                }

                total += step;
                previous = i;
            }

            return None;
        }

        private InvalidOperationException Ambiguous(int from, int to) => new(
            "The field's direction does not tell the positions from " + _points[from].Name + " to " + _points[to].Name
            + " apart. Check those points, or shorten the travel. The magnet must pass the chip.");
    }
}
