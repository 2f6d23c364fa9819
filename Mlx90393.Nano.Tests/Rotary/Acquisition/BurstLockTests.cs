using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>The guard is 160 µs, so the lock holds while its step is at most 80.</summary>
    [TestClass]
    public class BurstLockTests
    {
        private const int Guard = 160;

        [TestMethod]
        public void FindsThePhaseAndTheChipsClockFromSingleBits()
        {
            Row(0, 0);
            Row(400, 0);
            Row(-400, 0.001);
            Row(30, -0.003);

            static void Row(int offset, double drift) => Table.Row(offset, drift).Check(() =>
            {
                ChipClock clock = new();
                BurstLock phase = new(clock, Guard, 10);
                double error = offset;
                for (int i = 0; i < 150; i++)
                {
                    error -= phase.Correct(error > 0, 0);
                    error += (1 + drift - clock.Stretch) * (phase.Interval + 1000);
                }

                Expect.Near(0, error, 5);
                Expect.Near(1 + drift, clock.Stretch, 0.00003);
                Expect.Between(120_000, 150_000, phase.Interval);
                Assert.IsTrue(phase.Holds && !phase.HasFailed);

                phase.Undo();
                Expect.Near(1, clock.Stretch, 1e-9);
            });
        }

        // L is a late RM and E an early one, each aimed exactly. For the first four turns, the step stays at least what it was at first.
        [TestMethod]
        public void CorrectionsHalveWhenTheAnswersTurnAndDoubleWhenTheyDoNot()
        {
            Row("ELELELELE", new[] { 16.0, -16, 16, -16, 8, -4, 2, -1, 1 }, true);
            Row("LLLLL", new[] { -16.0, -16, -16, -32, -64 }, false);
            Row("LLLLLLLE", new[] { -16.0, -16, -16, -32, -64, -128, -160, 80 }, true);

            static void Row(string answers, double[] corrections, bool holds) => Table.Row(answers).Check(() =>
            {
                BurstLock phase = new(new ChipClock(), Guard, 15);
                for (int i = 0; i < answers.Length; i++)
                {
                    Expect.Near(corrections[i], phase.Correct(answers[i] == 'E', 0), 0);
                    Assert.AreEqual(answers[i] == 'E', phase.WasEarly);
                }

                Assert.IsTrue(phase.Holds == holds && phase.Interval > 0 == holds);
            });
        }

        [TestMethod]
        public void AnRmThatMissedItsAimCountsFromWhereItCame()
        {
            Row(false, 17, 0);
            Row(false, 10, -6);
            Row(true, 50, 48);
            Row(false, -10, -26);
            Row(true, -17, 0);
            Row(true, -5, 11);
            Row(true, 20, 36);

            // One answer alone moves the phase by a step and a fifth of the guard at most.
            Row(true, 900, 48);
            Row(false, -900, -48);

            static void Row(bool wasEarly, int aim, int correction) => Table.Row(wasEarly, aim).Check(() =>
            {
                ChipClock clock = new();

                Expect.Near(correction, new BurstLock(clock, Guard, 15).Correct(wasEarly, aim), 0);
                Expect.Near(1 + (correction / 100_000.0), clock.Stretch, 1e-9, "As if it had built up over 0.1 s");
            });
        }

        [TestMethod]
        public void AnAnswerFarOnItsOwnSideTellsNothing()
        {
            Row(1 - (int)(Guard / 2), true);
            Row(-1 - (int)(Guard / 2), false);

            static void Row(int aim, bool counts) => Table.Row(aim).Check(() =>
            {
                BurstLock phase = new(new ChipClock(), Guard, 15);
                double interval = phase.Interval;

                Expect.Near(0, phase.Correct(true, aim), 0);

                Assert.IsTrue(phase.WasEarly == counts && phase.Interval > interval == counts);
            });
        }

        [TestMethod]
        public void ASteadyLockIsCheckedLessAndADisturbedOneMore()
        {
            BurstLock phase = new(new ChipClock(), Guard, 0);
            double first = phase.Interval;
            Expect.Near(Guard + 250, phase.Guard(1000), 1e-6);
            Assert.IsTrue(phase.Patience < first);
            Alternate(phase, 20);
            double steady = phase.Interval;
            Expect.Between(Guard + 1, Guard + 15, phase.Guard(1000));
            Expect.Between(8, 10, phase.Patience / steady);

            phase.Correct(true, 70);
            Expect.Near(steady, phase.Interval, 0, "An answer that is near");
            phase.Correct(false, -90);
            Expect.Near(steady / 2, phase.Interval, 0, "One that is far");
            Expect.Near(Guard / 8, phase.Correct(true, 0), 0);
        }

        [TestMethod]
        public void OneFarAnswerInFourIsTooMany()
        {
            Row(3, true);
            Row(5, false);

            static void Row(int oneIn, bool fails) => Table.Row(oneIn).Check(() =>
            {
                BurstLock phase = new(new ChipClock(), Guard, 0);
                Alternate(phase, 100);
                for (int i = 0; i < 330; i++)
                {
                    Assert.IsTrue(i > 200 || !phase.HasFailed);
                    phase.Correct(i % 2 == 0, i % oneIn != 0 ? 0 : i % 2 == 0 ? 300 : -300);
                }

                Assert.AreEqual(fails, phase.HasFailed);
            });
        }

        [TestMethod]
        public void TheLongerTheIntervalTheLessOfACorrectionIsDrift()
        {
            ChipClock clock = new();
            BurstLock phase = new(clock, Guard, 0);
            Alternate(phase, 20);
            double stretch = clock.Stretch;
            double interval = phase.Interval;

            double correction = phase.Correct(true, 20);

            Expect.Near(correction / (8 * interval), clock.Stretch - stretch, 1e-12);
        }

        [TestMethod]
        public void OneRunOfCorrectionsMovesTheChipsClockByAboutOnePercentAtMost()
        {
            ChipClock clock = new();
            BurstLock phase = new(clock, Guard, 0);
            for (int sign = 1; sign >= -1; sign -= 2)
            {
                double stretch = clock.Stretch;
                for (int i = 0; i < 30; i++)
                {
                    phase.Correct(sign > 0, 0);
                }

                // The last step that counts is a guard in 0.1 s.
                Expect.Between(0.01, 0.0116, sign * (clock.Stretch - stretch));
            }
        }

        private static void Alternate(BurstLock phase, int answers)
        {
            for (int i = 0; i < answers; i++)
            {
                phase.Correct(i % 2 == 0, 0);
            }
        }
    }
}
