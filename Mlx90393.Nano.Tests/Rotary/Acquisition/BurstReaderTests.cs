using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>A burst of two axes gives a result every 1,002 µs at filter 2, every 2,538 at filter 4, and every 4,586 at filter 5.</summary>
    [TestClass]
    public class BurstReaderTests
    {
        private const int Period2 = 1002;
        private const int Period4 = 2538;
        private const int Period5 = 4586;

        [TestMethod]
        public void ABoardThatKeepsUpReadsEveryResult()
        {
            Row(Board.Fast, 10, false, true, DigitalFilter.Filter2, Period2);
            Row(Board.Esp32, -10, false, true, DigitalFilter.Filter5, Period5);
            Row(Board.Esp32, 10, false, false, DigitalFilter.Filter5, Period5);
            Row(Board.Stm32, 10, true, true, DigitalFilter.Filter5, Period5);
            Row(Board.Stm32, -10, true, false, DigitalFilter.Filter5, Period5);

            static void Row(int board, int error, bool isCoarse, bool hasPin, DigitalFilter filter, int period) => Table.Row(board, error, hasPin).Check(() =>
            {
                ReaderBench bench = new(board, error, isCoarse, hasPin);
                bench.MeasureClock();
                bench.StartBurst(filter);

                // While the lock is new, a time may be 0.6 ms off.
                bench.ExpectTrueTimes(30, 600);
                int transfers = bench.Board.Rig.Bus.TransferCount;

                // A coarse clock cannot aim at every arrival, so there a check may cost a result.
                double results = 39 * bench.ExpectTrueTimes(40, 250) / (period * (100 + error) / 100.0);
                Expect.Between(38.8, isCoarse ? 40.2 : 39.2, results, "Results");
                Expect.Between(40, 50, bench.Board.Rig.Bus.TransferCount - transfers, "Transfers");
                Assert.AreEqual(0, bench.PinFailures);
            });
        }

        [TestMethod]
        public void ABoardThatDoesNotKeepUpReadsTheLatest()
        {
            Row(Board.Esp32, false, true, DigitalFilter.Filter2, 2300, Period2);
            Row(Board.Esp32, false, false, DigitalFilter.Filter4, 4000, Period4);
            Row(Board.Esp32, false, true, DigitalFilter.Filter5, 6000, Period5);
            Row(Board.Stm32, true, true, DigitalFilter.Filter4, 3000, Period4);
            Row(Board.Stm32, true, false, DigitalFilter.Filter5, 7000, Period5);

            static void Row(int board, bool isCoarse, bool hasPin, DigitalFilter filter, int work, int period) => Table.Row(board, work).Check(() =>
            {
                ReaderBench bench = new ReaderBench(board, 0, isCoarse, hasPin).KnowingTheClock();
                bench.StartBurst(filter);
                bench.ExpectTrueTimes(30, 300, work);

                Expect.Between(work, work + 1000 + period, bench.ExpectTrueTimes(40, 250, work));
                Assert.AreEqual(0, bench.PinFailures);
            });
        }

        [TestMethod]
        public void APauseOfTheRuntimeNeverGivesAWrongTime()
        {
            Row(Board.Fast, false, DigitalFilter.Filter2, Period2, 0);
            Row(Board.Esp32, false, DigitalFilter.Filter4, Period4, 2000);

            static void Row(int board, bool isCoarse, DigitalFilter filter, int period, int work) => Table.Row(board).Check(() =>
            {
                ReaderBench bench = new ReaderBench(board, 0, isCoarse).KnowingTheClock();
                bench.StartBurst(filter);
                bench.ExpectTrueTimes(20, 300, work);
                for (int i = 1; i <= 12; i++)
                {
                    bench.Board.PauseBefore(0x40, period * i / 5);
                    bench.ExpectTrueTimes(3, 300, work);
                    bench.Board.YieldPause = period * i / 5;
                    bench.ExpectTrueTimes(3, 300, work);
                }
            });
        }

        [TestMethod]
        public void AChipThatDriftsIsFollowed()
        {
            Row(0.2);
            Row(-0.2);

            static void Row(double percent) => Table.Row(percent).Check(() =>
            {
                ReaderBench bench = new(Board.Esp32);
                bench.Board.Chip.Traits.ClockErrorPercent = percent;
                bench.StartBurst(DigitalFilter.Filter5);

                bench.ExpectTrueTimes(120, 300);

                Expect.Near(1 + (percent / 100), bench.ChipClock.Stretch, 0.0005);
            });
        }

        [TestMethod]
        public void AStuckPinIsNoticedWithinHalfASecond()
        {
            Row(IntFault.StuckLow, false);
            Row(IntFault.StuckHigh, false);
            Row(IntFault.StuckLow, true);

            static void Row(IntFault fault, bool isCoarse) => Table.Row(fault, isCoarse).Check(() =>
            {
                ReaderBench bench = new(Board.Stm32, 0, isCoarse);
                bench.StartBurst(DigitalFilter.Filter5);
                bench.Board.Chip.IntFault = fault;
                bench.ExpectTrueTimes(30, 300);
                Assert.AreEqual(0, bench.PinFailures, "The first check of the pin is 0.2 s away.");

                Expect.Near(Period5, bench.ExpectTrueTimes(40, 250), 5);
                Assert.AreEqual(1, bench.PinFailures);
            });
        }

        [TestMethod]
        public void ABoardThatIsTooSlowGivesUpAndLeavesTheChipsClockAlone()
        {
            Row(Board.Esp32, false, false);
            Row(Board.Stm32, true, true);
            Row(3 * Board.Slow, false, true);

            static void Row(int board, bool isCoarse, bool hasPin) => Table.Row(board).Check(() =>
            {
                ReaderBench bench = new ReaderBench(board, 5, isCoarse, hasPin).KnowingTheClock();
                bench.StartBurst(DigitalFilter.Filter2);
                long start = bench.Board.Time;

                Assert.IsFalse(bench.TryRead() && bench.TryRead() && bench.TryRead());
                Expect.Between(0, 50_000, bench.Board.Time - start);
                Expect.Near(1.05, bench.ChipClock.Stretch, 1e-9);
            });
        }

        [TestMethod]
        public void AStartThatWasHeldUpDoesNotMakeTheBoardSeemSlow()
        {
            ReaderBench bench = new(Board.Fast, hasPin: false);
            bench.StartBurst(DigitalFilter.Filter2);
            bench.Board.PauseBefore(0x10, 3000);

            bench.StartBurst(DigitalFilter.Filter2);

            Expect.Near(Period2, bench.ExpectTrueTimes(20, 100), 60);
        }

        [TestMethod]
        public void OtherThreadsGetOnlyTheTimeThatIsToSpare()
        {
            Row(0, 20);
            Row(3700, 0);
            Row(6000, 0);

            static void Row(int work, int yields) => Table.Row(work).Check(() =>
            {
                ReaderBench bench = new(Board.Esp32, hasPin: false);
                bench.StartBurst(DigitalFilter.Filter5);
                bench.ExpectTrueTimes(40, 300, work);
                bench.Board.Yields = 0;

                bench.ExpectTrueTimes(20, 300, work);

                Expect.Near(yields, bench.Board.Yields, 3);
            });
        }

        [TestMethod]
        public void AResultThatIsSurelyThereTakesTwoReadingsOfTheClock()
        {
            ReaderBench bench = new(Board.Esp32);
            bench.Board.Wait(10);
            bench.StartBurst(DigitalFilter.Filter5);
            Assert.IsFalse(bench.Board.Rig.IntPin.IsListening, "The pin's events would cost time.");
            bench.ExpectTrueTimes(60, 300);
            int quick = 0;
            for (int i = 0; i < 10; i++)
            {
                // Into the middle of the period after the next result.
                bench.Board.Pass((long)bench.Last.FirstTime + (5 * Period5 / 2) - 1100 - bench.Board.Time);
                bench.Board.ClockReadings = 0;
                bench.TryRead();
                quick += bench.Board.ClockReadings == 2 ? 1 : 0;
            }

            Expect.Between(8, 10, quick);
        }

        // A result is ready 3,465 µs after the middle of its first axis, and an RM takes 450 µs here.
        [TestMethod]
        public void OnACoarseClockThePinTellsOfAResultAtOnce()
        {
            ReaderBench bench = new(Board.Stm32, 0, isCoarse: true);
            bench.StartBurst(DigitalFilter.Filter5);
            bench.ExpectTrueTimes(2, 300);
            int prompt = 0;
            for (int i = 0; i < 20; i++)
            {
                bench.TryRead();
                prompt += bench.Board.Time - bench.Last.FirstTime < 3465 + 450 + 250 ? 1 : 0;
            }

            Expect.Between(14, 20, prompt);
        }

        [TestMethod]
        public void APauseWhileItWaitsNeverGivesAWrongTime()
        {
            Row(Board.Esp32, false, false);
            Row(Board.Stm32, true, false);
            Row(Board.Stm32, true, true);

            static void Row(int board, bool isCoarse, bool hasPin) => Table.Row(board, hasPin).Check(() =>
            {
                ReaderBench bench = new(board, 0, isCoarse, hasPin);
                bench.StartBurst(DigitalFilter.Filter5);
                bench.ExpectTrueTimes(20, 300);
                for (int pause = 3000; pause < 7000; pause += 400)
                {
                    bench.Board.PauseAt(bench.Board.Time + 3000, pause);
                    bench.ExpectTrueTimes(2, 300);
                    bench.Board.PauseBefore(0x40, pause);
                    bench.ExpectTrueTimes(2, 300);
                }
            });
        }

        [TestMethod]
        public void ACoarseClockThatJustKeepsUpLosesFewResults()
        {
            Row(true);
            Row(false);

            static void Row(bool hasPin) => Table.Row(hasPin).Check(() =>
            {
                ReaderBench bench = new(Board.Stm32, 0, true, hasPin);
                bench.StartBurst(DigitalFilter.Filter5);
                bench.ExpectTrueTimes(120, 300, 2500);

                Expect.Between(Period5 - 5, 1.1 * Period5, bench.ExpectTrueTimes(240, 300, 2500));
            });
        }

        [TestMethod]
        public void WhereThePinIsTheSecondLookAStuckOneEndsTheBurst()
        {
            Row(IntFault.StuckHigh);
            Row(IntFault.StuckLow);

            static void Row(IntFault fault) => Table.Row(fault).Check(() =>
            {
                ReaderBench bench = new(Board.Esp32);
                bench.StartBurst(DigitalFilter.Filter2);
                bench.ExpectTrueTimes(10, 300, 2300);
                bench.Board.Chip.IntFault = fault;

                for (int i = 0; bench.TryRead(); i++)
                {
                    Assert.IsTrue(i < 100, "It goes on.");
                    bench.Board.Pass(2300);
                }

                Expect.Near(1, bench.ChipClock.Stretch, 1e-9);
            });
        }

        // The first check is due within 20 ms.
        [TestMethod]
        public void AfterAnAbsenceOfASecondItMustBeStartedAgain()
        {
            Row(950_000, true);
            Row(1_050_000, false);

            static void Row(int absence, bool reads) => Table.Row(absence).Check(() =>
            {
                ReaderBench bench = new(Board.Esp32, hasPin: false);
                bench.StartBurst(DigitalFilter.Filter5);
                bench.ExpectTrueTimes(4, 300);
                bench.Board.Pass(absence);

                Assert.IsTrue(bench.TryRead() == reads && !bench.Burst.HasFailed);
            });
        }
    }
}
