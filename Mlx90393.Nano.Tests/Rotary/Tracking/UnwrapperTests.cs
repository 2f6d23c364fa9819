using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>Steps and speeds are in degrees for each interval of 10 ms.</summary>
    [TestClass]
    public class UnwrapperTests
    {
        private const int Interval = 10_000;

        [TestMethod]
        public void TakesTheShorterWayUnlessAConfirmedSpeedLeadsFurther()
        {
            Row("reversals", new[] { 170, -170, 150, -175 }, -175, 1);
            Row("a reversal of under 330°", new[] { 160, -160 }, -160, 0);
            Row("a leap from rest", new[] { 0, 0, 0, 179 }, 179, 0);
            Row("too far from rest", new[] { 0, 0, 0, 200 }, -160, 0);
            Row("a run-up", new[] { 100, 120, 140, 160, 185 }, 185, 0);
            Row("a run-up backwards", new[] { -140, -160, -180, -220, -270, -330, -400 }, -400, 0);
            Row("within 45° and a tenth", new[] { 170, 170, 170, 231 }, 231, 0);
            Row("beyond that", new[] { 170, 170, 170, 233 }, -127, 0);
            Row("one step confirms nothing", new[] { 0, 170, 190 }, -170, 1);
            Row("two steps and a third that fits", new[] { 60, 160, 189 }, 189, 0);
            Row("two steps and a third that does not", new[] { 60, 160, 191 }, -169, 0);
            Row("one agreement confirms nothing", new[] { 0, 150, 160, 200 }, -160, 0);
            Row("two agreements do", new[] { 0, 150, 150, 160, 200 }, 200, 0);
            Row("a stop from a high speed", new[] { 170, 170, 170, 220, 280, 0 }, 0, 1);
            Row("a stop from a lower one", new[] { 170, 170, 170, 220, 260, 0 }, 0, 0);

            static void Row(string motion, int[] steps, int lastStep, int doubts) => Table.Row(motion).Check(() =>
            {
                Notices notices = new();
                Unwrapper unwrapper = new(notices.Hear);
                unwrapper.Resume(0, 0, 0);
                Step(unwrapper, 0);
                int position = 0;
                for (int i = 0; i < steps.Length; i++)
                {
                    double speed = Step(unwrapper, steps[i]);
                    int taken = i == steps.Length - 1 ? lastStep : steps[i];
                    position += taken;

                    Expect.Near(taken, speed * Interval, 1e-6);
                    Expect.Near(position, PositionOf(unwrapper), 1e-6);
                    Expect.Between(-180, 180, unwrapper.Angle);
                }

                Assert.AreEqual(doubts, notices.Count(RotaryNotice.TurnsMayBeMissed));
            });
        }

        [TestMethod]
        public void OnlyWhatTwoStepsShareIsSure()
        {
            Row(10, 30, 10);
            Row(30, 10, 10);
            Row(-10, -30, -10);
            Row(-30, -10, -10);
            Row(10, -30, 0);
            Row(0, 30, 0);

            static void Row(int first, int second, int sure) => Table.Row(first, second).Check(() =>
            {
                Unwrapper unwrapper = Turning(first, new Notices());
                Step(unwrapper, second);

                Expect.Near(sure, unwrapper.SureSpeed * Interval, 1e-6);
            });
        }

        [TestMethod]
        public void ASpeedIsConfirmedByTwoStepsWithinAQuarter()
        {
            Unwrapper unwrapper = Turning(40, new Notices());
            Step(unwrapper, 53);
            Expect.Near(53, unwrapper.ConfirmedSpeed * Interval, 1e-6);

            for (int agreements = 0; agreements <= 2; agreements++)
            {
                Step(unwrapper, 71);
                Expect.Near(agreements == 2 ? 71 : 0, unwrapper.ConfirmedSpeed * Interval, 1e-6);
            }

            unwrapper.Doubt();
            Expect.Near(0, unwrapper.ConfirmedSpeed, 0);
        }

        [TestMethod]
        public void ASteadySpeedBridgesAGap()
        {
            Row(100, 100, 20, 2000, 2000, true);
            Row(-100, -100, 25, -2500, -2500, true);
            Row(100, 110, 10, 1050, 1050, true);
            Row(0, 0, 10, 170, 170, true);

            // The count is then the likeliest one, and not sure.
            Row(100, 100, 26, 2600, 2600, false);
            Row(100, 120, 17, 1870, 1870, false);
            Row(100, 100, 200, 20_000, 20_000, false);

            // Without a steady speed that fits, the shorter way is taken.
            Row(100, 100, 201, 20_100, -60, false);
            Row(100, 140, 4, 480, 120, false);
            Row(100, 100, 5, 600, -120, false);
            Row(100, 20, 3, 170, 170, true);
            Row(100, 40, 3, 200, -160, false);

            static void Row(int before, int after, int gap, int travel, int counted, bool isSure) => Table.Row(before, after, gap).Check(() =>
            {
                Notices notices = new();
                Unwrapper unwrapper = Turning(before, notices);
                double start = PositionOf(unwrapper);

                Assert.AreEqual(isSure, Resume(unwrapper, gap, travel, after));

                Expect.Near(counted, PositionOf(unwrapper) - start, 1e-6);
                Expect.Near(after, unwrapper.SureSpeed * Interval, 1e-6);
                Assert.AreEqual(isSure ? 0 : 1, notices.Count(RotaryNotice.TurnsMayBeMissed));
            });
        }

        [TestMethod]
        public void ItTakesFourAgreementsToBridgeAGap()
        {
            for (int agreements = 3; agreements <= 4; agreements++)
            {
                Unwrapper unwrapper = Turning(0, new Notices());
                for (int i = 0; i <= agreements; i++)
                {
                    Step(unwrapper, 100);
                }

                Assert.AreEqual(agreements == 4, Resume(unwrapper, 10, 1000, 100));
            }
        }

        [TestMethod]
        public void AMagnetThatWasOutOfSightIsInDoubtOnce()
        {
            Notices notices = new();
            Unwrapper unwrapper = new(notices.Hear);
            Assert.IsFalse(Resume(unwrapper, 1, 0, 0), "The first angle goes on from nothing.");

            unwrapper.Doubt();

            Assert.IsFalse(Resume(unwrapper, 1, 0, 0));
            Assert.IsTrue(Resume(unwrapper, 1, 0, 0));
            Assert.AreEqual(1, notices.Count(RotaryNotice.TurnsMayBeMissed));
        }

        // In half an interval, 82.5° more than expected is a change of 330° for a whole one.
        [TestMethod]
        public void AChangeOfSpeedIsWeighedByTheLengthOfTheStep()
        {
            Row(83, 1);
            Row(82, 0);

            static void Row(int step, int doubts) => Table.Row(step).Check(() =>
            {
                Notices notices = new();
                Unwrapper unwrapper = Turning(-165, notices);
                Step(unwrapper, step, Interval / 2);

                Assert.AreEqual(doubts, notices.Count(RotaryNotice.TurnsMayBeMissed));
            });
        }

        [TestMethod]
        public void AConfirmedSpeedCarriesOverALongStep()
        {
            Unwrapper unwrapper = Turning(0, new Notices());
            for (int i = 0; i < 3; i++)
            {
                Step(unwrapper, 100);
            }

            Step(unwrapper, 500, 5 * Interval);

            Expect.Near(800, PositionOf(unwrapper), 1e-6);
        }

        [TestMethod]
        public void AnAliasIsOverHalfATurnAStepAway()
        {
            Unwrapper unwrapper = Turning(100, new Notices());

            Assert.IsTrue(unwrapper.IsAliasOf(0.0281) && unwrapper.IsAliasOf(-0.0081));
            Assert.IsFalse(unwrapper.IsAliasOf(0.0279) || unwrapper.IsAliasOf(-0.0079));
        }

        [TestMethod]
        public void ANewReckoningMovesThePositionTheShorterWay()
        {
            Unwrapper unwrapper = new(new Notices().Hear);
            unwrapper.Resume(175, 0, 0);

            Expect.Near(10, unwrapper.Shift(-175, 33), 1e-9);
            Assert.IsTrue(unwrapper.Turns == 1 && unwrapper.Angle == -175 && unwrapper.Time == 33);
        }

        [TestMethod]
        public void ALongFirstStepBetweenTheSamplesOfARestIsInDoubt()
        {
            Row(0, -121, 50_000, 1);
            Row(0, 119, 50_000, 0);
            Row(0, 150, 17_000, 0);
            Row(1, 124, 50_000, 0);
            Row(1, 126, 50_000, 1);

            static void Row(int before, int step, int interval, int doubts) => Table.Row(before, step).Check(() =>
            {
                Notices notices = new();
                Step(Turning(before, notices), step, interval);

                Assert.AreEqual(doubts, notices.Count(RotaryNotice.TurnsMayBeMissed));
            });
        }

        // A shaft is at rest if its last step was under 1°.
        [TestMethod]
        public void BetweenTheSparseSamplesOfARestALeapOfOver120DegreesIsInDoubt()
        {
            Row(0, 121, 1);
            Row(0, 119, 0);
            Row(2, 130, 0);

            static void Row(int before, int step, int doubts) => Table.Row(before, step).Check(() =>
            {
                Notices notices = new();
                Unwrapper unwrapper = Turning(0, notices);
                Step(unwrapper, before, 50_000);

                Step(unwrapper, step, 50_000);

                Assert.AreEqual(doubts, notices.Count(RotaryNotice.TurnsMayBeMissed));
            });
        }

        // After steps of 50° and 100°, an interval of 18 ms is expected to hold 180°, and one of 17 ms 170°.
        [TestMethod]
        public void TwoStepsTheSameWayCarryOverALongerInterval()
        {
            Row(18_000, 230, 230, 0);
            Row(17_000, 220, -140, 0);
            Row(18_000, 260, -100, 1);
            Row(18_000, 61, 61, 0);
            Row(18_000, 59, 59, 1);

            static void Row(int interval, int step, int taken, int doubts) => Table.Row(interval, step).Check(() =>
            {
                Notices notices = new();
                Unwrapper unwrapper = Turning(50, notices);
                Step(unwrapper, 100);

                Expect.Near(taken, interval * Step(unwrapper, step, interval), 1e-6);
                Assert.AreEqual(doubts, notices.Count(RotaryNotice.TurnsMayBeMissed));
            });
        }

        private static Unwrapper Turning(int step, Notices notices)
        {
            Unwrapper unwrapper = new(notices.Hear);
            unwrapper.Resume(0, 0, (double)step / Interval);
            for (int i = 0; i < 2; i++)
            {
                Step(unwrapper, step);
            }

            return unwrapper;
        }

        private static double Step(Unwrapper unwrapper, int degrees, int interval = Interval) =>
            unwrapper.Advance(unwrapper.Miss(Angles.Shortest(unwrapper.Angle + degrees), interval), interval, unwrapper.Time + interval);

        private static bool Resume(Unwrapper unwrapper, int gap, int travel, int speed) =>
            unwrapper.Resume(Angles.Shortest(unwrapper.Angle + travel), unwrapper.Time + (gap * Interval), (double)speed / Interval);

        private static double PositionOf(Unwrapper unwrapper) => (360.0 * unwrapper.Turns) + unwrapper.Angle;
    }
}
