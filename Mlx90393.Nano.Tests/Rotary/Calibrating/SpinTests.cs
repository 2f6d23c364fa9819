using System;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class SpinTests
    {
        [TestMethod]
        public void FindsEachHarmonicFrom30To600Rpm()
        {
            Row(30, 0, 1, 2, Channels.XY, 18);
            Row(-100, 0, 2, 1, Channels.XY, 8);
            Row(300, 0, 3, 0.2, Channels.Y | Channels.Z, 8);
            Row(-310, 0, 1, 1, Channels.X | Channels.Z, 8);
            Row(600, 0, 4, 0.1, Channels.XY, 8);
            Row(-600, 0, 1, 2, Channels.XY, 8);
            Row(600, -50, 1, 2, Channels.XY, 8);

            static void Row(int rpm, int acceleration, int harmonic, double error, Channels axes, double seconds) => Table.Row(rpm, harmonic).Check(() =>
            {
                Orbit orbit = new(rpm) { Acceleration = acceleration, Harmonic = harmonic, Error = error, Axes = axes, GainRatio = 0.5, Lean = 10, OffsetX = 900 };
                CalibrationBench bench = Start(orbit);
                TurnTests.Ends(CalibrationState.Done, bench, seconds - 2.5, seconds);
                Assert.IsTrue(bench.Result.HasHarmonics && bench.Result.Axes == axes);
                Expect.Between(0, 0.01, orbit.PeakError(bench.Result));
                Expect.Between(0.01, 0.025, bench.Run.ExpectedError);
            });
        }

        // The angle is 30 + 3600 t. Its instant lies between X's conversion and Y's, by Y's share in it.
        [TestMethod]
        public void TheTrackerGivesAnAngleAndItsInstant()
        {
            Orbit orbit = new(600) { Degrees = 30 };
            SpinTracker shaft = new(new Ellipse(new Plane(2), 0, 0, 20_000, 1, 0));
            double offset = 0;
            for (int i = 1; i <= 70; i++)
            {
                // The pause is more than half a turn.
                long time = (10_000 * i) + (i > 60 ? 70_000 : 0);
                Sample sample = new() { Time = time, Skew = 2000 };
                orbit.Sample(time, out sample.X, out _, out _);
                orbit.Sample(time + 2000, out _, out sample.Y, out _);
                Assert.AreEqual(i > 24, shaft.Add(sample));
                offset = i == 50 ? shaft.Position - (3600 * shaft.Time) : offset;
                if (i >= 50)
                {
                    double angle = Angles.Shortest(30 + (0.0036 * time)) * Math.PI / 180;
                    Expect.Near((time / 1e6) + (0.002 * Math.Cos(angle) * Math.Cos(angle + 0.12566) / Math.Cos(0.12566)), shaft.Time, 1e-7);
                    Expect.Near(3600, shaft.Speed, 0.1);
                    Expect.Near(0, Angles.Shortest(30 + (3600 * shaft.Time) - shaft.Angle), 0.001);
                    Expect.Near(offset + (3600 * shaft.Time), shaft.Position, 0.001);
                }
            }
        }

        // At 90° the angle comes from Y alone, which is converted one skew after X.
        [TestMethod]
        public void InYAndZTheInstantIsLaterByOneAxis()
        {
            SpinTracker shaft = new(new Ellipse(new Plane(0), 0, 0, 20_000, 1, 0));

            shaft.Add(new Sample { Z = 20_000, Time = 10_000, Skew = 2000 });

            Expect.Near(0.012, shaft.Time, 1e-7);
        }

        [TestMethod]
        public void ABlockFindsNoHarmonicsInACubic()
        {
            SpinTracker shaft = new(new Ellipse(new Plane(2), 0, 0, 20_000, 1, 0)) { Speed = 700, Interval = 0.02 };
            SpinBlock block = new(shaft);
            do
            {
                double time = shaft.Time += shaft.Interval;
                shaft.Position = time * (700 + (time * (-60 + (time * 20))));
                shaft.Angle = Angles.Shortest(shaft.Position);
                Assert.IsTrue(time < 5);
            }
            while (!block.Add(shaft));

            for (int i = 0; i < Harmonics.Terms; i++)
            {
                Expect.Near(0, block.Amplitudes[i], 0.001);
            }
        }

        // The ellipse is 30 % of the work, so half a turn is 15 %.
        [TestMethod]
        public void HalfOfTheFirstTurnIsTheFirstTenth()
        {
            CalibrationBench bench = Start(new Orbit(30));

            bench.Feed(100);

            Assert.AreEqual(10, bench.Run.Percent);
        }

        [TestMethod]
        public void AfterTheEllipseItBearsTenSecondsOfClippedSamples()
        {
            CalibrationBench bench = Start(new Orbit(200));
            bench.Feed(260);
            bench.Interval = 100_000;

            bench.Clip(99);
            Assert.IsTrue(bench.Run.State == CalibrationState.Running);
            bench.Clip(2);
            Assert.IsTrue(bench.Run.State == CalibrationState.BadFit);
        }

        // A sector is 27.7° wide, and they are taken in the order 6, 12, 5, 11 and so on.
        [TestMethod]
        public void EquationsOfOneSectorAddUp()
        {
            SectorSums sums = new(2);
            double[] taken = new double[2];
            Add(140, 1, 2);
            Add(-1, 10, 20);
            Add(-195, 3, 4);
            Assert.IsTrue(sums.Take(taken) == 1 && taken[0] == 10 && taken[1] == 20);
            Assert.IsTrue(sums.Take(taken) == 0.5 && taken[0] == 4 && taken[1] == 6);
            Add(140, 5, 6);
            Assert.IsTrue(sums.Take(taken) == 1 && taken[0] == 5 && taken[1] == 6);

            void Add(double degrees, double factor, double value)
            {
                double[] sum = sums.Open(degrees);
                sum[0] += factor;
                sum[1] += value;
            }
        }

        [TestMethod]
        public void NoisyTimesTakeLongerAndShowInTheEstimate()
        {
            Orbit orbit = new(590) { Error = 1 };
            CalibrationBench bench = Start(orbit);
            bench.TimeError = 20;
            TurnTests.Ends(CalibrationState.Done, bench, 8.5, 11.5);
            Expect.Between(0.03, 0.07, bench.Run.ExpectedError);
            Expect.Between(0, bench.Run.ExpectedError, orbit.PeakError(bench.Result));
            Assert.AreEqual(10, bench.Changes);
        }

        [TestMethod]
        public void RefusesASpeedThatIsTooUneven()
        {
            Row(300, 0, 0.03, 3.7, CalibrationState.Done, 6.5, 11.5);
            Row(300, 0, 0.7, 3.7, CalibrationState.UnevenSpeed, 9, 11.5);
            Row(300, 0, 8, 3.7, CalibrationState.UnevenSpeed, 5, 8);
            Row(60, 0, 80, 0.6, CalibrationState.UnevenSpeed, 1.5, 5);
            Row(9, 0, 0, 0, CalibrationState.UnevenSpeed, 7, 10.5);
            Row(11, 0, 0, 0, CalibrationState.Done, 45, 52);
            Row(200, -50, 0, 0, CalibrationState.UnevenSpeed, 2.5, 4);

            static void Row(int rpm, int acceleration, double swing, double hertz, CalibrationState state, double least, double most) => Table.Row(rpm, swing).Check(() =>
                TurnTests.Ends(state, Start(new Orbit(rpm) { Acceleration = acceleration, Swing = swing, SwingHertz = hertz }), least, most));
        }

        [TestMethod]
        public void AKnockSpoilsOnlyItsOwnBlock()
        {
            Orbit orbit = new(200) { Error = 1 };
            CalibrationBench bench = Start(orbit);
            bench.Feed(260);
            orbit.Degrees = 10;
            TurnTests.Ends(CalibrationState.Done, bench, 5, 7);
            Expect.Between(0, 0.005, orbit.PeakError(bench.Result));
        }

        [TestMethod]
        public void ItFailsAsATurnDoes()
        {
            TurnTests.Ends(CalibrationState.TooLittleArc, Start(new Orbit()), 10, 10.1);
            TurnTests.Ends(CalibrationState.BadFit, Start(new Orbit(130) { Bend = 0.09 }), 0.5, 2.5);

            // A bend that one turn would refuse only widens the estimate, by 0.15 of its residual of 0.81°.
            CalibrationBench bench = Start(new Orbit(130) { Bend = 0.02 });
            TurnTests.Ends(CalibrationState.Done, bench, 5, 11.5);
            Expect.Near(0.135, bench.Run.ExpectedError, 0.012);
        }

        [TestMethod]
        public void AWeakFieldMayBeNoisier()
        {
            Orbit orbit = new(210) { Radius = 31 };
            CalibrationBench bench = new(CalibrationMethod.Spin, orbit, 10) { Noise = 1.1 };
            TurnTests.Ends(CalibrationState.Done, bench, 8.5, 11.5);
            Expect.Between(0, 2, orbit.PeakError(bench.Result));
        }

        // A crawl gets fewer samples, to keep the tests short on a board.
        private static CalibrationBench Start(Orbit orbit) => new(CalibrationMethod.Spin, orbit) { Interval = orbit.Rpm is > 0 and < 20 ? 50_000 : 10_000 };
    }
}
