using System;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// A place on the field's path, and the stillest sample that was seen near it.
    /// The sample comes with those on either side, which give the speed and so the skew.
    /// </summary>
    internal sealed class LocusPoint
    {
        /// <summary>Where <see cref="Field"/> holds the sample's X, Y and Z.</summary>
        internal const int Own = 3;

        /// <summary>Starts with the place's X, Y and Z. Floats take half the memory, and are still far finer than the chip.</summary>
        internal readonly float[] Field = new float[TimeAfter + 1];

        /// <summary>The square of the distance from the sample to the next one, in µT².</summary>
        internal double SquaredStep;

        /// <summary>In degrees: how far the field turned from one axis's conversion to the next, if it moved smoothly.</summary>
        internal double Lead;

        /// <summary>By how much the speed after it exceeds that before it, in the same unit.</summary>
        internal double Mismatch;

        // Where Field holds the neighbours' X, Y and Z, and the times to them in units of the skew.
        private const int Before = 6;
        private const int After = 9;
        private const int TimeBefore = 12;
        private const int TimeAfter = 13;

        // In turns. An error in a sample's time can look like half a turn at most.
        private const double LeastAlias = 0.6;

        // In degrees, from one sample to the next.
        private const double Rest = 1;

        private double _nextStep;

        /// <summary>Starts at the sample before the newest.</summary>
        internal LocusPoint(RecentSamples recent, double skew)
        {
            Copy(recent, skew);
            Array.Copy(Field, Own, Field, 0, 3);
        }

        /// <summary>1 or −1 if the <see cref="Mismatch"/> is what turns too many or too few in each interval would give, and otherwise 0.</summary>
        /// <param name="noise">In degrees: a mismatch that noise could give. Intervals too even to exceed it show nothing.</param>
        internal int AliasSign(double noise)
        {
            // After a click, a point at rest has a mismatch of any size.
            if (_nextStep is > -Rest and < Rest)
            {
                return 0;
            }

            double ofOneTurn = (360 / Field[TimeAfter]) - (360 / Field[TimeBefore]);
            double turns = ofOneTurn > noise || -ofOneTurn > noise ? Mismatch / ofOneTurn : 0;
            return turns > LeastAlias ? 1 : -turns > LeastAlias ? -1 : 0;
        }

        /// <summary>Takes the sample before the newest. The place stays, so that the points stay evenly spread.</summary>
        internal void Copy(RecentSamples recent, double skew)
        {
            double[] before = recent.Oldest;
            double[] sample = recent.Middle;
            double[] after = recent.Newest;
            float[] field = Field;
            for (int axis = 0; axis < 3; axis++)
            {
                field[Own + axis] = (float)sample[axis];
                field[Before + axis] = (float)before[axis];
                field[After + axis] = (float)after[axis];
            }

            field[TimeBefore] = (float)((sample[RecentSamples.Time] - before[RecentSamples.Time]) / skew);
            field[TimeAfter] = (float)((after[RecentSamples.Time] - sample[RecentSamples.Time]) / skew);
            SquaredStep = recent.SquaredStep;
        }

        internal double SquaredDistanceTo(double x, double y, double z)
        {
            float[] field = Field;
            x -= field[0];
            y -= field[1];
            z -= field[2];
            return (x * x) + (y * y) + (z * z);
        }

        /// <summary>Finds <see cref="Lead"/> from the neighbours' angles, and returns the sample's own.</summary>
        internal double MeasureLead(Ellipse ellipse)
        {
            float[] field = Field;
            int x = ellipse.Plane.First;
            int y = ellipse.Plane.Second;
            double angle = ellipse.AngleOf(field[Own + x], field[Own + y]);
            double earlier = Angles.Shortest(angle - ellipse.AngleOf(field[Before + x], field[Before + y]));
            double later = _nextStep = Angles.Shortest(ellipse.AngleOf(field[After + x], field[After + y]) - angle);

            // At speed, the longer of the two intervals may hold more than half a turn.
            double before = field[TimeBefore];
            double after = field[TimeAfter];
            earlier = (before > after ? Unwrap(earlier, later * before / after) : earlier) / before;
            later = (before > after ? later : Unwrap(later, earlier * after)) / after;

            // Each of the two is the speed in the middle of its interval. This is the speed midway between the two conversions.
            Mismatch = later - earlier;
            Lead = earlier + (Mismatch * (before + (y - x)) / (before + after));
            return angle;
        }

        private static double Unwrap(double degrees, double expected) => degrees + (360.0 * Angles.ToTurns(expected - degrees));
    }
}
