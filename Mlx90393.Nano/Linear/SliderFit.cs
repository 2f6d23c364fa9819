using System;
using Mlx90393.Nano.Positioning;

namespace Mlx90393.Nano.Linear
{
    /// <summary>Fits a slider's map to its known points. The travel, and the angle over it, are both scaled to run from -1 to 1.</summary>
    internal sealed class SliderFit
    {
        internal readonly SliderMap Map;
        internal readonly PositionFit Report;

        // The curve follows points this closely. But a point counts as wrong only against the care that a hand can take.
        private const double Closeness = 0.002;
        private const double Care = 0.01;

        // More points are advised while the error may be over 0.75 % of the travel.
        private const double GoodEnough = 0.015;

        /// <exception cref="InvalidOperationException">The points are too few, one is wrong, or the field does not tell them apart.</exception>
        internal SliderFit(PointSet set)
        {
            RestPoint[] points = set.Points;
            int count = points.Length;
            Require.State(count >= 2, "It takes at least two points: the ends of the travel.");
            SliderTrack track = new(set);
            track.RequireUnambiguous();

            double halfAngle = (track.Angles[count - 1] - track.Angles[0]) / 2;
            double middleAngle = track.Angles[0] + halfAngle;
            double halfTravel = (points[count - 1].X - points[0].X) / 2;
            double middle = points[0].X + halfTravel;
            double[][] rows = new double[count][];
            double[] positions = new double[count];
            double[] strengths = new double[count];
            for (int i = 0; i < count; i++)
            {
                rows[i] = GetTerms((track.Angles[i] - middleAngle) / halfAngle);
                positions[i] = (points[i].X - middle) / halfTravel;
                strengths[i] = Math.Log(track.Strengths[i]);
            }

            // Over discs and rods at many heights, each term of the curve is about half the one before.
            double[] spreads = { 10, 10, 0.15, 0.07, 0.03, 0.014, 0.006, 0.003, 0.0012, 0.0006 };
            double[] surprises = new double[count];
            new SmoothFit(rows, positions, spreads, Care).AddSurprises(surprises);
            set.RequireNoWrongPoint(surprises);

            SmoothFit curve = new(rows, positions, spreads, Closeness);
            SmoothFit strength = new(rows, strengths, new[] { 100, 10, 0.5 }, 0.1);
            double[] values = new double[SliderMap.Values];
            values[SliderMap.MiddleAngle] = SliderMap.Wrap(middleAngle);
            values[SliderMap.HalfAngle] = halfAngle;
            values[SliderMap.Middle] = middle;
            values[SliderMap.HalfTravel] = halfTravel;
            Array.Copy(curve.Coefficients, 0, values, SliderMap.Curve, SliderMap.CurveTerms);
            Array.Copy(strength.Coefficients, 0, values, SliderMap.Strength, SliderMap.StrengthTerms);

            // Three terms follow the strength only roughly, so it is taken as low as any point has it.
            values[SliderMap.Strength] -= strength.GetWorstMiss();
            Map = SliderMap.From(track.UnusedAxis, values);

            // The curve is least certain between two neighbours. The second term is the angle itself.
            double worst = 0;
            double where = middle;
            for (int i = 1; i < count; i++)
            {
                double uncertainty = curve.GetUncertainty(GetTerms((rows[i - 1][1] + rows[i][1]) / 2));
                if (uncertainty > worst)
                {
                    worst = uncertainty;
                    where = (points[i - 1].X + points[i].X) / 2;
                }
            }

            string advice = worst > GoodEnough ? "More points would help, most of all near " + where.ToString("F1") + " mm." : null;
            Report = new PositionFit(halfTravel * ((1.5 * worst) + curve.GetWorstMiss()), advice);
        }

        // Chebyshev polynomials, which keep every coefficient small enough for a word.
        private static double[] GetTerms(double t)
        {
            double[] terms = new double[SliderMap.CurveTerms];
            terms[0] = 1;
            terms[1] = t;
            for (int i = 2; i < terms.Length; i++)
            {
                terms[i] = (2 * t * terms[i - 1]) - terms[i - 2];
            }

            return terms;
        }
    }
}
