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

        private const int None = -1;

        private readonly PointSet _set;
        private readonly RestPoint[] _points;

        internal SliderTrack(PointSet set)
        {
            _set = set;
            _points = set.Points;

            // Two points do not show which way round the field went between them, nor about which axis. Where it was strongest does.
            int count = _points.Length;
            double[][] path = count == 2 ? new[] { _points[0].Field, set.Strongest, _points[1].Field } : new double[count][];
            for (int i = 0; count > 2 && i < count; i++)
            {
                path[i] = _points[i].Field;
            }

            UnusedAxis = FindAxis(path);
            Angles = new double[count];
            Strengths = new double[count];
            double angle = 0;
            double last = 0;
            for (int i = 0; i < path.Length; i++)
            {
                double first = path[i][UnusedAxis == 0 ? 1 : 0];
                double second = path[i][UnusedAxis == 2 ? 1 : 2];
                double direction = Math.Atan2(second, first);
                angle += SliderMap.Wrap(direction - last);
                last = direction;

                int point = Math.Min(i, count - 1);
                Angles[point] = angle;
                Strengths[point] = Math.Sqrt((first * first) + (second * second));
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

        private static int FindAxis(double[][] path)
        {
            int best = 0;
            double mostTurned = 0;
            for (int axis = 0; axis < 3; axis++)
            {
                int first = (axis + 1) % 3;
                int second = (axis + 2) % 3;
                double turned = 0;
                for (int i = 1; i < path.Length; i++)
                {
                    double[] from = path[i - 1];
                    double[] to = path[i];
                    turned += Math.Abs((from[first] * to[second]) - (from[second] * to[first])) / (PointSet.LengthOf(from) * PointSet.LengthOf(to));
                }

                if (turned > mostTurned)
                {
                    mostTurned = turned;
                    best = axis;
                }
            }

            return best;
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
