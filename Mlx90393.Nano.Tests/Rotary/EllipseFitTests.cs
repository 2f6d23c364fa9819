using System;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class EllipseFitTests
    {
        // No flaw of a sensor makes a third harmonic, so all of it is left: 1 % is 0.01 / √2 radians RMS, or 0.405°.
        [DataRow(10, 405, true)]
        [DataRow(13, 527, false)]
        public void TheResidualIsTheRippleThatNoFlawExplains(int perMille, int millidegrees, bool accepted)
        {
            EllipseFit fit = new();
            for (int degrees = 5; degrees < 360; degrees += 10)
            {
                Add(fit, degrees, 20_000 + (20 * perMille * Math.Cos(3 * degrees * Math.PI / 180)));
            }

            Assert.AreEqual(accepted, fit.Solve() != null);
            Expect.Near(millidegrees / 1000.0, fit.Residual, 0.002);
        }

        [DataRow(100, 40, true)]
        [DataRow(100, 50, false)]
        [DataRow(340, 40, true)]
        [DataRow(340, 50, false)]
        [DataRow(350, 50, false)]
        public void AWideHoleLeavesTheTurnUncovered(int from, int width, bool covered)
        {
            EllipseFit fit = new();
            for (int degrees = from + width + 5; degrees < from + 360; degrees += 10)
            {
                Add(fit, degrees, 20_000);
            }

            Assert.AreEqual(covered, fit.IsCovered);
        }

        private static void Add(EllipseFit fit, int degrees, double field)
        {
            Sample before = new() { X = field * Math.Cos(degrees * Math.PI / 180), Y = field * Math.Sin(degrees * Math.PI / 180) };
            Sample after = new() { X = before.X, Y = before.Y, Time = 20_000 };
            Assert.IsTrue(fit.Add(before, before, after, degrees, 0));
            Assert.IsFalse(fit.Add(before, before, after, degrees, 0), "A sector is filled only once.");
        }
    }
}
