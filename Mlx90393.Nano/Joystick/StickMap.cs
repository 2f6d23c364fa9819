using System;
using Mlx90393.Nano.Positioning;
using Mlx90393.Nano.Storage;

namespace Mlx90393.Nano.Joystick
{
    /// <summary>
    /// A stick's calibration: from how the field leans away from its direction at the centre, to x and y and the strength that is usual there.
    /// It is always made from a record's words, so it reads the same before and after a save. docs/development/record-formats.md has the formulas.
    /// </summary>
    internal sealed class StickMap
    {
        // Where each value is in the record.
        internal const int Azimuth = 0;
        internal const int Elevation = 1;
        internal const int Roll = 2;
        internal const int ReachX = 3;
        internal const int ReachY = 4;
        internal const int ShapeTerms = 7;
        internal const int ShapeX = 5;
        internal const int ShapeY = ShapeX + ShapeTerms;
        internal const int Strength = ShapeY + ShapeTerms;
        internal const int StrengthTerms = 7;
        internal const int Values = Strength + StrengthTerms;

        internal readonly int[] Words;

        // From the last Lean. The lean is in radians, and U and V are the same as a share of the lean at the ends.
        internal double LeanX;
        internal double LeanY;
        internal double U;
        internal double V;
        internal double Microtesla;

        /// <summary>
        /// The factor of all curved terms. A gimbal's field flattens out towards the rim, where a bare polynomial would go on bending.
        /// With this, the four ends predict the strength in a square gate's corners.
        /// </summary>
        internal double Taper;

        /// <summary>The logarithm of the field, in units of 10 mT, as a neodymium magnet would give it at 25 °C.</summary>
        internal double Level;

        // From the last Locate. X and Y may pass 1.
        internal double X;
        internal double Y;

        /// <summary>How much stronger the field is than is usual at this tilt, as a logarithm: 0.1 is about 10 %.</summary>
        internal double Rise;

        private const double TaperRate = 0.19;
        private const double MagnetLossPerKelvin = 0.0012;

        // No gate lets the field lean twice as far as at the ends.
        private const double FarthestSquare = 2 * 2;

        private readonly double[] _values;

        // The chip's axes turn into the stick's by the azimuth, then the elevation, then the roll.
        private readonly double _cosAzimuth;
        private readonly double _sinAzimuth;
        private readonly double _cosElevation;
        private readonly double _sinElevation;
        private readonly double _cosRoll;
        private readonly double _sinRoll;

        private StickMap(int[] words, double[] values)
        {
            Words = words;
            _values = values;
            _cosAzimuth = Math.Cos(values[Azimuth]);
            _sinAzimuth = Math.Sin(values[Azimuth]);
            _cosElevation = Math.Cos(values[Elevation]);
            _sinElevation = Math.Sin(values[Elevation]);
            _cosRoll = Math.Cos(values[Roll]);
            _sinRoll = Math.Sin(values[Roll]);
        }

        private static BitLayout Layout => new(new[] { 2, 15, 5000, 1, 8, 40, 2, 10, 200, 2 * ShapeTerms, 11, 1000, 1, 11, 250, StrengthTerms - 1, 10, 200 });

        internal static StickMap From(double[] values) => Read(Layout.Pack(values));

        /// <summary>Null if a record's words make no sense.</summary>
        internal static StickMap Read(int[] words)
        {
            if (words.Length != Record.MostData)
            {
                return null;
            }

            double[] values = Layout.Unpack(words, Values);
            return values[ReachX] > 0 && values[ReachY] != 0 ? new StickMap(words, values) : null;
        }

        /// <summary>The first half of <see cref="Locate"/>, which needs only the three angles and the reaches.</summary>
        internal void Lean(double x, double y, double z, double temperature)
        {
            double outward = (_cosAzimuth * x) + (_sinAzimuth * y);
            double east = (_cosAzimuth * y) - (_sinAzimuth * x);
            double north = (_cosElevation * z) - (_sinElevation * outward);
            double along = (_cosElevation * outward) + (_sinElevation * z);
            double acrossSquare = (east * east) + (north * north);
            double across = Math.Sqrt(acrossSquare);
            double scale = across > 0 ? Math.Atan2(across, along) / across : 0;
            LeanX = scale * ((_cosRoll * east) + (_sinRoll * north));
            LeanY = scale * ((_cosRoll * north) - (_sinRoll * east));

            double u = LeanX / _values[ReachX];
            double v = LeanY / _values[ReachY];
            U = u;
            V = v;
            Taper = 1 / (1 + (TaperRate * ((u * u) + (v * v))));
            Microtesla = Math.Sqrt(acrossSquare + (along * along));
            Level = Math.Log((Microtesla + 1) / 10_000) + (MagnetLossPerKelvin * (temperature - 25));
        }

        /// <summary>Sets all the results from a field and the chip's temperature.</summary>
        internal PositionStatus Locate(double x, double y, double z, double temperature)
        {
            Lean(x, y, z, temperature);
            double[] c = _values;
            double u = U;
            double v = V;
            double square = (u * u) + (v * v);
            double bend = (u * (c[Strength + 1] + (u * c[Strength + 3]) + (v * c[Strength + 4])))
                + (v * (c[Strength + 2] + (v * c[Strength + 5])))
                + (square * square * c[Strength + 6]);
            Rise = Level - c[Strength] - (Taper * bend);
            X = Shape(ShapeX, u, v, square);
            Y = Shape(ShapeY, v, u, square);
            return Rise < PositionSensor.Gone || square > FarthestSquare ? PositionStatus.NoMagnet : PositionStatus.Ok;
        }

        // One output, from the lean along its own axis and along the other. StickFit lists the same terms.
        private double Shape(int at, double own, double other, double square)
        {
            double[] c = _values;
            double bend = (own * ((own * c[at + 2]) + (other * c[at + 3]) + (square * c[at + 5]))) + (other * other * (c[at + 4] + (own * c[at + 6])));
            return own + (own * c[at]) + (other * c[at + 1]) + (Taper * bend);
        }
    }
}
