using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class PacerTests
    {
        [TestMethod]
        public void ShortPeriodsOverlapAndLongOnesSleep()
        {
            Row(0, 1000, true, false);
            Row(9999, 1000, true, false);
            Row(10_000, 10_000, true, true);
            Row(10_001, 1000, false, true);
            Row(15_000, 20_000, false, false);

            static void Row(int period, int tick, bool overlaps, bool sleeps) => Table.Row(period, tick).Check(() =>
            {
                Pacer pacer = new(new FineClock(new SimulatedClock { SleepStep = tick }));

                Assert.IsTrue(pacer.SetPeriod(period) == (period != 0) && !pacer.SetPeriod(period));
                Assert.IsTrue(pacer.Overlaps == overlaps && pacer.Sleeps == sleeps);
            });
        }

        [TestMethod]
        public void SlotsAreEvenWhateverTheWorkBetweenThem()
        {
            Row(3000, 1000, 400);
            Row(10_000, 10_000, 3000);
            Row(10_000, 10_000, 7000);
            Row(20_000, 1000, 500);

            static void Row(int period, int tick, int start) => Table.Row(period, start).Check(() =>
            {
                Board board = At(start, tick);
                Pacer pacer = Started(board, period);

                long first = pacer.Wait();
                Expect.Near(10_000 + start + period, first, pacer.Sleeps ? tick : 100);
                Expect.Near(pacer.Sleeps ? 0 : start, first % tick, 100, "Slots that are slept for are on a tick.");
                for (int i = 1; i < 5; i++)
                {
                    board.Pass(period * i / 10);
                    Expect.Near(first + (i * period), pacer.Wait(), 100);
                    Expect.Near(first + (i * period), board.Time, 100);
                }

                Assert.AreEqual(period >= 10_000, board.Rig.Clock.TimeAsleep > 2 * period);
            });
        }

        [TestMethod]
        public void ATrackingSlotIsNeverTakenEarlyButOneAtRestIs()
        {
            Row(10_000, 0, 10_000);
            Row(10_000, 1500, 11_500);
            Row(20_000, 1500, 18_000);

            static void Row(int period, int lateness, int taken) => Table.Row(period, lateness).Check(() =>
            {
                Board board = At(0, 10_000);
                Pacer pacer = Started(board, period);
                long first = pacer.Wait();
                pacer.Lateness = lateness;
                board.Pass(period - 2000);

                Expect.Near(first + taken, pacer.Wait(), 100);
            });
        }

        [TestMethod]
        public void OnlyAShortDelayIsMadeUpFor()
        {
            Row(7000, 0, 1);
            Row(8000, 0, 1);
            Row(10_100, 1, 2);
            Row(36_000, 3, 4);
            Row(44_000, 2, 5);
            Row(504_000, 2, 51);

            static void Row(int delay, int slotsAtOnce, int nextSlot) => Table.Row(delay).Check(() =>
            {
                Board board = At(0, 10_000);
                Pacer pacer = Started(board, 10_000);
                long first = pacer.Wait();
                board.Pass(delay);

                long back = board.Time;
                for (int i = 0; i < slotsAtOnce; i++)
                {
                    Expect.Near(back, pacer.Wait(), 100);
                }

                Expect.Near(first + (10_000 * nextSlot), pacer.Due, 100);
            });
        }

        [TestMethod]
        public void ANewPeriodCountsFromTheLastSlot()
        {
            Board board = At(0, 10_000);
            Pacer pacer = Started(board, 50_000);
            long taken = pacer.Wait();
            board.Pass(3000);

            pacer.SetPeriod(10_000);

            Expect.Near(taken + 10_000, pacer.Wait(), 100);
        }

        [TestMethod]
        public void WithNoLimitEachSlotIsNow()
        {
            Board board = At(0, 10_000);
            Pacer pacer = Started(board, 0);
            board.Pass(100_000);

            Expect.Near(board.Time, pacer.Wait(), 20);
            Expect.Near(board.Time, pacer.Wait(), 20);
        }

        /// <summary>A board so long after the tick at 10 ms.</summary>
        private static Board At(int time, int tick)
        {
            Board board = new(Board.Fast, new FixedField(0, 0, 0));
            board.Rig.Clock.SleepStep = tick;
            board.Pass(10_000 + time - board.Time);
            return board;
        }

        private static Pacer Started(Board board, int period)
        {
            Pacer pacer = new(new FineClock(board));
            pacer.SetPeriod(period);
            pacer.Restart();
            return pacer;
        }
    }
}
