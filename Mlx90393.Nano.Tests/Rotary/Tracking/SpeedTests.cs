using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>The speed that is shown, its limit, and its measurement from scratch. 0.006° a microsecond is 1,000 rpm.</summary>
    [TestClass]
    public class SpeedTests
    {
        [TestMethod]
        public void TheFirstSpeedIsRightAtOnce()
        {
            Speedometer speedometer = new();
            speedometer.Add(900, 100_000, 0);
            speedometer.Restart(500, 200_000);

            Expect.Near(0, speedometer.Add(500, 200_000, 0), 0, "No time has passed.");
            Expect.Near(-1000, speedometer.Add(440, 210_000, 0), 1e-6);
            Expect.Near(-500, speedometer.Add(440, 220_000, 0), 1e-6, "The mean of two steps");

            speedometer.Shift(77);
            Expect.Near(-500, speedometer.Add(487, 230_000, 0), 1e-6, "A shift is no motion.");
        }

        [TestMethod]
        public void TheSpeedsAddUpToTheWayAndAreSmoothedOverAbout60Milliseconds()
        {
            Speedometer speedometer = new();
            speedometer.Add(0, 1_000_000, 0);
            double degrees = 0;
            for (int i = 1; i <= 60; i++)
            {
                degrees += speedometer.Add(90, 1_000_000 + (10_000 * i), 0) * 0.06;
                if (i == 6)
                {
                    Expect.Near(0.63 * 90, degrees, 2);
                }
            }

            Expect.Near(90, degrees, 0.01);
        }

        // A leap of 90°, and then each speed is shown by two readings. A speed of 1 rpm for 10 ms is 0.06°.
        [TestMethod]
        public void ReadingsThatShareASpeedStillAddUpToTheTravel()
        {
            Speedometer speedometer = new();
            speedometer.Add(0, 1_000_000, 0);
            double degrees = 2 * speedometer.Add(90, 1_010_000, 0) * 0.06;
            for (int i = 1; i <= 40; i++)
            {
                degrees += 2 * speedometer.Add(90, 1_010_000 + (20_000 * i), 10_000) * 0.06;
            }

            Expect.Near(90, degrees, 0.001);
        }

        [TestMethod]
        public void AMagnetThatHoversAtTheLimitIsReportedOnce()
        {
            Notices notices = new();
            SpeedLimit limit = new(notices.Hear);

            // With 1 ms between the axes, 38.5° is 6,417 rpm, and 80 % of it is 5,133.
            Row(limit, notices, 6400, false, 0);
            Row(limit, notices, -6450, true, 1);
            Row(limit, notices, 5150, false, 1);
            Row(limit, notices, 7000, true, 1);
            Expect.Near(6450, limit.ReportedRpm, 1e-6);
            Row(limit, notices, 5100, false, 1);
            Row(limit, notices, 6400, false, 1);
            Row(limit, notices, 7000, true, 2);

            static void Row(SpeedLimit limit, Notices notices, int rpm, bool isExceeded, int reports) => Table.Row(rpm, reports).Check(() =>
                Assert.IsTrue(limit.IsExceeded(rpm * 6e-6, 1000) == isExceeded && notices.Count(RotaryNotice.TooFast) == reports));
        }

        // In the first interval of 3 ms, 10,000 rpm is half a turn.
        [TestMethod]
        public void AProbeFindsSpeedsOfMoreThanHalfATurnASample()
        {
            Row(0, 20);
            Row(700, 20);
            Row(-9000, 20);
            Row(14_000, 20);
            Row(-22_000, 0.4);

            static void Row(int rpm, double millitesla) => Table.Row(rpm).Check(() =>
            {
                Magnet magnet = new(millitesla, rpm, 40);
                SpeedProbe probe = SpeedProbe.Solve(new Corrector(null), Probe(magnet), 200);

                Expect.Near(rpm, probe.Speed / 6e-6, 2);
                Expect.Near(4000, probe.Interval, 100);
                Expect.Near(1050, probe.Time, 60);
                Expect.Near(magnet.PositionAt(20_000) + 20 - magnet.PositionAt((long)probe.Time), probe.TravelTo(magnet.AngleAt(20_000) + 20, 20_000), 0.3);
            });
        }

        // The first step is 120°, so the second is expected to be 160°, or 280° with a turn more in the first.
        [TestMethod]
        public void AnExtraTurnCountsOnlyIfItExplainsTheSecondStep()
        {
            Row(1000, 180, 300);
            Row(1000, 245, 365);
            Row(1000, 255, 1095);
            Row(1000, 305, 1145);
            Row(1000, 315, 435);
            Row(250, 280, 400);

            static void Row(int field, int secondStep, int travel) => Table.Row(field, secondStep).Check(() =>
            {
                Sample[] samples = { At(field, 0, 1000), At(field, 120, 4000), At(field, 120 + secondStep, 8000) };

                Expect.Near(travel, 7000 * SpeedProbe.Solve(new Corrector(null), samples, 200).Speed, 0.01);
            });
        }

        [TestMethod]
        public void OneBadSampleSpoilsAProbe()
        {
            for (int flaw = 0; flaw < 3; flaw++)
            {
                Sample[] samples = { At(210, 0, 0), At(flaw == 0 ? 190 : 210, 0, flaw == 1 ? 0 : 3000), At(210, 0, 7000) };
                samples[2].Quality = flaw == 2 ? SampleQuality.Clipped : SampleQuality.Good;

                Assert.IsNull(SpeedProbe.Solve(new Corrector(null), samples, 200), "Flaw " + flaw);
            }
        }

        // With intervals of 10 and 11, a turn less explains a second step that is 36° shorter.
        [TestMethod]
        public void AnExtraTurnMustAlsoFitTwiceAsWell()
        {
            Row(-23, -23);
            Row(-25, -745);

            static void Row(int secondStep, int travel) => Table.Row(secondStep).Check(() =>
            {
                Sample[] samples = { At(1000, 0, 0), At(1000, 0, 1000), At(1000, secondStep, 2100) };

                Expect.Near(travel, 2100 * SpeedProbe.Solve(new Corrector(null), samples, 200).Speed, 0.01);
            });
        }

        [TestMethod]
        public void TheLargestLeadItselfIsAllowed() => Assert.IsFalse(new SpeedLimit(null).IsExceeded(SpeedLimit.LargestLead / 1024, 1024));

        private static Sample At(int field, int degrees, int time) => TrackerBench.SampleOf(new Magnet(field / 1000.0, 0, degrees), time, 0);

        private static Sample[] Probe(Magnet magnet) =>
            new[] { TrackerBench.SampleOf(magnet, 1000, 100), TrackerBench.SampleOf(magnet, 4000, 100), TrackerBench.SampleOf(magnet, 8000, 100) };
    }
}
