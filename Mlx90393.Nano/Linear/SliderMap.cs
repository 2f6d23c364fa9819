using System;
using Mlx90393.Nano.Positioning;
using Mlx90393.Nano.Storage;

namespace Mlx90393.Nano.Linear
{
    /// <summary>
    /// A slider's calibration: from the field's direction in two of the chip's axes to millimetres. Heat leaves a direction alone.
    /// It is always made from a record, so it reads the same before and after a save. docs/development/record-formats.md has the formula.
    /// </summary>
    internal sealed class SliderMap
    {
        // Where each value is in the record.
        internal const int MiddleAngle = 0;
        internal const int HalfAngle = 1;
        internal const int Middle = 2;
        internal const int HalfTravel = 3;
        internal const int Curve = 4;
        internal const int CurveTerms = 10;
        internal const int Strength = Curve + CurveTerms;
        internal const int StrengthTerms = 3;
        internal const int Values = Strength + StrengthTerms;

        internal readonly Record Record;

        /// <summary>The axis that it leaves out: 0 for X, 1 for Y, 2 for Z.</summary>
        internal readonly int UnusedAxis;

        // From the last Locate.
        internal double Millimetres;
        internal double Microtesla;

        // Noise and drift must not take a slider that rests at its end stop out of its travel. This is 1 % of the angle between the ends.
        private const double LastInside = 1.02;

        private readonly double[] _values;

        private SliderMap(Record record, double[] values)
        {
            Record = record;
            UnusedAxis = record.Flags;
            _values = values;
        }

        private static BitLayout Layout => new(new[] { 2, 16, 10_000, 2, 24, 2000, CurveTerms, 16, 10_000, StrengthTerms, 16, 1000 });

        internal static SliderMap From(int unusedAxis, double[] values) => Read(Record.Pack(RecordKind.Linear, unusedAxis, Layout.Pack(values)));

        /// <summary>Null if a slider's record makes no sense.</summary>
        internal static SliderMap Read(Record record)
        {
            int[] words = record.Unpack();
            if (words.Length != Record.MostData || record.Flags > 2)
            {
                return null;
            }

            double[] values = Layout.Unpack(words, Values);
            return values[HalfAngle] != 0 && values[HalfTravel] > 0 ? new SliderMap(record, values) : null;
        }

        /// <summary>The same angle within half a turn of 0, for one that is within a turn and a half.</summary>
        internal static double Wrap(double angle) => angle > Math.PI ? angle - (2 * Math.PI) : angle < -Math.PI ? angle + (2 * Math.PI) : angle;

        /// <summary>Sets <see cref="Millimetres"/> and <see cref="Microtesla"/> from a field.</summary>
        internal PositionStatus Locate(double x, double y, double z)
        {
            double[] values = _values;
            int unused = UnusedAxis;
            double first = unused == 0 ? y : unused == 1 ? z : x;
            double second = unused == 0 ? z : unused == 1 ? x : y;
            Microtesla = Math.Sqrt((first * first) + (second * second));

            // It runs from -1 at the lower end to 1 at the upper.
            double t = Wrap(Math.Atan2(second, first) - values[MiddleAngle]) / values[HalfAngle];
            bool isBeyond = t > LastInside || t < -LastInside;
            if (isBeyond)
            {
                t = t < 0 ? -1 : 1;
            }

            double usual = values[Strength] + (t * values[Strength + 1]) + (((2 * t * t) - 1) * values[Strength + 2]);
            if (Math.Log(Microtesla + 1) < usual + PositionSensor.Gone)
            {
                return PositionStatus.NoMagnet;
            }

            Millimetres = values[Middle] + (values[HalfTravel] * (isBeyond ? t : SumCurve(t)));
            return isBeyond ? PositionStatus.Beyond : PositionStatus.Ok;
        }

        // A Chebyshev series, by Clenshaw's recurrence. The count of terms is even, so they are taken in pairs, which needs no swap.
        private double SumCurve(double t)
        {
            double[] values = _values;
            double twice = 2 * t;
            double odd = values[Curve + CurveTerms - 1];
            double even = 0;
            for (int i = Curve + CurveTerms - 2; i > Curve; i -= 2)
            {
                even = values[i] + (twice * odd) - even;
                odd = values[i - 1] + (twice * even) - odd;
            }

            return values[Curve] + (t * odd) - even;
        }
    }
}
