using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class AliasDetectorTests
    {
        private const int Violent = 106;

        [TestMethod]
        public void AJoltStartsAWatchOfSixteenSamples()
        {
            AliasDetector detector = new();
            Assert.IsFalse(detector.Watches(14.9, 0, 100, 1000));

            Assert.IsTrue(detector.Watches(-15, 100, 100, 1000));
            Assert.IsTrue(detector.Watches(0, 1699, 100, 1000));
            Assert.IsFalse(detector.Watches(0, 1700, 100, 1000));

            detector.Watches(15, 2000, 100, 1000);
            detector.Restart();
            Assert.IsFalse(detector.Watches(0, 2100, 100, 1000));
        }

        [TestMethod]
        public void AStrengthThatSwingsAsAnAliasWouldRaisesTheAlarm()
        {
            Row(20_000, 25, 0.2, true);
            Row(20_000, 15, 0.2, false);
            Row(20_000, 4, 0.01, true);
            Row(20_000, 2, 0.01, false);
            Row(100, 25, 0.2, true);
            Row(70, 25, 0.2, false);

            static void Row(int field, int percent, double delayShare, bool alarms) => Table.Row(field, percent).Check(() =>
            {
                AliasDetector detector = new();
                detector.Watches(Violent, 0, 100, field);

                Assert.AreEqual(alarms, Swing(detector, field, percent, delayShare));
            });
        }

        [TestMethod]
        public void AStrengthThatHasChangedForGoodBecomesUsual()
        {
            AliasDetector detector = new();
            detector.Watches(Violent, 0, 100, 10_000);

            Assert.IsTrue(Swing(detector, 20_000, 0, 0.1));
            Swing(detector, 20_000, 0, 0.1);
            Assert.IsFalse(Swing(detector, 20_000, 0, 0.1));
        }

        [TestMethod]
        public void OnlyAJoltAfterTheWatchStartsAfresh()
        {
            for (int time = 1599; time <= 1600; time++)
            {
                AliasDetector detector = new();
                detector.Watches(Violent, 0, 100, 20_000);
                Swing(detector, 20_000, 30, 0.1);
                detector.Watches(Violent, time, 100, 20_000);

                Assert.AreEqual(time < 1600, detector.Weigh(20_000, 0.1, 0) == Need.Speed);
            }
        }

        [TestMethod]
        public void AFalseAlarmIsNotRepeatedUnlessTheSwingDoubles()
        {
            Row(false, 20, true);
            Row(true, 35, false);
            Row(true, 45, true);

            static void Row(bool wasFalse, int percent, bool alarms) => Table.Row(percent).Check(() =>
            {
                AliasDetector detector = new();
                detector.Watches(Violent, 0, 100, 20_000);
                Swing(detector, 20_000, 20, 0.1);
                detector.Learn(wasAlias: !wasFalse);
                detector.Restart();
                detector.Watches(Violent, 0, 100, 20_000);

                Assert.AreEqual(alarms, Swing(detector, 20_000, percent, 0.1));
            });
        }

        [TestMethod]
        public void FiveHalfTurnsInARowAreInDoubtWhateverTheStrength()
        {
            AliasDetector detector = new();
            detector.Watches(Violent, 0, 100, 20_000);
            foreach (int step in new[] { 180, 180, 172, 180, 180, 180, -188, 173, -187, 180, -180 })
            {
                Assert.IsTrue(detector.Weigh(20_000, 0.1, step) == Need.Nothing);
            }

            Assert.IsTrue(detector.Weigh(20_000, 0.1, 180) == Need.Speed);
        }

        [TestMethod]
        public void TheToleranceAfterAFalseAlarmFades()
        {
            AliasDetector detector = new();
            detector.Watches(Violent, 0, 100, 20_000);
            Swing(detector, 20_000, 20, 0.1);
            detector.Learn(wasAlias: false);
            bool alarms = false;

            // In 240 samples it loses a fifth.
            for (int i = 0; i < 20; i++)
            {
                alarms = Swing(detector, 20_000, 35, 0.1);
            }

            Assert.IsTrue(alarms);
        }

        [TestMethod]
        public void WithALongDelayBetweenTheAxesHalfTurnsAreLeftToTheStrength()
        {
            AliasDetector detector = new();
            detector.Watches(Violent, 0, 100, 20_000);
            for (int i = 0; i < 6; i++)
            {
                Assert.IsTrue(detector.Weigh(20_000, 0.12, 180) == Need.Nothing);
            }
        }

        [TestMethod]
        public void AfterAMildJoltASwingAsksForALongStepAndItsMissDecides()
        {
            Row(-106, Need.Speed);
            Row(104, Need.Nothing);

            static void Row(int miss, Need verdict) => Table.Row(miss).Check(() =>
            {
                AliasDetector detector = new();
                detector.Watches(104, 0, 100, 20_000);
                Assert.IsTrue(detector.Weigh(30_000, 0.1, 0) == Need.LongStep);

                // The watch is over by then, and the strength is as it was.
                Assert.IsTrue(detector.Watches(0, 5000, 100, 20_000) && detector.Weigh(20_000, 0.1, 0) == Need.Nothing);
                Assert.IsTrue(detector.Watches(miss, 5100, 100, 20_000) && detector.Weigh(20_000, 0.1, 0) == verdict);
            });
        }

        // Each test of six samples that is passed tolerates a third of the swing more, less what fades.
        [TestMethod]
        public void ASwingThatStaysIsTestedFourTimes()
        {
            AliasDetector detector = new();
            detector.Watches(20, 0, 100, 20_000);
            int tests = 0;
            for (int i = 0; i < 60; i++)
            {
                Need need = detector.Weigh(i % 2 == 0 ? 26_000 : 14_000, 0.1, 0);
                Assert.IsTrue(need != Need.Speed);
                if (need == Need.LongStep)
                {
                    Expect.Near(tests++ % 2 == 0 ? 0.5 : 0.25, detector.Lengthening, 0);
                }
            }

            Assert.AreEqual(4, tests);
        }

        [TestMethod]
        public void AGapEndsATest()
        {
            AliasDetector detector = new();
            detector.Watches(20, 0, 100, 20_000);
            detector.Weigh(30_000, 0.1, 0);

            detector.Restart();

            Assert.IsFalse(detector.Watches(0, 100, 100, 20_000));
        }

        /// <summary>Returns whether it wants the speed measured after twelve samples that are in turn so much stronger and weaker.</summary>
        private static bool Swing(AliasDetector detector, int field, int percent, double delayShare)
        {
            bool alarms = false;
            for (int i = 0; i < 12; i++, percent = -percent)
            {
                alarms = detector.Weigh(field * (100 + percent) / 100.0, delayShare, 0) == Need.Speed;
            }

            return alarms;
        }
    }
}
