using System;
using Mlx90393.Nano.Positioning;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Positioning
{
    /// <summary>The fields of a small magnet on a slider or a stick, in microtesla. Upright and 8 mm above the chip, it gives 30 mT.</summary>
    internal static class Dipole
    {
        private const double Height = 8;
        private const double Moment = 30_000 * Height * Height * Height / 2;

        /// <summary>The chip is under 10 mm of a travel along X, and 0.4 mm to its side.</summary>
        internal static double[] OnSlider(double millimetres, bool isLying = false) =>
            Field(new[] { millimetres - 10, 0.4, Height }, isLying ? new[] { 1.0, 0, 0 } : new[] { 0.0, 0, 1 });

        /// <summary>It tilts by 25° at the rim, about a pivot so far above the magnet. The chip is 0.5 mm off centre.</summary>
        internal static double[] OnStick(double x, double y, double pivot = 10, double push = 0)
        {
            double reach = Math.Sqrt((x * x) + (y * y));
            double tilt = reach * 25 * Math.PI / 180;
            double sideways = reach > 0 ? Math.Sin(tilt) / reach : 0;
            double[] axis = { sideways * x, sideways * y, Math.Cos(tilt) };
            double arm = pivot + push;
            return Field(new[] { 0.4 - (arm * axis[0]), 0.3 - (arm * axis[1]), Height + pivot - (arm * axis[2]) }, axis);
        }

        /// <summary>As a chip sees it whose axes are shifted round by so many places, with an optional change of sign or strength.</summary>
        internal static double[] Seen(double[] field, int shift, double factor = 1) =>
            new[] { factor * field[shift % 3], factor * field[(shift + 1) % 3], factor * field[(shift + 2) % 3] };

        /// <summary>Rests in the field, and gives it a position.</summary>
        internal static void Take(PointSet set, double x, double y, double[] field, string name)
        {
            for (int i = 0; i < 8; i++)
            {
                set.Watch(field[0], field[1], field[2]);
            }

            set.Add(x, y, 25, name);
        }

        internal static void ExpectRefusal(string words, Action action) => Assert.Contains(words, Expect.Throws(typeof(InvalidOperationException), action).Message);

        private static double[] Field(double[] place, double[] axis)
        {
            double square = (place[0] * place[0]) + (place[1] * place[1]) + (place[2] * place[2]);
            double along = 3 * ((place[0] * axis[0]) + (place[1] * axis[1]) + (place[2] * axis[2])) / square;
            double scale = Moment / (square * Math.Sqrt(square));
            return new[] { scale * ((along * place[0]) - axis[0]), scale * ((along * place[1]) - axis[1]), scale * ((along * place[2]) - axis[2]) };
        }
    }
}
