using Mlx90393.Nano.Joystick;
using Mlx90393.Nano.Positioning;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Positioning
{
    [TestClass]
    public class StickFitTests
    {
        // Pairs of x and y: the centre, the ends, the diagonals, and half-way.
        private static double[] Points => new[] { 0, 0, 1, 0, 0, 1, -1, 0, 0, -1, 0.7, 0.7, -0.7, 0.7, -0.7, -0.7, 0.7, -0.7, 0.5, 0, 0, 0.5, -0.5, 0, 0, -0.5 };

        [TestMethod]
        public void FivePointsGiveTwoPercentOfTheTravelAndThirteenAFifthOfThat()
        {
            // The last three turn the chip on its side, and the magnet round, which mirrors the axes.
            Row(10, 0, 1);
            Row(4, 0, 1);
            Row(0, 0, 1);
            Row(-8, 0, -1);
            Row(10, 1, 1);
            Row(0, 2, -1);

            static void Row(double pivot, int shift, int sign) => Table.Row(pivot, shift, sign).Check(() =>
            {
                StickFit quick = new(Take(5, pivot, shift, sign));
                StickFit full = new(Take(13, pivot, shift, sign));
                Assert.IsNotNull(quick.Report.Advice);
                Assert.IsNull(full.Report.Advice);
                double[] probes = { 0.3, 0.3, -0.6, 0.1, 0.2, -0.95, -0.8, -0.6, 0, 0.55 };
                for (int i = 0; i < probes.Length; i += 2)
                {
                    double[] field = Dipole.Seen(Dipole.OnStick(probes[i], probes[i + 1], pivot), shift, sign);
                    ExpectAt(probes[i], probes[i + 1], 0.04, quick.Map, field);
                    ExpectAt(probes[i], probes[i + 1], 0.008, full.Map, field);
                }

                ExpectAt(0, 0, 0.001, quick.Map, Dipole.Seen(Dipole.OnStick(0, 0, pivot), shift, sign));
            });
        }

        [TestMethod]
        public void TheAxesMayHaveUnequalTravels()
        {
            PointSet set = new();
            double[] points = Points;
            for (int i = 0; i < points.Length; i += 2)
            {
                Dipole.Take(set, points[i], points[i + 1], Dipole.OnStick(points[i], 0.4 * points[i + 1]), "");
            }

            ExpectAt(-0.4, 0.8, 0.008, new StickFit(set).Map, Dipole.OnStick(-0.4, 0.32));
        }

        [TestMethod]
        public void AWrongPointIsNamed()
        {
            Row(5, 1, 0, Dipole.OnStick(0.4, 0), "1 0");
            Row(5, 0, 0, Dipole.OnStick(0.3, 0.3), "point 0 0 does");
            Row(5, 0, 1, Dipole.OnStick(0.7, 0.7), "0 1");
            Row(13, 0.5, 0, Dipole.OnStick(0.7, 0), "point 0.5 0 does");
            Row(13, 0.7, -0.7, Dipole.OnStick(0.7, 0.7), "point 0.7 -0.7 does");
            Row(13, 0, 0.5, Dipole.OnStick(0, 0.5, push: 0.5), "point 0 0.5 does");

            static void Row(int count, double x, double y, double[] field, string words) => Table.Row(count, x, y).Check(() =>
            {
                PointSet set = Take(count);
                Dipole.Take(set, x, y, field, Name(x, y));
                Dipole.ExpectRefusal(words, () => _ = new StickFit(set));
            });
        }

        [TestMethod]
        public void ItNeedsTheCentreTheEndsAndAFieldThatLeans()
        {
            Dipole.ExpectRefusal("five points", () => _ = new StickFit(Take(4)));

            // A third of the way from the magnet to the chip, its tilt and its shift cancel.
            Dipole.ExpectRefusal("ends of x", () => _ = new StickFit(Take(5, pivot: -8 / 3.0)));

            PointSet set = Take(5);
            Dipole.Take(set, 0, 1, Dipole.OnStick(1, 0), "");
            Dipole.Take(set, 0, -1, Dipole.OnStick(-1, 0), "");
            Dipole.ExpectRefusal("ends of y", () => _ = new StickFit(set));
        }

        [TestMethod]
        public void AMissingOrReversedMagnetIsTold()
        {
            StickMap map = new StickFit(Take(5)).Map;
            Assert.AreEqual((int)PositionStatus.NoMagnet, (int)map.Locate(0, 0, 0, 25));
            Assert.AreEqual((int)PositionStatus.NoMagnet, (int)map.Locate(0, 0, 9000, 25));
            Assert.AreEqual((int)PositionStatus.NoMagnet, (int)map.Locate(0, 0, -30_000, 25));
        }

        [TestMethod]
        public void HalfAMillimetreIsAPressAtAnyTiltAndTemperature()
        {
            StickMap map = new StickFit(Take(5)).Map;
            Row(0, 0, -20);
            Row(0, 0, 70);
            Row(-0.7, 0.7, -20);
            Row(1, 0, 70);
            Row(0.3, -0.5, -20);

            void Row(double x, double y, double celsius) => Table.Row(x, y, celsius).Check(() =>
            {
                PressDetector detector = new();
                foreach (double push in new[] { 0, 0.5, 0 })
                {
                    double[] field = Dipole.Seen(Dipole.OnStick(x, y, push: push), 0, 1 - (0.0012 * (celsius - 25)));
                    map.Locate(field[0], field[1], field[2], celsius);
                    detector.Update(map.Rise, map.LeanX, map.LeanY);
                    Assert.AreEqual(push > 0, detector.Update(map.Rise, map.LeanX, map.LeanY));
                }
            });
        }

        [TestMethod]
        public void NeitherNoiseAtTheThresholdNorOneWildSampleChatters()
        {
            PressDetector detector = new();
            int changes = 0;
            bool wasPressed = false;
            for (int i = 0; i <= 400; i++)
            {
                double rise = (0.001 * (i < 200 ? i : 400 - i)) + (i / 3 % 2 == 0 ? 0.005 : -0.005);
                bool isPressed = detector.Update(i == 10 ? 0.5 : i == 200 ? 0 : rise, 0, 0);
                changes += isPressed != wasPressed ? 1 : 0;
                wasPressed = isPressed;
            }

            Assert.AreEqual(2, changes);
        }

        private static PointSet Take(int count, double pivot = 10, int shift = 0, int sign = 1)
        {
            PointSet set = new();
            double[] points = Points;
            for (int i = 0; i < 2 * count; i += 2)
            {
                Dipole.Take(set, points[i], points[i + 1], Dipole.Seen(Dipole.OnStick(points[i], points[i + 1], pivot), shift, sign), Name(points[i], points[i + 1]));
            }

            return set;
        }

        private static string Name(double x, double y) => PointSet.Format(x) + " " + PointSet.Format(y);

        private static void ExpectAt(double x, double y, double tolerance, StickMap map, double[] field)
        {
            Assert.AreEqual((int)PositionStatus.Ok, (int)map.Locate(field[0], field[1], field[2], 25));
            Expect.Near(x, map.X, tolerance, "x");
            Expect.Near(y, map.Y, tolerance, "y");
        }
    }
}
