namespace Mlx90393.Nano.Rotary
{
    /// <summary>A sample that a calibration keeps. It comes with the samples on either side, which give the speed and so the skew.</summary>
    internal sealed class LocusPoint
    {
        /// <summary>X, Y and Z. Floats take half the memory, and are still far finer than the chip.</summary>
        internal readonly float[] Field = new float[TimeAfter + 1];

        /// <summary>In degrees: how far the field turned from one axis's conversion to the next, as far as that is known yet.</summary>
        internal double Lead;

        /// <summary>By how much the speed after it exceeds that before it, in the same unit.</summary>
        internal double Mismatch;

        // Where Field holds the neighbours' X, Y and Z, and the times to them in units of the skew.
        private const int Before = 3;
        private const int After = 6;
        private const int TimeBefore = 9;
        private const int TimeAfter = 10;

        /// <summary>Copies the sample before the newest.</summary>
        internal LocusPoint(RecentSamples recent, double skew)
        {
            double[] before = recent.Ago(2);
            double[] sample = recent.Ago(1);
            double[] after = recent.Ago(0);
            for (int axis = 0; axis < 3; axis++)
            {
                Field[axis] = (float)sample[axis];
                Field[Before + axis] = (float)before[axis];
                Field[After + axis] = (float)after[axis];
            }

            Field[TimeBefore] = (float)((sample[RecentSamples.Time] - before[RecentSamples.Time]) / skew);
            Field[TimeAfter] = (float)((after[RecentSamples.Time] - sample[RecentSamples.Time]) / skew);
        }

        /// <summary>The <see cref="Mismatch"/> that a turn too many in each interval would give.</summary>
        internal double MismatchOfAlias => (360 / Field[TimeAfter]) - (360 / Field[TimeBefore]);

        internal double SquaredDistanceTo(double x, double y, double z)
        {
            x -= Field[0];
            y -= Field[1];
            z -= Field[2];
            return (x * x) + (y * y) + (z * z);
        }

        /// <summary>Finds <see cref="Lead"/> from the neighbours' angles, and returns the point's own.</summary>
        internal double MeasureLead(Ellipse ellipse)
        {
            float[] field = Field;
            int x = ellipse.Plane.First;
            int y = ellipse.Plane.Second;
            double angle = ellipse.AngleOf(field[x], field[y]);
            double earlier = Angles.Shortest(angle - ellipse.AngleOf(field[Before + x], field[Before + y]));
            double later = Angles.Shortest(ellipse.AngleOf(field[After + x], field[After + y]) - angle);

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
