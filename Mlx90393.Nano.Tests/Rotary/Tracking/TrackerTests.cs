using System;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class TrackerTests
    {
        [TestMethod]
        public void ASteadySpinNeedsNothingMore()
        {
            Row(0);
            Row(700);
            Row(-3150);

            static void Row(int rpm) => Table.Row(rpm).Check(() =>
            {
                TrackerBench bench = new(rpm);
                for (int i = 0; i < 6; i++)
                {
                    Assert.IsTrue(bench.Step(10_130) == RotaryStatus.Ok && !bench.Tracker.IsRestless);
                    Expect.Near(0, bench.Error, 0.01);
                    Expect.Near(rpm, bench.Reading.Rpm, 0.5);
                }

                Assert.AreEqual(0, bench.Probes + bench.Doubts);
            });
        }

        [TestMethod]
        public void AJerkLosesNoAngleAndNoTurn()
        {
            Row(0, 300, 2);
            Row(600, -600, 6);
            Row(1500, 0, 12);
            Row(0, -1500, 12);

            static void Row(int from, int to, int tolerance) => Table.Row(from, to).Check(() =>
            {
                for (int degrees = 0; degrees < 180; degrees += 45)
                {
                    TrackerBench bench = new(from, degrees);
                    bench.ChangeSpeed(to);
                    for (int i = 0; i < 5; i++)
                    {
                        Assert.IsTrue(bench.Step() == RotaryStatus.Ok && bench.Tracker.IsRestless);
                        Expect.Near(0, bench.Error, i < 3 ? tolerance : 0.2);
                    }

                    Assert.AreEqual(0, bench.Probes + bench.Doubts);
                }
            });
        }

        [TestMethod]
        public void AFieldThatJumpsBetweenTheAxesCostsOneAngle()
        {
            Row(0, 30);
            Row(900, 10);
            Row(-200, 22);

            static void Row(int rpm, int millitesla) => Table.Row(rpm, millitesla).Check(() =>
            {
                // The sample comes at 45°, where a jump turns the angle most.
                TrackerBench bench = new(rpm, 45 - (int)(6e-6 * rpm * 178_300));
                Sample sample = bench.Next();
                sample.Second *= millitesla / 20.0;
                bench.Magnet.Millitesla = millitesla;

                Assert.AreEqual((int)RotaryStatus.Range, (int)bench.Follow(sample));
                for (int i = 0; i < 4; i++)
                {
                    Assert.AreEqual((int)RotaryStatus.Ok, (int)bench.Step());
                    Expect.Near(0, bench.Error, 0.05);
                }

                Assert.AreEqual(0, bench.Probes);
            });
        }

        [TestMethod]
        public void ASampleWithoutAnAngleSaysWhyAndTheTurnsGoOn()
        {
            Row(SampleQuality.Clipped, 20, RotaryStatus.Range, 0, 0);
            Row(SampleQuality.Clipped, 0, RotaryStatus.Range, 0, 0);
            Row(SampleQuality.Jumped, 20, RotaryStatus.Range, 0, 0);
            Row(SampleQuality.Jumped, 1, RotaryStatus.NoMagnet, 0, 0);
            Row(SampleQuality.Fault, 20, RotaryStatus.Fault, 1, 1);
            Row(SampleQuality.None, 20, RotaryStatus.Ok, 1, 0);

            static void Row(SampleQuality quality, int millitesla, RotaryStatus status, int probes, int doubts) => Table.Row(quality, millitesla).Check(() =>
            {
                TrackerBench bench = new(2000);
                bench.Magnet.Millitesla = millitesla;
                Assert.AreEqual((int)status, (int)bench.Step(quality));
                Assert.IsTrue(bench.Tracker.IsRestless);
                Expect.Near(bench.Now, 1000 * bench.Reading.Time, 2500);

                bench.Magnet.Millitesla = 20;
                bench.Step();

                Expect.Near(0, bench.Error, 0.05);
                Assert.IsTrue(bench.Probes == probes && bench.Doubts == doubts);
            });
        }

        [TestMethod]
        public void TurnsAreCountedDownToATenthOfTheLimitForAnAngle()
        {
            Row(0.21, 0);
            Row(0.17, 1);

            static void Row(double millitesla, int doubts) => Table.Row(millitesla).Check(() =>
            {
                TrackerBench bench = new(1000);
                long turns = bench.Reading.Turns;
                bench.Magnet.Millitesla = millitesla;
                for (int i = 0; i < 7; i++)
                {
                    Assert.IsTrue(bench.Step() == RotaryStatus.NoMagnet && bench.Reading.Turns == turns && bench.Probes == 0);
                }

                bench.Magnet.Millitesla = 20;
                bench.Steps(3);

                Expect.Near(0, bench.Error, 0.05);
                Assert.AreEqual(doubts, bench.Doubts);
            });
        }

        // Four times the probe's interval and the delay is 16 ms, and 70 ms more is a break.
        [TestMethod]
        public void AfterABreakTheSpeedIsMeasured()
        {
            Row(84_000, 0);
            Row(89_000, 1);
            Row(-5000, 1);

            static void Row(int interval, int probes) => Table.Row(interval).Check(() =>
            {
                TrackerBench bench = new(100);
                bench.Step(interval);

                Assert.IsTrue(bench.Probes == probes && bench.Doubts == 0);
                Expect.Near(0, bench.Error, 0.05);
            });
        }

        [TestMethod]
        public void AfterALongBreakTheSpeedShownIsTheMeasuredOne()
        {
            TrackerBench bench = new(900);
            bench.Steps(8);
            bench.ChangeSpeed(-400);
            bench.Step(900_000);

            Expect.Near(-400, bench.Reading.Rpm, 0.5);
            Assert.AreEqual(1, bench.Doubts);
        }

        [TestMethod]
        public void AboveTheSpeedLimitTurnsAreStillCounted()
        {
            TrackerBench bench = new(2800);
            for (int i = 1; i <= 20; i++)
            {
                int rpm = 2800 + (100 * (i <= 10 ? i : 20 - i));
                bench.ChangeSpeed(rpm);
                RotaryStatus status = bench.Step();
                Assert.IsTrue(rpm < 3100 ? status == RotaryStatus.Ok : rpm < 3500 || status == RotaryStatus.Range, "At " + rpm);
            }

            bench.Steps(3);
            Expect.Near(0, bench.Error, 0.2);
            Expect.Between(3208, 3400, bench.Tracker.OverspeedRpm);
            Assert.IsTrue(bench.Doubts == 0 && bench.Notices.Count(RotaryNotice.TooFast) == 1);
        }

        [TestMethod]
        public void ASpeedThatCannotBeTrackedIsMeasuredEvery200Milliseconds()
        {
            Row(5100, 0);
            Row(-5250, 2);

            static void Row(int rpm, int probes) => Table.Row(rpm).Check(() =>
            {
                TrackerBench bench = new(rpm);
                for (int i = 0; i < 40; i++)
                {
                    Assert.AreEqual((int)RotaryStatus.Range, (int)bench.Step());
                }

                Assert.AreEqual(probes, bench.Probes);
                Expect.Near(Math.Abs(rpm), bench.Tracker.OverspeedRpm, 20);

                bench.ChangeSpeed(0);
                bench.Steps(22);
                Assert.IsTrue(bench.Reading.HasAngle);
            });
        }

        // At 6,000 rpm each sample comes a whole turn after the last.
        [TestMethod]
        public void AJumpToAnAliasOfTheSpeedIsFoundOut()
        {
            Row(0, 5000);
            Row(500, -4600);

            static void Row(int from, int to) => Table.Row(from, to).Check(() =>
            {
                TrackerBench bench = new(from);
                bench.ChangeSpeed(to);
                bench.Steps(10);

                Expect.Near(Math.Abs(to), bench.Tracker.OverspeedRpm, 20);
                Assert.IsTrue(!bench.Reading.HasAngle && bench.Doubts > 0);
            });
        }

        [TestMethod]
        public void OverASampleThatWasLeftOutOnlyALongLeapIsInDoubt()
        {
            // The shaft moves for 17 ms: 102° at 1,000 rpm, and 143° at 1,400.
            Row(0, 0);
            Row(200, 0);
            Row(1000, 0);
            Row(1400, 1);

            static void Row(int rpm, int doubts) => Table.Row(rpm).Check(() =>
            {
                TrackerBench bench = new(0);
                bench.ChangeSpeed(rpm);
                bench.Step(SampleQuality.Clipped);
                bench.Steps(5);

                Assert.AreEqual(doubts, bench.Doubts);
                Expect.Near(0, bench.Error, 0.05);
            });
        }

        [TestMethod]
        public void AnOvalFieldIsNoAlias()
        {
            TrackerBench bench = new(0, 0) { GainRatio = 0.55 };
            for (int rpm = 100; rpm <= 1200; rpm += 50)
            {
                bench.ChangeSpeed(rpm);
                bench.Steps(2);

                // An ellipse of 0.55 puts the angle up to 17° off, and the delay between the axes is 14° at the most.
                Expect.Near(0, bench.Error, 17 + 14);
            }

            Assert.IsTrue(bench.LongSteps > 0 && bench.Probes == 0 && bench.Doubts == 0);
        }

        // The sample at 90° belongs to its first axis' instant, 0.3 ms after a whole millisecond. The last step's speed would move it by 0.15°.
        [TestMethod]
        public void AStepThatTurnsBackDoesNotCarryTheAngle()
        {
            TrackerBench bench = new(0, 90);
            for (int i = 0; i < 6; i++)
            {
                bench.Follow(TrackerBench.SampleOf(new Magnet(20, 0, i % 2 == 0 ? 85 : 90), bench.Now += 10_000));
            }

            Expect.Near(90, bench.Reading.Angle, 0.01);
        }

        // The last step is 5° in 10 ms, and the reading is 0.3 ms before its end. After 1° back it misses by 1.2 times its length, and after 3° by 1.6.
        [TestMethod]
        public void AStepThatUndoesOnlyALittleCarriesTheAngle()
        {
            Row(1, 89.85);
            Row(3, 90);

            static void Row(int back, double angle) => Table.Row(back).Check(() =>
            {
                TrackerBench bench = new(0, 85);
                foreach (int degrees in new[] { 85 + back, 85, 90 })
                {
                    bench.Follow(TrackerBench.SampleOf(new Magnet(20, 0, degrees), bench.Now += 10_000));
                }

                Expect.Near(angle, bench.Reading.Angle, 0.01);
            });
        }

        // The gap is under 250 ms, and the shaft rests at both of its ends.
        [TestMethod]
        public void ASpeedThatCouldNotBeTrackedPutsTheTurnsInDoubt()
        {
            TrackerBench bench = new(0);
            bench.ChangeSpeed(5250);
            bench.Step(SampleQuality.None);
            bench.ChangeSpeed(0);

            bench.Steps(22);

            Assert.IsTrue(bench.Reading.HasAngle && bench.Doubts == 1);
        }

        // From 3,500 rpm to 2,500, a step misses by 60°.
        [TestMethod]
        public void AboveTheSpeedLimitALeapGivesNoAngleUntilTheSpeedIsMeasured()
        {
            TrackerBench bench = new(3500);
            bench.ChangeSpeed(2500);

            Assert.IsTrue(bench.Tracker.Follow(bench.Next(), isJudged: true) == Need.Speed && !bench.Reading.HasAngle);
        }

        // The mean becomes 21.25 mT, and the swing a quarter of 20 / 21.25. The alarm is at 0.95 × 2 ms / 10 ms.
        [TestMethod]
        public void ASampleThatWasLeftOutMayHideAJoltSoTheStrengthIsWatched()
        {
            Row(SampleQuality.Clipped, 1);
            Row(SampleQuality.None, 0);

            static void Row(SampleQuality quality, int longSteps) => Table.Row(quality).Check(() =>
            {
                TrackerBench bench = new(0);
                bench.Step(quality);
                bench.Step();
                bench.Magnet.Millitesla = 40;

                bench.Step();

                Assert.AreEqual(longSteps, bench.LongSteps);
            });
        }

        [TestMethod]
        public void AMeasuredSpeedEndsTheWatch()
        {
            TrackerBench bench = new(0);
            bench.Step(SampleQuality.Clipped);
            bench.Step();
            bench.Step(SampleQuality.None);
            bench.Magnet.Millitesla = 40;

            bench.Step();

            Assert.AreEqual(0, bench.LongSteps);
        }

        // Each click is 120°, and doubles the strength.
        [TestMethod]
        public void ASwingThatAProbeHasClearedIsNotProbedAgain()
        {
            TrackerBench bench = new(0);
            for (int i = 0; i < 2; i++)
            {
                bench.Step(SampleQuality.Clipped);
                bench.Step();
                bench.ChangeSpeed(5000);
                bench.Magnet.ChangeSpeed(bench.Now + TrackerBench.Delay + 5000, 0);
                bench.Magnet.Millitesla *= 2;

                bench.Step();

                Assert.AreEqual(1, bench.Probes);
            }
        }

        // The calibration triples the strength.
        [TestMethod]
        public void ANewCalibrationEndsTheWatchAfterASampleThatWasLeftOut()
        {
            TrackerBench bench = new(0, 0);
            bench.Step(SampleQuality.Clipped);
            bench.Step();

            bench.Tracker.Use(new Calibration(-40_000, 0, 1, 0));
            bench.Steps(3);

            Assert.AreEqual(0, bench.Probes + bench.LongSteps);
        }

        // Corrected for the old speed, the second axis is 60° off, which can more than halve the strength.
        [TestMethod]
        public void AViolentReversalIsNoJumpOfTheField()
        {
            for (int degrees = 0; degrees < 180; degrees += 20)
            {
                TrackerBench bench = new(2500, degrees);
                bench.Magnet.ChangeSpeed(bench.Now + 9000, -2500);

                Assert.IsTrue(bench.Tracker.Follow(bench.Next(), isJudged: false) == Need.NextSample, "At " + degrees);
                Assert.IsFalse(bench.Tracker.HasJumped(bench.Next()), "At " + degrees);
            }
        }

        [TestMethod]
        public void AFailedProbeIsTriedAgain()
        {
            TrackerBench bench = new(300);
            bench.Step(SampleQuality.Fault);
            bench.Tracker.Resume(null, bench.Next());
            Assert.IsFalse(bench.Reading.HasAngle);

            bench.Step();

            Expect.Near(0, bench.Error, 0.05);
            Assert.AreEqual(1, bench.Probes);
        }

        [TestMethod]
        public void WithoutAProbeTheLastSpeedBridgesABreak()
        {
            TrackerBench bench = new(1000);
            Sample sample = bench.Next(150_000);
            Assert.IsTrue(bench.Tracker.Follow(sample, isJudged: false) == Need.Speed);

            bench.Tracker.ResumeUnmeasured(sample);

            Expect.Near(0, bench.Error, 0.05);
            Assert.AreEqual(0, bench.Doubts);
        }

        [TestMethod]
        public void ANewCalibrationIsNoMotion()
        {
            Row(Channels.XY, false, 0);
            Row(Channels.XY, true, 1);
            Row(Channels.X | Channels.Z, false, 1);

            static void Row(Channels axes, bool afterClipping, int probes) => Table.Row(axes, afterClipping).Check(() =>
            {
                TrackerBench bench = new(0, 0);
                bench.Step(afterClipping ? SampleQuality.Clipped : SampleQuality.Good);

                bench.Tracker.Use(new Calibration(0, -20_000, 1, 0, axes));
                Assert.IsTrue(bench.Tracker.IsRestless);
                bench.Step();

                Expect.Near(45, bench.Reading.Angle, 0.01);
                Assert.IsTrue(bench.Probes == probes && (probes > 0 || bench.Reading.Rpm is > -0.01 and < 0.01));
            });
        }

        [TestMethod]
        public void AtFirstAnySampleIsPossible() => Assert.IsTrue(new Tracker(new RotaryReading(), null, null).IsRestless && new JumpDetector().IsRestless);

        // Uncorrected, the 34° between the axes change the strength by up to a third.
        [TestMethod]
        public void AViolentStartIsNoJumpOfTheField()
        {
            for (int degrees = 0; degrees < 180; degrees += 20)
            {
                TrackerBench bench = new(0, degrees);
                bench.Magnet.ChangeSpeed(bench.Now + 9000, 2800);

                Assert.AreEqual((int)RotaryStatus.Ok, (int)bench.Step(), "At " + degrees);
            }
        }

        [TestMethod]
        public void AClickIsNotCarriedOnToTheWholeMillisecond()
        {
            TrackerBench bench = new(0, 30);
            bench.ChangeSpeed(2500);
            bench.Magnet.ChangeSpeed(bench.Now + TrackerBench.Delay + 5000, 0);

            bench.Step();

            Expect.Near(90, bench.Reading.Angle, 0.01);
        }

        [TestMethod]
        public void AfterAGapTheTrackerSettlesAsIfThereHadBeenNone()
        {
            Row(SampleQuality.Clipped);
            Row(SampleQuality.Fault);

            static void Row(SampleQuality quality) => Table.Row(quality).Check(() =>
            {
                TrackerBench bench = new(0);
                bench.Step(quality);
                bench.Magnet.Millitesla = 40;
                Assert.AreEqual((int)RotaryStatus.Ok, (int)bench.Step(), "The field may be anything after a gap.");
                bench.Steps(3);
                Assert.IsFalse(bench.Tracker.IsRestless);
                bench.Probes = 0;

                bench.ChangeSpeed(900);
                bench.Steps(3);

                Assert.AreEqual(0, bench.Probes);
            });
        }

        [TestMethod]
        public void AFieldThatIsOvalByItselfIsTestedOnlyNowAndThen()
        {
            TrackerBench bench = new(1500) { GainRatio = 0.4 };

            bench.Steps(60);

            Assert.IsTrue(bench.Probes <= 3 && bench.Probes + bench.LongSteps is >= 1 and <= 8);
        }

        [TestMethod]
        public void HalfATurnASampleIsMeasuredToBeSure()
        {
            // At 20 ms a sample, the delay between the axes is only a tenth of a step.
            TrackerBench bench = new(0, 0);
            bench.Magnet.ChangeSpeed(bench.Now + TrackerBench.Delay, 1495);
            for (int i = 0; i < 12; i++)
            {
                bench.Step(20_000);
            }

            Expect.Between(1, 2, bench.Probes);
            Expect.Near(0, Angles.Shortest(bench.Error), 0.05);
        }

        [TestMethod]
        public void TheStrengthOfANewCalibrationIsNoSignOfAnAlias()
        {
            TrackerBench bench = new(0, 0);
            bench.Tracker.Use(new Calibration(-40_000, 0, 1, 0));
            bench.ChangeSpeed(1400);

            bench.Step();

            Assert.AreEqual(0, bench.Probes);
        }

        [TestMethod]
        public void ASampleThatIsNoLaterThanTheLastIsNoStep()
        {
            TrackerBench bench = new(0, 90);
            Sample sample = new() { Second = 20_000, FirstTime = bench.Now + 10_000, SecondDelay = TrackerBench.Delay };

            Assert.IsTrue(bench.Tracker.Follow(sample, isJudged: false) == Need.Nothing && bench.Tracker.Follow(sample, isJudged: false) == Need.Speed);
        }

        [TestMethod]
        public void TheJitterOfAFastSpinIsNoSurprise()
        {
            TrackerBench bench = new(2500);
            Sample sample = bench.Next();

            // 60 µs are 0.9° here.
            sample.FirstTime += 60;

            Assert.IsTrue(bench.Tracker.Follow(sample, isJudged: false) == Need.Nothing && !bench.Tracker.IsRestless);
        }
    }
}
