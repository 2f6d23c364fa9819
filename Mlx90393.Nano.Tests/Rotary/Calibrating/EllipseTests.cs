using System;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class EllipseTests
    {
        private static Plane XY => new(2);

        // With equal gains the axes lie at 45°, and are as √(1 + sin n) to √(1 − sin n). For n = 36.87°, sin n is 0.6.
        [TestMethod]
        public void KnowsItsAxes()
        {
            Row(0.5, 0, 2, 500, 0);
            Row(4, 0, 4, 1000, 90);
            Row(1, 36.8699, 2, 632.456, 26.565);
            Row(1, -36.8699, 2, 632.456, -26.565);
            Row(2, 30, 2.48421, 835.00, 53.051);

            static void Row(double gain, double lean, double ratio, double shortRadius, double longAxis) => Table.Row(gain, lean).Check(() =>
            {
                Ellipse ellipse = new(XY, 5, 7, 1000, gain, lean);
                Expect.Near(ratio, ellipse.AxisRatio, 1e-4);
                Expect.Near(shortRadius, ellipse.ShortRadius, 0.01);
                Expect.Near(longAxis, ellipse.LongAxis, 1e-3);
                Expect.Near(171.887 / shortRadius, ellipse.NoiseAngle, 1e-4);
            });
        }

        [TestMethod]
        public void ACircleHasEqualAxes() => Expect.Near(1, new Ellipse(XY, 0, 0, 9, 1, 0).AxisRatio, 0);

        // At a lean of 60° the short radius is √(1 − sin 60°) = 0.366 of the radius. A lean turns the angle by its half over the cosine.
        [TestMethod]
        public void AShiftAndALeanAddUpToTheDifference() =>
            Expect.Near((0.4 / 2 / 0.5) + (57.296 * 5 / 366.03), new Ellipse(XY, 0, 0, 1000, 1, 60).DifferenceFrom(new Ellipse(XY, 3, 4, 1000, 1, 60.4)), 0.001);

        // At 60°, x = 100 + 1000 cos 60°, and y = −200 + 2000 sin(60° + 30°).
        [TestMethod]
        public void GivesTheAngleOfAPoint()
        {
            Expect.Near(60, new Ellipse(XY, 100, -200, 1000, 2, 30).AngleOf(600, 1800), 1e-4);
            Expect.Near(60, new Ellipse(XY, 100, -200, 1000, 2, 20).WithLead(10).AngleOf(600, 1800), 1e-4);
        }

        [TestMethod]
        public void XYWinsACloseCall()
        {
            Row(0, 0, 0, 0, 1, Channels.XY);
            Row(10, 1, 6.1, 0, 1, Channels.XY);
            Row(1, 10, 6.1, 0, 1, Channels.XY);
            Row(9, 10, 5.9, 0, 2, Channels.X | Channels.Z);
            Row(10, 9, 5.9, 1, 2, Channels.Y | Channels.Z);

            static void Row(double yz, double xz, double xy, int first, int second, Channels axes) => Table.Row(yz, xz, xy).Check(() =>
            {
                Plane plane = Plane.OfLargest(new[] { yz, xz, xy });
                Assert.IsTrue(plane.First == first && plane.Second == second && plane.Third == 3 - first - second && plane.Axes == axes);
            });
        }

        [TestMethod]
        public void APhasorTurns()
        {
            Phasor turned = new Phasor(3, 4).Turned(30);
            Expect.Near(5, turned.Length, 1e-5);
            Expect.Near(83.1301, turned.Direction, 1e-4);
        }

        [TestMethod]
        public void TheFitFindsAnEllipseFromAnyArc()
        {
            Row(0, 0, 1, 0, 30);
            Row(400, -300, 1.03, 1, 30);
            Row(50_000, 30_000, 0.25, 0, 25);
            Row(-700, 900, 1.7, -55, 17);

            static void Row(double x, double y, double gain, double lean, int step) => Table.Row(x, y, gain).Check(() =>
            {
                EllipseFit fit = new(XY);
                for (int i = 1; i <= 12; i++)
                {
                    double angle = step * i * Math.PI / 180;
                    double z = 900 + (300 * Math.Cos(angle)) - (500 * Math.Sin(angle));
                    fit.Add(x + (9000 * Math.Cos(angle)), y + (9000 * gain * Math.Sin(angle + (lean * Math.PI / 180))), z);
                }

                Ellipse ellipse = Solve(fit, 0);
                Expect.Near(x, ellipse.CenterX, 0.1);
                Expect.Near(y, ellipse.CenterY, 0.1);
                Expect.Near(9000, ellipse.Radius, 0.1);
                Expect.Near(gain, ellipse.GainRatio, 1e-5);
                Expect.Near(lean, ellipse.NonOrthogonality, 1e-3);
                Expect.Near(0, fit.Residual, 1e-3);
                Expect.Near(300, fit.Swing().X, 0.1);
                Expect.Near(-500, fit.Swing().Y, 0.1);
            });
        }

        // No ellipse makes a third harmonic, so all of it is left: 1 % is 0.01 / √2 radians RMS, or 0.405°.
        [TestMethod]
        public void TheResidualIsWhatNoEllipseExplains()
        {
            EllipseFit fit = Through(new Orbit { Bend = 0.01, GainRatio = 0.5 });
            Solve(fit, 0);
            Expect.Near(0.405, fit.Residual, 0.002);
        }

        [TestMethod]
        public void RoundnessPullsTowardsACircle()
        {
            EllipseFit fit = Through(new Orbit { GainRatio = 0.5, Lean = 30 });
            Expect.Near(1, Solve(fit, 1e12).AxisRatio, 0.001);
            Expect.Near(30, Solve(fit, 0).NonOrthogonality, 0.001);
        }

        [TestMethod]
        public void ALineOrADotIsNoEllipse()
        {
            Assert.IsNotNull(Solve(Through(new Orbit { GainRatio = 1 / 19.0 }), 0));
            Assert.IsNull(Solve(Through(new Orbit { GainRatio = 1 / 21.0 }), 0));
            Assert.IsNull(Solve(Through(new Orbit { Radius = 0.9 }), 0));
            Assert.IsNull(Solve(Through(new Orbit { Radius = 0 }), 0));
        }

        private static EllipseFit Through(Orbit orbit)
        {
            EllipseFit fit = new(XY);
            for (int degrees = 5; degrees < 360; degrees += 10)
            {
                orbit.At(degrees, out double x, out double y, out double z);
                fit.Add(x, y, z);
            }

            return fit;
        }

        private static Ellipse Solve(EllipseFit fit, double roundness)
        {
            for (int slices = 1; !fit.Solve(roundness); slices++)
            {
                Assert.IsTrue(slices < 6);
            }

            return fit.Ellipse;
        }
    }
}
