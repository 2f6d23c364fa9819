using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// A few dozen samples, spread evenly along the path of the field, so that an uneven turn weighs evenly and memory is constant.
    /// It goes by distance alone, because the plane, the centre and the size of the path are not yet known.
    /// </summary>
    internal sealed class Locus
    {
        internal const int Capacity = 48;

        internal readonly LocusPoint[] Points = new LocusPoint[Capacity];

        // These are fields because each sample reads them.

        /// <summary>How many points it holds. They are in the order of their arrival.</summary>
        internal int Count;

        /// <summary>How many points it has kept in all, including those that it has dropped since.</summary>
        internal int Kept;

        /// <summary>When the field last got anywhere new, in microseconds.</summary>
        internal double LastProgress;

        /// <summary>The least distance between two points, in microtesla.</summary>
        internal double Spacing;

        private const int Time = RecentSamples.Time;

        // The spacing is this part of the path's width. On a circle that is about 11°.
        private const double SpacingsPerWidth = 10.5;

        // The field counts as moving on when it has gained this part of the spacing.
        private const double LeastGain = 1 / 16.0;

        // The mean speed over a long pause says little about the speed at its end.
        private const double MostUnevenIntervals = 3;

        // A sample replaces a point's own if the square of its step is this many times smaller, as when a click ends in its detent.
        private const double Stiller = 64;

        private readonly RecentSamples _recent = new();
        private readonly double[] _areas = new double[3];
        private LocusPoint _nearest;
        private double _reach;
        private int _thinned;

        /// <param name="now">In microseconds.</param>
        /// <param name="leastSpacing">In microtesla. It keeps the noise of a magnet at rest from passing for a path.</param>
        internal Locus(double now, double leastSpacing)
        {
            LastProgress = now;
            Spacing = leastSpacing;
        }

        /// <summary>The two axes in which the path is largest.</summary>
        internal Plane Plane => Plane.OfLargest(_areas);

        /// <summary>Whether the last step from sample to sample went past several points, and was no mere vibration.</summary>
        internal bool IsRacing
        {
            get
            {
                double[] last = _recent.Newest;
                double step = _recent.SquaredStep;
                return step > 4 * Spacing * Spacing && 8 * step > (last[0] * last[0]) + (last[1] * last[1]) + (last[2] * last[2]);
            }
        }

        /// <summary>Notes a sample, and returns whether the one before it is worth a <see cref="Keep"/>.</summary>
        internal bool Note(Sample sample)
        {
            if (!_recent.Add(sample) || Count == Capacity)
            {
                return false;
            }

            double[] candidate = _recent.Middle;
            double distance = Count == 0 ? Spacing : Math.Sqrt(_nearest.SquaredDistanceTo(candidate[0], candidate[1], candidate[2]));
            if (distance >= Spacing)
            {
                return HasEvenIntervals();
            }

            PreferStill(sample.Skew);

            // In a very slow turn, the next point is more than the run's patience away.
            if (distance > _reach + (LeastGain * Spacing))
            {
                _reach = distance;
                LastProgress = sample.Time;
            }

            return false;
        }

        /// <summary>Keeps the sample before the newest, and returns true, unless a point is already near it.</summary>
        internal bool Keep(double skew)
        {
            double[] candidate = _recent.Middle;
            LocusPoint near = FindNear(candidate[0], candidate[1], candidate[2]);
            if (near != null)
            {
                _nearest = near;
                PreferStill(skew);
                return false;
            }

            Points[Count++] = _nearest = new LocusPoint(_recent, skew);
            Kept++;
            _reach = 0;
            LastProgress = candidate[Time];
            if (Count > 1)
            {
                Measure(Points[0].Field, Points[Count - 2].Field, candidate);
                Thin();
                Thin();
            }

            return true;
        }

        private bool HasEvenIntervals()
        {
            double before = _recent.Middle[Time] - _recent.Oldest[Time];
            double after = _recent.Newest[Time] - _recent.Middle[Time];
            return before < MostUnevenIntervals * after && after < MostUnevenIntervals * before;
        }

        private void PreferStill(double skew)
        {
            if (Stiller * _recent.SquaredStep < _nearest.SquaredStep && HasEvenIntervals())
            {
                _nearest.Copy(_recent, skew);
            }
        }

        private LocusPoint FindNear(double x, double y, double z)
        {
            // Looking at X first saves most of the calls.
            LocusPoint[] points = Points;
            double low = x - Spacing;
            double high = x + Spacing;
            for (int i = Count - 1; i >= 0; i--)
            {
                double other = points[i].Field[0];
                if (other > low && other < high && points[i].SquaredDistanceTo(x, y, z) < Spacing * Spacing)
                {
                    return points[i];
                }
            }

            return null;
        }

        /// <summary>Adds the triangle from the first point to the last step to the path's areas, and widens the spacing with the path.</summary>
        private void Measure(float[] first, float[] from, double[] to)
        {
            double x = to[0] - first[0];
            double y = to[1] - first[1];
            double z = to[2] - first[2];
            double stepX = to[0] - from[0];
            double stepY = to[1] - from[1];
            double stepZ = to[2] - from[2];
            _areas[0] += Math.Abs((y * stepZ) - (z * stepY));
            _areas[1] += Math.Abs((x * stepZ) - (z * stepX));
            _areas[2] += Math.Abs((x * stepY) - (y * stepX));
            Spacing = Math.Max(Spacing, Math.Sqrt((x * x) + (y * y) + (z * z)) / SpacingsPerWidth);
        }

        /// <summary>Drops a point that the growing spacing has made needless. Each call looks at the next one.</summary>
        private void Thin()
        {
            _thinned = _thinned + 2 < Count ? _thinned + 1 : 0;
            if (_thinned > 0 && AreClose(_thinned - 1, _thinned + 1) && AreClose(_thinned, _thinned + 1))
            {
                Array.Copy(Points, _thinned + 1, Points, _thinned, --Count - _thinned);
            }
        }

        private bool AreClose(int one, int other)
        {
            float[] field = Points[other].Field;
            return Points[one].SquaredDistanceTo(field[0], field[1], field[2]) < 2 * Spacing * Spacing;
        }
    }
}
