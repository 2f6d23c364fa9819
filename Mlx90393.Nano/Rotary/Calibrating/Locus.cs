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

        private const int Time = RecentSamples.Time;

        // The spacing is this part of the path's width. On a circle that is about 11°.
        private const double SpacingsPerWidth = 10.5;

        // The field counts as moving on when it has gained this part of the spacing.
        private const double LeastGain = 1 / 16.0;

        // The mean speed over a long pause says little about the speed at its end.
        private const double MostUnevenIntervals = 3;

        // The speed along a long ellipse varies by less than this factor. A larger change is a jerk, as from one detent to the next.
        private const double Jerk = 5;

        // A shaft that is never calm must still get its points, so only this many samples in a row are passed over.
        private const int MostJerks = 12;

        // As a part of the spacing: a movement between two conversions that is too small to matter, about 0.02°.
        private const double SlightLead = 0.002;

        private readonly RecentSamples _recent = new(4);
        private readonly double[] _areas = new double[3];
        private double _spacing;
        private LocusPoint _nearest;
        private double _reach;
        private int _jerks;
        private int _thinned;

        /// <param name="now">In microseconds.</param>
        /// <param name="leastSpacing">In microtesla. It keeps the noise of a magnet at rest from passing for a path.</param>
        internal Locus(double now, double leastSpacing)
        {
            LastProgress = now;
            _spacing = leastSpacing;
        }

        /// <summary>How many points it holds. They are in the order of their arrival.</summary>
        internal int Count { get; private set; }

        /// <summary>How many points it has kept in all, including those that it has dropped since.</summary>
        internal int Kept { get; private set; }

        /// <summary>When the field last got anywhere new, in microseconds.</summary>
        internal double LastProgress { get; private set; }

        internal double Spacing => _spacing;

        /// <summary>The two axes in which the path is largest.</summary>
        internal Plane Plane => Plane.OfLargest(_areas);

        /// <summary>Whether the last step from sample to sample went past several points.</summary>
        internal bool IsRacing => RecentSamples.SquaredDistance(_recent.Ago(0), _recent.Ago(1)) > 4 * _spacing * _spacing;

        /// <summary>Notes a sample, and returns whether the one before it is worth a <see cref="Keep"/>.</summary>
        internal bool Note(Sample sample)
        {
            _recent.Add(sample);
            if (!_recent.IsFull || Count == Capacity)
            {
                return false;
            }

            double[] candidate = _recent.Ago(1);
            double distance = Count == 0 ? _spacing : Math.Sqrt(_nearest.SquaredDistanceTo(candidate[0], candidate[1], candidate[2]));
            if (distance >= _spacing)
            {
                _jerks = IsCalm(sample.Skew) ? 0 : (_jerks + 1) % (MostJerks + 1);
                return _jerks == 0 && HasEvenIntervals();
            }

            // In a very slow turn, the next point is more than the run's patience away.
            if (distance > _reach + (LeastGain * _spacing))
            {
                _reach = distance;
                LastProgress = sample.Time;
            }

            return false;
        }

        /// <summary>Keeps the sample before the newest, and returns true, unless a point is already near it.</summary>
        internal bool Keep(double skew)
        {
            double[] candidate = _recent.Ago(1);
            LocusPoint near = FindNear(candidate[0], candidate[1], candidate[2]);
            if (near != null)
            {
                _nearest = near;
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
            double before = _recent.Ago(1)[Time] - _recent.Ago(2)[Time];
            double after = _recent.Ago(0)[Time] - _recent.Ago(1)[Time];
            return before < MostUnevenIntervals * after && after < MostUnevenIntervals * before;
        }

        /// <summary>Whether the neighbours tell the speed. It takes three intervals, because a short click can look even in two.</summary>
        private bool IsCalm(double skew)
        {
            double first = _recent.SpeedBefore(2);
            double second = _recent.SpeedBefore(1);
            double third = _recent.SpeedBefore(0);
            double most = Math.Max(first, Math.Max(second, third));
            return most * skew < SlightLead * _spacing || most < Jerk * Math.Min(first, Math.Min(second, third));
        }

        private LocusPoint FindNear(double x, double y, double z)
        {
            // Looking at X first saves most of the calls.
            LocusPoint[] points = Points;
            double low = x - _spacing;
            double high = x + _spacing;
            for (int i = Count - 1; i >= 0; i--)
            {
                double other = points[i].Field[0];
                if (other > low && other < high && points[i].SquaredDistanceTo(x, y, z) < _spacing * _spacing)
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
            _spacing = Math.Max(_spacing, Math.Sqrt((x * x) + (y * y) + (z * z)) / SpacingsPerWidth);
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
            return Points[one].SquaredDistanceTo(field[0], field[1], field[2]) < 2 * _spacing * _spacing;
        }
    }
}
