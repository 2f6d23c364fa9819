using System;
using Mlx90393.Nano.Fitting;

namespace Mlx90393.Nano.Positioning
{
    /// <summary>Collects the points of one calibration from the stream of samples.</summary>
    internal sealed class PointSet
    {
        internal readonly RestingField Rest = new();

        /// <summary>In the order of their X.</summary>
        internal RestPoint[] Points = new RestPoint[0];

        private const int MostPoints = 16;

        // Two positions that are closer than this are the same one.
        private const double Closest = 0.01;

        // In microtesla. The chip's offsets and the Earth's field make up a fifth of it.
        private const double WeakestField = 500;

        // The last sample, and the sum of the cross products of each sample with the next.
        private double _x;
        private double _y;
        private double _z;
        private double _sweptX;
        private double _sweptY;
        private double _sweptZ;

        /// <summary>Takes a good sample.</summary>
        internal void Watch(double x, double y, double z)
        {
            Rest.Add(x, y, z);
            _sweptX += (_y * z) - (_z * y);
            _sweptY += (_z * x) - (_x * z);
            _sweptZ += (_x * y) - (_y * x);
            _x = x;
            _y = y;
            _z = z;
        }

        /// <summary>Adds the present field as a point, in place of any earlier one at this position.</summary>
        internal void Add(double x, double y, double temperature, string name)
        {
            Require.State(Rest.IsSettled, "The magnet is not at rest, or the field is out of range.");
            double[] field = Rest.Mean;
            Require.State(LengthOf(field) >= WeakestField, "The field at " + name + " is under 0.5 mT: too weak to tell positions apart.");

            RestPoint point = new(x, y, field, new[] { _sweptX, _sweptY, _sweptZ }, temperature, name);
            int index = 0;
            for (int i = 0; i < Points.Length; i++)
            {
                if (Math.Abs(Points[i].X - x) + Math.Abs(Points[i].Y - y) < Closest)
                {
                    Points[i] = point;
                    return;
                }

                index += Points[i].X < x ? 1 : 0;
            }

            Require.State(Points.Length < MostPoints, "There is room for 16 points.");
            RestPoint[] points = new RestPoint[Points.Length + 1];
            Array.Copy(Points, points, index);
            points[index] = point;
            Array.Copy(Points, index, points, index + 1, Points.Length - index);
            Points = points;
        }

        /// <summary>A position as a user would type it. nanoCLR's own format makes 0.6999999999999999 of 0.7.</summary>
        internal static string Format(double position) => position.ToString("F3").TrimEnd('0').TrimEnd('.');

        internal static double LengthOf(double[] field) => Math.Sqrt((field[0] * field[0]) + (field[1] * field[1]) + (field[2] * field[2]));

        /// <summary>Throws if a point misses what the others lead to by far more than chance allows, and names each that could be to blame.</summary>
        /// <param name="surprises">For each point, the square of that miss in standard deviations.</param>
        internal void RequireNoWrongPoint(double[] surprises)
        {
            const double Allowed = 4 * 4;

            // A wrong point makes its neighbours look wrong too. Among few points, they may look nearly as wrong.
            const double Nearly = 0.8;

            double worst = 0;
            foreach (double surprise in surprises)
            {
                worst = Math.Max(worst, surprise);
            }

            string names = "";
            for (int i = 0; worst > Allowed && i < surprises.Length; i++)
            {
                if (surprises[i] >= Nearly * worst)
                {
                    names += (names.Length > 0 ? " or " : "") + Points[i].Name;
                }
            }

            Require.State(names.Length == 0, "The point " + names + " does not fit the others. Take it again, or start anew.");
        }
    }
}
