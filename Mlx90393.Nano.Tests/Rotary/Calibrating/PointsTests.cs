using System;
using Mlx90393.Nano.Fitting;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class PointsTests
    {
        [TestMethod]
        public void ReadsTrueBetweenThePoints()
        {
            Row(8, 0, 315, 1, Channels.XY, 0.005);
            Row(16, 10, 337.5, -1, Channels.X | Channels.Z, 0.005);
            Row(4, 720, 270, 1, Channels.XY, 0.05);
            Row(5, -60, 120, -1, Channels.Y | Channels.Z, 0.03);
            Row(3, 100, -30, 1, Channels.XY, 0.02);

            static void Row(int count, double from, double arc, int sign, Channels axes, double tolerance) => Table.Row(count, arc).Check(() =>
            {
                Orbit orbit = new() { U = 150, V = -200, GainRatio = 0.5, Lean = 20, OffsetX = 30_000, OffsetY = -900, Axes = axes };
                CalibrationBench bench = new(CalibrationMethod.Points, orbit);
                for (int i = 0; i < count; i++)
                {
                    double degrees = from + (arc * i / (count - 1));
                    Assert.AreEqual(i + 1, Give(bench, 77 + (sign * degrees), degrees));
                }

                bench.Run.Finish();
                Assert.IsFalse(bench.Run.TakesPoints);
                TurnTests.Ends(CalibrationState.Done, bench, 0.3, 2);
                Assert.IsTrue(bench.Result.Axes == axes && bench.Changes == 1);
                Expect.Near(from + (arc / 2), bench.Run.Alignment.Middle, 1e-9);
                Expect.Between(0, 0.005, bench.Run.ExpectedError);
                for (int i = 0; i <= 30; i++)
                {
                    double degrees = from + (arc * i / 30);
                    Expect.Near(degrees, Reads(bench, 77 + (sign * degrees), degrees), tolerance);
                }
            });
        }

        // Eight points fit four harmonics and a constant, so even a linkage that is 3° out of true reads as given.
        [TestMethod]
        public void UnevenPointsReadAsGiven()
        {
            CalibrationBench bench = Fit(8, 45, 3, CalibrationState.Done);
            for (int i = 0; i < 8; i++)
            {
                Expect.Near(45 * i, Reads(bench, (45 * i) + (i == 1 ? 3 : 0), 45 * i), 0.005);
            }

            // Of the squared error 3², an ellipse takes up 3 / 8.
            Expect.Near(Math.Sqrt(9 * 5 / 8.0 / 8), bench.Run.Residual, 0.002);
        }

        // Sixteen points leave 7 / 16 of one point's error at that point.
        [TestMethod]
        public void MorePointsThanTheCurveCanFollowReportTheirMiss()
        {
            Expect.Near(1.75, Fit(16, 22.5, 4, CalibrationState.Done).Run.ExpectedError, 0.1);
            Fit(16, 22.5, -5, CalibrationState.BadFit);
        }

        [TestMethod]
        public void AMistypedPointIsNamed()
        {
            Expect.Near(45, Fit(8, 45, 15, CalibrationState.BadFit).Run.SuspectPoint, 0);
            Expect.Near(60, Fit(3, 60, 15, CalibrationState.BadFit).Run.SuspectPoint, 0);
            Assert.IsTrue(double.IsNaN(Fit(8, 45, 0, CalibrationState.Done).Run.SuspectPoint));
        }

        [TestMethod]
        public void RoughPointsOnAShortArcAreSmoothed()
        {
            CalibrationBench bench = Fit(6, 6, 1, CalibrationState.Done);
            Assert.IsTrue(bench.Result.Harmonics.IsGentle);
            Expect.Between(0.2, 0.7, bench.Run.ExpectedError);
        }

        [TestMethod]
        public void AFieldThatDidNotTurnOrIsWeakFails()
        {
            Row(20_000, 0, CalibrationState.BadFit);
            Row(1950, 1, CalibrationState.NoMagnet);

            static void Row(double radius, int turns, CalibrationState state) => Table.Row(radius).Check(() =>
            {
                CalibrationBench bench = new(CalibrationMethod.Points, new Orbit { Radius = radius });
                for (int degrees = 0; degrees < 360; degrees += 90)
                {
                    Give(bench, turns * degrees, degrees);
                }

                bench.Run.Finish();
                TurnTests.Ends(state, bench, 0, 0.5);
            });
        }

        // At 20 mT a sample may be 35 µT, or 0.1°, from the mean. The eighth is 40 ms from that of the first seven, which allows 0.42 rpm.
        [TestMethod]
        public void APointNeedsEightSamplesAtRest()
        {
            Orbit orbit = new(0.41) { Degrees = 45, Third = 2000 };
            CalibrationBench bench = new(CalibrationMethod.Points, orbit);
            bench.Feed(7);
            Assert.IsFalse(bench.Run.IsReadyForPoint);
            bench.Feed();
            Assert.IsTrue(bench.Run.IsReadyForPoint);
            bench.Clip(1);
            Assert.IsFalse(bench.Run.IsReadyForPoint);
            orbit.Rpm = 0.43;
            bench.Feed(20);
            Refuses(() => bench.Run.AddPoint(0), "not at rest");
            Expect.Throws(typeof(ArgumentOutOfRangeException), () => bench.Run.AddPoint(double.NaN));
            Expect.Throws(typeof(ArgumentOutOfRangeException), () => bench.Run.AddPoint(-3601));
        }

        // Sixteen samples count alike, and from then on each new one counts for a sixteenth.
        [TestMethod]
        public void APointIsTheMeanSinceTheShaftCameToRest()
        {
            RestingField rest = new();
            rest.Add(9000, 50, -7);
            for (int i = 0; i < 16; i++)
            {
                rest.Add(10_000 + i, 50, -7);
            }

            Expect.Near(10_007.5, rest.Mean[0], 1e-9);
            rest.Add(10_007.5, 66, -15);
            Expect.Near(51, rest.Mean[1], 1e-9);
            Expect.Near(-7.5, rest.Mean[2], 1e-9);
        }

        // 15 µT and a thousandth of 20 mT.
        [TestMethod]
        public void TheThirdAxisCountsTowardsTheFieldThatMayWaver()
        {
            for (int step = 34; step <= 36; step += 2)
            {
                RestingField rest = new();
                for (int i = 0; i < 8; i++)
                {
                    rest.Add(12_000, 0, 16_000 + (i == 7 ? step : 0));
                }

                Assert.AreEqual(step < 35, rest.IsSettled);
            }
        }

        [TestMethod]
        public void TooFewPointsLoseNothing()
        {
            CalibrationBench bench = new(CalibrationMethod.Points, new Orbit());
            Give(bench, 0, 0);
            Give(bench, 50, 345);
            Assert.AreEqual(2, Give(bench, 345, -15.4));
            Refuses(bench.Run.Finish, "3 different points");
            Assert.AreEqual(3, Give(bench, 14.5, 14.5));
            Refuses(bench.Run.Finish, "30 degrees");
            Assert.AreEqual(4, Give(bench, 15.1, 15.1));
            Assert.AreEqual(4, Give(bench, 345, -15));

            // The fit goes on while the field is out of range.
            bench.Run.Finish();
            Refuses(bench.Run.Finish, "No calibration");
            bench.Clip(99);
            Expect.Near(-15, Reads(bench, 345, -15), 0.005);
            Assert.IsFalse(bench.Run.IsReadyForPoint || new CalibrationBench(CalibrationMethod.Turn, null).Run.TakesPoints);
        }

        [TestMethod]
        public void SixteenPointsAreTheMost()
        {
            CalibrationBench bench = new(CalibrationMethod.Points, new Orbit());
            for (int i = 0; i < 16; i++)
            {
                Give(bench, i, i);
            }

            Refuses(() => Give(bench, 16, 16), "16 points");
            Assert.AreEqual(16, Give(bench, 15, 375));
        }

        /// <summary>Gives points that are a step apart. At the second, the shaft is off by an error.</summary>
        private static CalibrationBench Fit(int count, double step, double error, CalibrationState state)
        {
            CalibrationBench bench = new(CalibrationMethod.Points, new Orbit());
            for (int i = 0; i < count; i++)
            {
                Give(bench, (step * i) + (i == 1 ? error : 0), step * i);
            }

            bench.Run.Finish();
            TurnTests.Ends(state, bench, 0, 2);
            return bench;
        }

        private static int Give(CalibrationBench bench, double shaft, double degrees)
        {
            ((Orbit)bench.Field).Degrees = shaft;
            bench.Feed(8);
            return bench.Run.AddPoint(degrees);
        }

        private static double Reads(CalibrationBench bench, double shaft, double near)
        {
            ((Orbit)bench.Field).At(shaft, out double x, out double y, out double z);
            return near + Angles.Shortest(bench.Reads(x, y, z) - near);
        }

        private static void Refuses(Action action, string cause) => Assert.IsTrue(Expect.Throws(typeof(InvalidOperationException), action).Message.Contains(cause), cause);
    }
}
