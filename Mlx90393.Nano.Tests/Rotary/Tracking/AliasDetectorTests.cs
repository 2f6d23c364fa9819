using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class AliasDetectorTests
    {
        [TestMethod]
        public void AJoltStartsAWatchOfSixteenSamples()
        {
            AliasDetector detector = new();
            Assert.IsFalse(detector.Watches(14.9, 0, 100, 1000));

            Assert.IsTrue(detector.Watches(-15, 100, 100, 1000));
            Assert.IsTrue(detector.Watches(0, 1699, 100, 1000));
            Assert.IsFalse(detector.Watches(0, 1700, 100, 1000));

            detector.Watches(15, 2000, 100, 1000);
            detector.Restart(false);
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
                detector.Watches(20, 0, 100, field);

                Assert.AreEqual(alarms, Swing(detector, field, percent, delayShare));
            });
        }

        [TestMethod]
        public void AStrengthThatHasChangedForGoodBecomesUsual()
        {
            AliasDetector detector = new();
            detector.Watches(20, 0, 100, 10_000);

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
                detector.Watches(20, 0, 100, 20_000);
                Swing(detector, 20_000, 30, 0.1);
                detector.Watches(20, time, 100, 20_000);

                Assert.AreEqual(time < 1600, detector.Weigh(20_000, 0.1, 0));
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
                detector.Watches(20, 0, 100, 20_000);
                Swing(detector, 20_000, 20, 0.1);
                detector.Restart(wasFalse);
                detector.Restart(false);
                detector.Watches(20, 0, 100, 20_000);

                Assert.AreEqual(alarms, Swing(detector, 20_000, percent, 0.1));
            });
        }

        [TestMethod]
        public void FiveHalfTurnsInARowAreInDoubtWhateverTheStrength()
        {
            AliasDetector detector = new();
            detector.Watches(20, 0, 100, 20_000);
            foreach (int step in new[] { 180, 180, 172, 180, 180, 180, -188, 173, -187, 180, -180 })
            {
                Assert.IsFalse(detector.Weigh(20_000, 0.1, step));
            }

            Assert.IsTrue(detector.Weigh(20_000, 0.1, 180));
        }

        [TestMethod]
        public void TheToleranceAfterAFalseAlarmFades()
        {
            AliasDetector detector = new();
            detector.Watches(20, 0, 100, 20_000);
            Swing(detector, 20_000, 20, 0.1);
            detector.Restart(true);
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
            detector.Watches(20, 0, 100, 20_000);
            for (int i = 0; i < 6; i++)
            {
                Assert.IsFalse(detector.Weigh(20_000, 0.12, 180));
            }
        }

        /// <summary>Returns the verdict after twelve samples that are in turn so much stronger and weaker.</summary>
        private static bool Swing(AliasDetector detector, int field, int percent, double delayShare)
        {
            bool alarms = false;
            for (int i = 0; i < 12; i++, percent = -percent)
            {
                alarms = detector.Weigh(field * (100 + percent) / 100.0, delayShare, 0);
            }

            return alarms;
        }
    }
}
