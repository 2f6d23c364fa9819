using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>20 mT is 13,333 counts at gain 3, and 16,667 at gain 4 (datasheet table 17).</summary>
    [TestClass]
    public class SamplerTests
    {
        [TestMethod]
        public void TheGainFollowsTheField()
        {
            for (int burst = 0; burst <= 1; burst++)
            {
                SamplerBench bench = new(100, burst == 1);
                Assert.IsTrue(bench.Take().Gain == Gain.Level3 && (bench.Board.Chip.Mode == ChipMode.Burst) == (burst == 1));

                bench.Magnet.Millitesla = 30;
                Sample sample = bench.Take(3);
                Assert.IsTrue(sample.Gain == Gain.Level1);
                bench.ExpectTruth(sample);

                bench.Magnet.Millitesla = 65;
                sample = bench.Take();
                sample = sample.Quality == SampleQuality.Good ? bench.Take() : sample;
                Assert.IsTrue(sample.Quality == SampleQuality.Clipped && bench.Take().Gain == Gain.Level0);
                bench.ExpectTruth(bench.Take());
            }
        }

        // At 0° the field is all in X, and a count is 0.6 µT at gain 7. The gain is the finest that keeps the peak under 15,500 counts.
        [TestMethod]
        public void WithACalibrationTheGainLeavesRoomForTheWholeTurn()
        {
            Row(new Calibration(0, 0, 1, 0), Gain.Level7);
            Row(new Calibration(0, 0, 2.4, 0), Gain.Level3);
            Row(new Calibration(-5000, 0, 1, 0), Gain.Level4);
            Row(new Calibration(0, 6000, 1, 0), Gain.Level4);
            Row(new Calibration(0, 0, 1, 60), Gain.Level4);

            static void Row(Calibration calibration, Gain gain) => Table.Row(calibration.OffsetX, calibration.GainRatio).Check(() =>
            {
                SamplerBench bench = new(millitesla: 8);
                bench.Board.Chip.Field = new FixedField(8000, 0, 0);

                bench.Sampler.Follow(new SamplingPlan(100, false, calibration, false));

                Assert.AreEqual((int)gain, (int)bench.Take(33).Gain);
            });
        }

        [TestMethod]
        public void ASampleThatWasLookedAtAheadIsHandedOnNext()
        {
            SamplerBench bench = new();
            Sample present = bench.Take();
            for (int i = 0; i < 2; i++)
            {
                double time = present.FirstTime;
                Sample next = bench.Sampler.LookAhead(_ => false);
                Expect.Near(time, present.FirstTime, 0);
                Expect.Near(time + 10_000, next.FirstTime, 1500);
                time = next.FirstTime;

                present = bench.Take();
                Expect.Near(time, present.FirstTime, 0);
                bench.ExpectTruth(present);
            }

            double last = present.FirstTime;
            Assert.IsTrue(bench.Take().FirstTime > last);

            last = bench.Sampler.LookAhead(_ => false).FirstTime;
            bench.Sampler.Follow(new SamplingPlan(100, false, null, true));
            Assert.IsTrue(bench.Take().FirstTime > last, "A new plan drops it.");
        }

        [TestMethod]
        public void ALongStepComesAfterTheSampleThatIsBeingConverted()
        {
            SamplerBench bench = new();
            double time = bench.Take().FirstTime;

            bench.Sampler.Lengthen(0.5);

            foreach (int slot in new[] { 10_000, 25_000 })
            {
                Sample sample = bench.Take();
                Expect.Near(time + slot, sample.FirstTime, 1500);
                bench.ExpectTruth(sample);
            }

            Expect.Near(time + 50_000, bench.Take(3).FirstTime, 1500);
        }

        [TestMethod]
        public void ALongStepIsAShareOfOneStepAfterALookAheadToo()
        {
            SamplerBench bench = new();
            double time = bench.Sampler.LookAhead(_ => false).FirstTime;

            bench.Sampler.Lengthen(0.5);

            Expect.Near(time + 25_000, bench.Take(3).FirstTime, 1500);
        }

        // The axes are 2,243 µs apart at filter 5, and 451 at filter 2.
        [TestMethod]
        public void APlanThatMayWaitStartsAfterThreeSamples()
        {
            Row(true, 3);
            Row(false, 0);

            static void Row(bool mayWait, int asBefore) => Table.Row(mayWait).Check(() =>
            {
                SamplerBench bench = new();

                bench.Sampler.Follow(new SamplingPlan(100, false, null, true, bearsNoise: true), mayWait);

                for (int i = 0; i < 5; i++)
                {
                    Expect.Near(i < asBefore ? 2243 : 451, bench.Take().SecondDelay, 10, "Sample " + i);
                }
            });
        }

        // A drift of 0.1 % in two seconds is 2 ms, or 7° at this speed.
        [TestMethod]
        public void ABurstGoesOnAfterALongAbsence()
        {
            SamplerBench bench = new(100, burst: true);
            bench.Magnet.ChangeSpeed(bench.Board.Time, 600);
            bench.Board.Chip.Traits.ClockErrorPercent = 0.1;
            bench.Board.Pass(2_000_000);

            Sample sample = bench.Take();

            bench.Magnet.Sample((long)sample.FirstTime, out double x, out _, out _);
            Expect.Near(x, sample.First, 300, "A degree is 350 uT at the most.");
            Assert.IsTrue(bench.Board.Chip.Mode == ChipMode.Burst && bench.Board.Notices.Count(RotaryNotice.BurstTooFast) == 0);
        }

        [TestMethod]
        public void AJumpGoesToTheWidestRange()
        {
            SamplerBench bench = new();

            Assert.IsTrue(bench.Sampler.LookAhead(_ => true).Quality == SampleQuality.Jumped);
            Assert.IsTrue(bench.Take().Quality == SampleQuality.Jumped, "The change of gain does not drop that sample.");
            Assert.IsTrue(bench.Take().Gain == Gain.Level0);
        }

        [TestMethod]
        public void TheRegistersAreReadOnlyWhenASampleCouldHideAReset()
        {
            Row(false, 20, false, false);
            Row(false, 20, true, true);
            Row(false, 90, false, true);
            Row(true, 20, true, false);

            static void Row(bool burst, int millitesla, bool isUnpredictable, bool reads) => Table.Row(burst, millitesla, isUnpredictable).Check(() =>
            {
                SamplerBench bench = new(100, burst, millitesla);
                bench.Board.Wire.Record();

                bench.Sampler.Take(isUnpredictable);

                Assert.AreEqual(reads, bench.Board.Wire.Commands.Contains("50"));
                Assert.IsFalse(bench.Board.Wire.Commands.Contains("60"), "Nothing is written.");
            });
        }

        [TestMethod]
        public void AFailedSensorGivesFaultsAndIsTriedAgain()
        {
            SamplerBench bench = new();
            Board board = bench.Board;
            board.Chip.Unplug();
            int attempts = 0;
            for (int i = 0; i < 10; i++)
            {
                int transfers = board.Rig.Bus.TransferCount;
                long before = board.Time;
                Sample sample = bench.Take();
                Assert.IsTrue(sample.Quality == SampleQuality.Fault && !bench.Sampler.IsStarted);
                Expect.Near(board.Time, sample.FirstTime, 0);
                Expect.Between(1000, 30_000, board.Time - before);
                attempts += board.Rig.Bus.TransferCount > transfers ? 1 : 0;
                Assert.IsTrue(i > 1 || attempts == i + 1, "The first retry comes at once.");
            }

            Expect.Between(4, 5, attempts);

            board.Chip.Plug();
            bench.ExpectTruth(bench.Take(5));
            Assert.IsNull(bench.Sampler.Fault);
            Assert.IsTrue(board.Notices.Count(RotaryNotice.Faulted) == 1 && board.Notices.Count(RotaryNotice.Recovered) == 1);
        }

        [TestMethod]
        public void AFaultOfAnotherKindIsNews()
        {
            SamplerBench bench = new(10);
            bench.Board.Chip.Reset();
            bench.Board.Pass(2000);
            Assert.IsTrue(bench.Sampler.Take(true).Quality == SampleQuality.Fault && bench.Sampler.Fault.Error == Mlx90393Error.ChipReset);

            bench.Board.Chip.Unplug();
            bench.Take();

            Assert.IsTrue(bench.Sampler.Fault.Error == Mlx90393Error.NoAnswer && bench.Board.Notices.Count(RotaryNotice.Faulted) == 2);
        }

        [TestMethod]
        public void AFailureInALookAheadOrAProbeIsAFaultToo()
        {
            for (int probes = 0; probes <= 1; probes++)
            {
                SamplerBench bench = new();
                bench.Board.Chip.Unplug();

                Assert.IsTrue(probes == 1 ? bench.Sampler.TakeProbe() == null : bench.Sampler.LookAhead(_ => false).Quality == SampleQuality.Fault);
                Assert.IsTrue(bench.Sampler.Fault != null && !bench.Sampler.IsStarted);
            }
        }

        [TestMethod]
        public void AProbeIsThreeQuickSamplesWithALongerSecondInterval()
        {
            SamplerBench bench = new();
            bench.Magnet.ChangeSpeed(bench.Board.Time, 600);

            Sample[] probe = bench.Sampler.TakeProbe();

            foreach (Sample sample in probe)
            {
                bench.ExpectTruth(sample);
                Expect.Near(451, sample.SecondDelay, 2, "Filter 2");
            }

            Expect.Near(4 / 3.0, (probe[2].FirstTime - probe[1].FirstTime) / (probe[1].FirstTime - probe[0].FirstTime), 0.1);
            Assert.IsTrue(bench.Board.Chip.Mode == ChipMode.Idle);
            Expect.Near(2243, bench.Take().SecondDelay, 10, "Filter 5 again");
        }

        [TestMethod]
        public void AProbeNoticesAReset()
        {
            SamplerBench bench = new();
            int starts = 0;
            bench.Board.Wire.BeforeCommand = command =>
            {
                if (command[0] == 0x36 && ++starts == 2)
                {
                    bench.Board.Chip.Memory.SetRam(0, 0x007C);
                    bench.Board.Chip.Memory.SetRam(2, 0x0008);
                }

                return Glitch.None;
            };

            Assert.IsNull(bench.Sampler.TakeProbe());
            Assert.IsTrue(bench.Sampler.Fault.Error == Mlx90393Error.ChipReset);
        }

        // An ESP32 takes 6 ms for a sample, so at rest it takes two for each reading.
        [TestMethod]
        public void AtALowRateARestingMagnetIsSampledLessOften()
        {
            SamplerBench bench = new(10);
            Expect.Near(10_000, Interval(bench), 1000);

            bench.Board.Pass(1_000_000);
            bench.Take(3);
            Expect.Near(50_000, Interval(bench), 1000);

            bench.Magnet.ChangeSpeed(bench.Board.Time, 30);
            bench.Take(5);
            Expect.Near(10_000, Interval(bench), 1000);
        }

        [TestMethod]
        public void ASurpriseIsCheckedForAResetAndGetsTheTimeOfThePinsEvents()
        {
            SamplerBench bench = new();
            bench.Take(20);
            Assert.IsTrue(bench.Board.Rig.IntPin.IsListening);
            bench.Board.Wire.Record();

            bench.Sampler.LookAhead(_ => false);

            Assert.Contains("50", bench.Board.Wire.Commands);
            bench.Take(2);
            Assert.IsFalse(bench.Board.Rig.IntPin.IsListening);
        }

        [TestMethod]
        public void AfterAFaultTheChipIsResetAndTheRangeIsTheWidest()
        {
            SamplerBench bench = new();
            Mlx90393Settings settings = bench.Board.Sensor.GetSettings();
            settings.Filter = DigitalFilter.Filter2;
            bench.Board.Sensor.Configure(settings);
            bench.Take();
            bench.Board.Wire.Spoil(0x46, Glitch.LostReply);
            Assert.IsTrue(bench.Take().Quality == SampleQuality.Fault);
            bench.Board.Wire.Record();

            Sample sample = bench.Take(2);

            Assert.Contains("F0", bench.Board.Wire.Commands);
            Assert.IsTrue(sample.Gain == Gain.Level0);
            Expect.Near(451, sample.SecondDelay, 2, "The user's filter");
        }

        [TestMethod]
        public void OnlyABurstWaitsForAFinerMeasurementOfTheChipsClock()
        {
            SamplerBench bench = new(callTime: Board.Slow, hasPin: false);
            for (int burst = 0; burst <= 1; burst++)
            {
                bench.Sampler.Follow(new SamplingPlan(100, burst == 1, null, false));
                bench.Board.Wire.Record();

                Expect.Near(2243, bench.Take().SecondDelay, 30, "The filter stays.");
                Assert.AreEqual(burst == 1, bench.Board.Wire.Commands.Contains("3E"));
            }
        }

        [TestMethod]
        public void TimeSpentElsewhereIsNotMadeUpForAfterANewPlan()
        {
            SamplerBench bench = new();
            bench.Board.Pass(28_000);
            bench.Sampler.Follow(new SamplingPlan(100, false, null, false));
            bench.Take(2);

            Expect.Near(10_000, Interval(bench), 300);
        }

        private static double Interval(SamplerBench bench)
        {
            double first = bench.Take().FirstTime;
            return (bench.Take(4).FirstTime - first) / 4;
        }
    }
}
