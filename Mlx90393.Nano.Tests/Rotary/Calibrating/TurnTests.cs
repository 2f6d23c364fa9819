using System;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class TurnTests
    {
        [TestMethod]
        public void FindsAnyEllipseInAnyPlaneAtAnySpeed()
        {
            Row(20, Channels.XY, 1.03, 1, 400);
            Row(-130, Channels.XY, 0.5, 0, 400);
            Row(610, Channels.XY, 0.25, 0, -30_000);
            Row(-1450, Channels.XY, 1.03, 1, 400);
            Row(60, Channels.XY, 1, -61, 0);
            Row(-610, Channels.X | Channels.Z, 2, 20, 400);
            Row(610, Channels.Y | Channels.Z, 1, 0, 400);

            static void Row(int rpm, Channels axes, double gain, double lean, double offset) => Table.Row(rpm, gain).Check(() =>
            {
                CalibrationBench bench = Start(new Orbit(rpm) { Axes = axes, GainRatio = gain, Lean = lean, OffsetX = offset, OffsetY = -250 });
                bench.Unevenness = 2000;
                Ends(CalibrationState.Done, bench, 0.5, 3.7);
                Calibration found = bench.Result;
                Assert.IsTrue(found.Axes == axes && !found.HasHarmonics && bench.Run.Percent == 100 && bench.Run.Alignment == null);
                Expect.Near(offset, found.OffsetX, 1);
                Expect.Near(-250, found.OffsetY, 0.5);
                Expect.Near(gain, found.GainRatio, 0.0003 * gain);
                Expect.Near(lean, found.NonOrthogonality, 0.01);

                // The lead is 6 × rpm × 2.243 ms for each conversion, and half of its 0.75 % of doubt shows in the angle.
                double ofClock = (axes == (Channels.X | Channels.Z) ? 2 : 1) * 0.0000505 * (rpm < 0 ? -rpm : rpm);
                Expect.Between(0.99 * ofClock, ofClock + 0.04, bench.Run.ExpectedError);
            });
        }

        // It swings through 400° in half a second, so the skew runs from 0° to 2.8°.
        [TestMethod]
        public void EachPointIsCorrectedForItsOwnSpeed()
        {
            Orbit orbit = new() { Swing = 200, SwingHertz = 1, GainRatio = 0.5 };
            CalibrationBench bench = Start(orbit);
            Ends(CalibrationState.Done, bench, 0.5, 2.5);
            Expect.Between(0, 0.008, orbit.PeakError(bench.Result));
        }

        // The field's own error is |(2U, 2V)| / 20 mT, or 1.43°. Removing the ellipse's centre would not lessen it.
        // At 610 rpm that error makes the lead of 8° ripple by 0.2°, which the estimate must allow for.
        [TestMethod]
        public void TheThirdAxisCorrectsAMounting()
        {
            Row(40, Channels.XY);
            Row(-610, Channels.XY);
            Row(610, Channels.X | Channels.Z);
            Row(610, Channels.Y | Channels.Z);

            static void Row(int rpm, Channels axes) => Table.Row(rpm).Check(() =>
            {
                Orbit orbit = new(rpm) { U = 150, V = -200, Third = 10_000, Axes = axes };
                CalibrationBench bench = Start(orbit);
                Ends(CalibrationState.Done, bench, 0.5, 2.5);
                Expect.Between(0, 0.07, orbit.PeakError(bench.Result));
                Expect.Between(0.85, rpm == 40 ? 1 : 1.25, bench.Run.ExpectedError);
            });
        }

        // A click takes a fifth of the time from one detent to the next: 11 ms in the first row, and 5 ms in the last.
        [TestMethod]
        public void AKnobWithDetentsWillDo()
        {
            Row(47, 15);
            Row(23, 30);
            Row(61, 45);
            Row(47, 7.5);
            Row(97, 15);

            static void Row(int rpm, double detent) => Table.Row(rpm, detent).Check(() =>
            {
                Orbit orbit = Orbit.Flawed(rpm);
                orbit.Detent = detent;
                CalibrationBench bench = new(CalibrationMethod.Turn, orbit) { Interval = 9000, Unevenness = 2000 };
                Ends(CalibrationState.Done, bench, 0.6, 4);
                Expect.Between(0, 0.02, orbit.PeakError(bench.Result));
                Expect.Between(0, 0.1, bench.Run.ExpectedError);
            });
        }

        // Noise keeps two samples in a detent from being the same. 3 µT are 0.009° here.
        [TestMethod]
        public void AKnobsRestsShowThroughTheNoise()
        {
            Orbit orbit = Orbit.Flawed(20);
            orbit.Detent = 15;
            CalibrationBench bench = new(CalibrationMethod.Turn, orbit) { Noise = 3 };

            Ends(CalibrationState.Done, bench, 2.5, 6);

            Expect.Between(0, 0.03, orbit.PeakError(bench.Result));
        }

        // It rests for less than an interval, so no sample is known to be at rest. In a click the lead is 1.6° at the shortest filter, and 7.8° at the default one.
        [TestMethod]
        public void AKnobThatShowsNoRestIsRefusedOrItsEstimateHolds()
        {
            Orbit orbit = new(145) { Detent = 10, Click = 0.25 };
            CalibrationBench bench = new(CalibrationMethod.Turn, orbit) { Interval = 9000, Unevenness = 2000, Skew = 451 };
            Ends(CalibrationState.Done, bench, 0.3, 3);
            Expect.Between(0.05, bench.Run.ExpectedError, orbit.PeakError(bench.Result));
            Ends(CalibrationState.TooFast, new(CalibrationMethod.Turn, orbit) { Interval = 9000, Unevenness = 2000 }, 0.3, 3);
        }

        // From one interval to the next, the shaking changes the lead by up to 2 × 10° × (1 − cos 108°) × 2.243 / 10, which is 5.9°.
        [TestMethod]
        public void AShaftThatShakesHardIsRefused() => Ends(CalibrationState.TooFast, Start(new Orbit(20) { Swing = 10, SwingHertz = 30 }), 2.5, 5);

        // At 40 samples a second, half a turn is 1,200 rpm.
        [TestMethod]
        public void MoreThanHalfATurnBetweenSamplesIsTooFast()
        {
            Row(1050, CalibrationState.Done);
            Row(1400, CalibrationState.TooFast);
            Row(-1900, CalibrationState.TooFast);

            static void Row(int rpm, CalibrationState state) => Table.Row(rpm).Check(() =>
                Ends(state, new CalibrationBench(CalibrationMethod.Turn, new Orbit(rpm)) { Interval = 24_000, Unevenness = 2000 }, 1, 7));
        }

        [TestMethod]
        public void AWaterMeterWillDo()
        {
            Orbit orbit = new(40) { Radius = 31, GainRatio = 0.5, OffsetX = 44, OffsetY = -20 };
            CalibrationBench bench = new(CalibrationMethod.Turn, orbit, 10) { Noise = 1.1 };
            Ends(CalibrationState.Done, bench, 2.5, 3.5);
            Expect.Between(0, 5, orbit.PeakError(bench.Result));
        }

        // Its few noisy points must not look like a shaft that makes over half a turn between samples.
        [TestMethod]
        public void AWaterMeterAtSpeedIsNotTooFast()
        {
            for (int degrees = 0; degrees < 360; degrees += 30)
            {
                Orbit orbit = new(300) { Degrees = degrees, Radius = 31, GainRatio = 0.5, OffsetX = 44, OffsetY = -20 };
                Ends(CalibrationState.Done, new(CalibrationMethod.Turn, orbit, 10) { Noise = 1.1, Interval = 8500, Unevenness = 1400 }, 1.5, 3.5);
            }
        }

        [TestMethod]
        public void AVerySlowTurnWillDoAndReportsEachTenth()
        {
            CalibrationBench bench = Start(Orbit.Flawed(0.15));
            bench.Interval = 250_000;
            Ends(CalibrationState.Done, bench, 350, 400);
            Assert.AreEqual(10, bench.Changes);
        }

        // 1.2 % of a third harmonic is a residual of 0.49°, and 1.3 % one of 0.53°.
        [TestMethod]
        public void AFieldThatIsNoEllipseIsABadFit()
        {
            Row(0.012, 1, CalibrationState.Done);
            Row(0.013, 1, CalibrationState.BadFit);
            Row(0, 1 / 5.8, CalibrationState.Done);
            Row(0, 1 / 6.2, CalibrationState.BadFit);

            static void Row(double bend, double gain, CalibrationState state) => Table.Row(bend, gain).Check(() =>
            {
                CalibrationBench bench = Start(new Orbit(-310) { Bend = bend, GainRatio = gain });
                Ends(state, bench, 0.5, 3);
                Expect.Near(40.5 * bend, bench.Run.Residual, 0.015);
            });
        }

        [TestMethod]
        public void GivesUpTenSecondsAfterTheLastNewAngle()
        {
            Ends(CalibrationState.TooLittleArc, Start(new Orbit()), 10, 10.1);
            Ends(CalibrationState.TooFast, Start(new Orbit(1500)), 10, 10.2);

            CalibrationBench bench = Start(new Orbit { Swing = 2, SwingHertz = 25.1 });
            Ends(CalibrationState.TooLittleArc, bench, 10, 20);

            bench = Start(new Orbit { Swing = 150 });
            Ends(CalibrationState.TooLittleArc, bench, 11, 12);
            Assert.AreEqual(80, bench.Run.Percent);

            bench = new(CalibrationMethod.Turn, new Orbit { Radius = 31 }, 10) { Interval = 100_000 };
            Ends(CalibrationState.TooLittleArc, bench, 60, 60.5);
        }

        [TestMethod]
        public void AFieldThatFillsAVolumeIsABadFit()
        {
            CalibrationBench bench = Start(new Orbit());
            bench.Noise = 3000;
            Ends(CalibrationState.BadFit, bench, 10, 12);
        }

        // The clipped angles are missing from the turn, but that is not the cause.
        [TestMethod]
        public void AFieldThatClipsAtSomeAnglesIsABadFit()
        {
            for (int method = 0; method < 2; method++)
            {
                CalibrationBench bench = new((CalibrationMethod)method, new Orbit(60));
                for (int turn = 0; turn < 13; turn++)
                {
                    bench.Feed(70);
                    bench.Clip(30);
                }

                Assert.AreEqual((int)CalibrationState.BadFit, (int)bench.Run.State);
            }
        }

        // The clicks take 3 ms, and almost no sample falls into one.
        [TestMethod]
        public void EightDetentsAreEnough()
        {
            Orbit orbit = new(30) { Detent = 45, Click = 0.01, Lean = 1 };
            CalibrationBench bench = Start(orbit);
            Ends(CalibrationState.Done, bench, 1.5, 2.9);
            Expect.Between(0, 0.005, orbit.PeakError(bench.Result));
        }

        [TestMethod]
        public void AFieldThatStaysClippedIsABadFit()
        {
            for (int method = 0; method < 2; method++)
            {
                CalibrationBench bench = new((CalibrationMethod)method, new Orbit());
                bench.Clip(1000);
                Assert.AreEqual(0, bench.Changes);
                bench.Clip(2);
                Assert.IsTrue(bench.Run.State == CalibrationState.BadFit && bench.Changes == 1);
            }
        }

        // It gives up after 10 s.
        [TestMethod]
        public void OnlyAClipInTheLastFiveSecondsGetsTheBlame()
        {
            Row(45, CalibrationState.TooLittleArc);
            Row(55, CalibrationState.BadFit);

            static void Row(int tenths, CalibrationState state) => Table.Row(tenths).Check(() =>
            {
                CalibrationBench bench = new(CalibrationMethod.Turn, new Orbit()) { Interval = 100_000 };
                bench.Feed(tenths);
                bench.Clip(1);
                Assert.AreEqual((int)state, (int)bench.Complete());
            });
        }

        // A calibration holds offsets of up to 120 mT.
        [TestMethod]
        public void AnEllipseThatNoCalibrationCanHoldIsABadFit()
        {
            Ends(CalibrationState.Done, Start(new Orbit(130) { OffsetX = 119_000 }), 0.5, 2.5);
            Ends(CalibrationState.BadFit, Start(new Orbit(130) { OffsetX = 121_000 }), 0.5, 2.5);
        }

        [TestMethod]
        public void AFaultEndsTheRun()
        {
            CalibrationBench bench = new(CalibrationMethod.Turn, new Orbit(60)) { Quality = SampleQuality.Fault };

            bench.Feed();

            Assert.IsTrue(bench.Run.State == CalibrationState.Fault && bench.Result == null && bench.Changes == 1);
        }

        // An interval of 10 to 11 ms holds 1.08 to 1.19 turns, so the field seems to go round slowly, and the fit has to notice.
        [TestMethod]
        public void AnAliasThatLooksLikeASlowTurnIsTooFast()
        {
            Row(6500);
            Row(-6500);

            static void Row(int rpm) => Table.Row(rpm).Check(() =>
                Ends(CalibrationState.TooFast, new CalibrationBench(CalibrationMethod.Turn, new Orbit(rpm)) { Unevenness = 1000, Skew = 451 }, 0.1, 5));
        }

        // The offsets and the Earth's field may hide 100 µT, so only the fit can tell that 1,950 µT is too little.
        [TestMethod]
        public void AWeakFieldIsNoMagnet()
        {
            Ends(CalibrationState.NoMagnet, Start(new Orbit { Degrees = 45, Radius = 1300, Third = 1950 }), 0, 0.01);
            Ends(CalibrationState.TooLittleArc, Start(new Orbit { Degrees = 45, Radius = 1300, Third = 1970 }), 10, 10.1);
            Ends(CalibrationState.NoMagnet, Start(new Orbit(130) { Radius = 1950 }), 0.5, 2);
            Ends(CalibrationState.Done, Start(new Orbit(130) { Radius = 2010 }), 0.5, 2);
        }

        [TestMethod]
        public void ARunEndsOnce()
        {
            CalibrationBench bench = Start(new Orbit(130));
            bench.Feed(5);
            bench.Run.Cancel();
            bench.Run.Cancel();
            Assert.IsFalse(bench.Run.Take(new Sample { Quality = SampleQuality.Fault }));
            bench.Feed(200);
            Assert.IsTrue(bench.Run.State == CalibrationState.Cancelled && bench.Changes == 0 && bench.Result == null);
            Expect.Throws(typeof(ArgumentOutOfRangeException), () => _ = new CalibrationBench((CalibrationMethod)3, null));
        }

        /// <summary>The run must end in this state, after so many seconds, and have a result only if it is done.</summary>
        internal static void Ends(CalibrationState state, CalibrationBench bench, double least, double most)
        {
            long start = bench.Now;
            Assert.AreEqual((int)state, (int)bench.Complete(most + 1));
            Expect.Between(least, most, (bench.Now - start) / 1e6, "Seconds");
            Assert.AreEqual(state == CalibrationState.Done, bench.Result != null);
        }

        private static CalibrationBench Start(Orbit orbit) => new(CalibrationMethod.Turn, orbit);
    }
}
