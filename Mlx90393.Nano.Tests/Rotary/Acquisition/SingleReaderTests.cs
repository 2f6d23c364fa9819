using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>At filter 5, two axes take 5,166 µs, and at filter 2 they take 1,582 (datasheet table 8).</summary>
    [TestClass]
    public class SingleReaderTests
    {
        [TestMethod]
        public void SamplesComeInTheirSlotsAndKnowTheirInstants()
        {
            Row(Board.Fast, 0, false, true, 10_000);
            Row(Board.Esp32, 10, false, true, 10_000);
            Row(Board.Esp32, -10, false, false, 10_000);
            Row(Board.Esp32, 10, false, true, 30_000);
            Row(Board.Esp32, 0, false, true, 8000);
            Row(Board.Slow, 0, false, true, 10_000);
            Row(Board.Stm32, 10, true, true, 10_000);
            Row(Board.Stm32, -10, true, false, 20_000);

            static void Row(int board, int error, bool isCoarse, bool hasPin, int period) => Table.Row(board, error, period).Check(() =>
            {
                ReaderBench bench = new ReaderBench(board, error, isCoarse, hasPin).KnowingTheClock();
                bench.StartSingles(period);
                int tolerance = 10 + (isCoarse ? bench.Board.PollTime : 0);
                bench.ExpectTrueTimes(24, tolerance);
                int transfers = bench.Board.Rig.Bus.TransferCount;

                Expect.Near(period, bench.ExpectTrueTimes(8, tolerance, 2000), 20);
                Assert.AreEqual(16, bench.Board.Rig.Bus.TransferCount - transfers, "One SM and one RM each");
                Assert.AreEqual(0, bench.PinFailures);
            });
        }

        [TestMethod]
        public void FlatOutOnlyTheChipAndTheTransfersSetThePace()
        {
            Row(false, true, 150);
            Row(false, false, 150);
            Row(true, true, 1200);
            Row(true, false, 1200);

            static void Row(bool isCoarse, bool hasPin, int allowance) => Table.Row(isCoarse, hasPin).Check(() =>
            {
                ReaderBench bench = new(Board.Fast, 0, isCoarse, hasPin);
                bench.StartSingles(0, DigitalFilter.Filter2);
                bench.ExpectTrueTimes(22, 20);

                // SM and RM take 98 and 188 µs on the wire, and 52 each around it.
                Expect.Between(1582, 1582 + 390 + allowance, bench.ExpectTrueTimes(6, 20));
            });
        }

        [TestMethod]
        public void OnlyABoardThatCanAffordItSleepsOnThePin()
        {
            Row(Board.Esp32, 10_000, true, 1);
            Row(Board.Slow, 10_000, false, 1);
            Row(Board.Esp32, 30_000, false, 0);

            static void Row(int board, int period, bool listens, int yields) => Table.Row(board, period).Check(() =>
            {
                ReaderBench bench = new(board);
                bench.Board.Wait(10);
                bench.StartSingles(period);
                Assert.IsFalse(bench.Board.Rig.IntPin.IsListening);
                bench.ExpectTrueTimes(24, 10);
                bench.Board.Yields = 0;
                long asleep = bench.Board.Rig.Clock.TimeAsleep;

                bench.ExpectTrueTimes(4, 10);

                Assert.AreEqual(listens, bench.Board.Rig.IntPin.IsListening);

                // The pin's events take no time here, so a board that listens yields again and again until they would be over.
                Assert.IsTrue(listens ? bench.Board.Yields >= 4 * yields : bench.Board.Yields == 4 * yields, "Yields: " + bench.Board.Yields);
                Expect.Between(listens ? 0.6 : 0.7, 1, (bench.Board.Rig.Clock.TimeAsleep - asleep) / (4.0 * period));

                bench.Singles.SetPeriod(period);
                Assert.AreEqual(listens, bench.Board.Rig.IntPin.IsListening);
                bench.Singles.SetPeriod(50_000);
                Assert.IsFalse(bench.Board.Rig.IntPin.IsListening);
            });
        }

        [TestMethod]
        public void LooksAtThePinFindTheEndOfTheConversion()
        {
            Row(Board.Esp32, false, 10_000);
            Row(Board.Stm32, true, 10_000);
            Row(Board.Esp32, false, 0);

            static void Row(int board, bool isCoarse, int period) => Table.Row(board, period).Check(() =>
            {
                ReaderBench bench = new(board, 0, isCoarse);
                bench.StartSingles(period);
                bench.ExpectTrueTimes(21, 60);

                // The clock is read nine calls after SM, and the look at the pin takes one or two polls.
                Assert.IsFalse(bench.ChipClock.IsLearning);
                Expect.Near(5166 - (9 * board) - bench.Board.PollTime, bench.ChipClock.Duration(5166), bench.Board.PollTime);
            });
        }

        [TestMethod]
        public void AStuckPinIsNoticedWithinFiftySamplesAndCostsNone()
        {
            Row(IntFault.StuckLow);
            Row(IntFault.StuckHigh);

            static void Row(IntFault fault) => Table.Row(fault).Check(() =>
            {
                ReaderBench bench = new(Board.Esp32);
                bench.StartSingles(10_000);
                bench.ExpectTrueTimes(21, 10);

                bench.Board.Chip.IntFault = fault;
                Expect.Near(10_000, bench.ExpectTrueTimes(50, 10), 50);
                Assert.IsTrue(bench.PinFailures == 1 && bench.ChipClock.Stretch == 1 && !bench.Board.Rig.IntPin.IsListening);

                bench.Board.Chip.IntFault = IntFault.None;
                bench.ExpectTrueTimes(50, 10);
                Assert.IsTrue(bench.Board.Rig.IntPin.IsListening);
            });
        }

        [TestMethod]
        public void AStartThatWasHeldUpIsDoneAgain()
        {
            Row(150, 0);
            Row(300, 1);

            static void Row(int pause, int repeats) => Table.Row(pause).Check(() =>
            {
                ReaderBench bench = new(Board.Esp32, hasPin: false);
                bench.StartSingles(30_000);
                bench.ExpectTrueTimes(2, 10);
                bench.Board.PauseBefore(0x30, pause);

                bench.ExpectTrueTimes(2, 10);

                Assert.AreEqual(4 + repeats, bench.Board.Chip.MeasurementCount);
            });
        }

        // The limit is 50 ms and the board's time for one sample, here 6 ms.
        [TestMethod]
        public void AResultThatHasWaitedTooLongIsMeasuredAgain()
        {
            Row(59_000, true);
            Row(63_000, false);

            static void Row(int away, bool isKept) => Table.Row(away).Check(() =>
            {
                ReaderBench bench = new(Board.Esp32, hasPin: false);
                bench.StartSingles(10_000);
                bench.ExpectTrueTimes(2, 10, 0);
                bench.Board.Pass(away);
                long back = bench.Board.Time;

                bench.TryRead();

                Expect.Near(0, bench.Error, 10);
                Assert.AreEqual(isKept, bench.Last.FirstTime < back);
            });
        }

        [TestMethod]
        public void AChipThatIsSlowerThanThoughtIsWaitedFor()
        {
            ReaderBench bench = new(Board.Esp32, 10, hasPin: false);
            bench.StartSingles(0);
            for (int i = 0; i < 3; i++)
            {
                // The middle of the first axis is 1.7 ms into the conversion.
                bench.TryRead();
                Expect.Near(170, bench.Error, 10);
            }
        }

        [TestMethod]
        public void AResultThatNeverComesTimesOutAfterASecondConversionTime()
        {
            ReaderBench bench = new(Board.Esp32, hasPin: false);
            bench.StartSingles(0);
            bench.Board.Rig.Bus.Transferred += (command, reply) => reply[0] = 0x30;
            long start = bench.Board.Time;

            Expect.Error(Mlx90393Error.Timeout, () => bench.TryRead());

            Expect.Between(2 * 5166, (2 * 5166) + 1500, bench.Board.Time - start);
        }

        [TestMethod]
        public void AThreadThatNeverSleepsYieldsBeforeEachStart()
        {
            Row(Board.Esp32, false, 10_000, 0);
            Row(Board.Esp32, true, 9000, 1);
            Row(Board.Slow, false, 10_000, 1);

            static void Row(int board, bool hasPin, int period, int yields) => Table.Row(board, period).Check(() =>
            {
                ReaderBench bench = new(board, hasPin: hasPin);
                bench.Board.Yields = 0;

                bench.StartSingles(period);

                Assert.AreEqual(yields, bench.Board.Yields);
            });
        }

        [TestMethod]
        public void AHurryLeavesThePinAloneFor50Milliseconds()
        {
            ReaderBench bench = new(Board.Esp32);
            bench.StartSingles(10_000);
            bench.ExpectTrueTimes(24, 10);

            bench.Singles.Hurry();

            for (int i = 1; i <= 6; i++)
            {
                bench.TryRead();
                Assert.AreEqual(i == 6, bench.Board.Rig.IntPin.IsListening, "Sample " + i);
            }
        }

        [TestMethod]
        public void ThePinIsQuietBeforeEachCheck()
        {
            ReaderBench bench = new(Board.Esp32);
            bench.StartSingles(10_000);
            bench.ExpectTrueTimes(22, 10);
            int quiet = 0;
            for (int i = 0; i < 50; i++)
            {
                bench.TryRead();
                quiet += bench.Board.Rig.IntPin.IsListening ? 0 : 1;
            }

            Assert.AreEqual(2, quiet, "The sample before the check, and the check");
        }

        // Each of these is read within a few polls and an RM of its result, and not at the next tick.
        [TestMethod]
        public void OnlyAResultAtRestIsSleptFor()
        {
            ReaderBench bench = new(Board.Esp32, 10);
            Board board = bench.Board;
            bench.StartSingles(0);
            bench.Singles.ReadNow(new byte[5], bench.Last);
            Expect.Between(0, 6000, board.Time - bench.Last.FirstTime, "A probe");

            bench.Singles.Convert();
            bench.TryRead();
            Expect.Between(0, 6000, board.Time - bench.Last.FirstTime, "A check of the pin");
            Assert.AreEqual(0, bench.PinFailures, "A slow chip is no stuck pin.");

            board.Pass(70_000 - (board.Time % 10_000));
            bench.TryRead();
            Expect.Between(0, 6000, board.Time - bench.Last.FirstTime, "A second measurement");
        }

        [TestMethod]
        public void OnACoarseClockThePinSparesRmsThatComeTooEarly()
        {
            ReaderBench bench = new(Board.Fast, 0, isCoarse: true);
            bench.StartSingles(0, DigitalFilter.Filter3);
            bench.ExpectTrueTimes(22, 20);
            int transfers = bench.Board.Rig.Bus.TransferCount;

            bench.ExpectTrueTimes(10, 20);

            Assert.AreEqual(20, bench.Board.Rig.Bus.TransferCount - transfers);
        }

        [TestMethod]
        public void AResultThatIsLongDueTakesNoWaiting()
        {
            ReaderBench bench = new(Board.Slow, hasPin: false);
            bench.StartSingles(10_000);
            bench.ExpectTrueTimes(2, 10, 11_000);
            bench.Board.ClockReadings = 0;

            bench.TryRead();

            Assert.AreEqual(3, bench.Board.ClockReadings, "One for the slot, and two around the next SM");
        }
    }
}
