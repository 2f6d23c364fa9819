using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class ChipClockTests
    {
        [TestMethod]
        public void AMeasurementWithin15PercentIsBelieved()
        {
            Row(8501, true);
            Row(11_499, true);
            Row(8500, false);
            Row(11_500, false);
            Row(0, false);

            static void Row(int duration, bool plausible) => Table.Row(duration).Check(() =>
            {
                ChipClock clock = new();

                Assert.AreEqual(plausible, clock.Measure(duration, 10_000));
                Expect.Near(plausible ? duration / 2 : 5000, clock.Duration(5000), 1);
            });
        }

        [TestMethod]
        public void LearnsTheBoardsDelayAndThenFollowsTheChipsDrift()
        {
            Row(-600, 30);
            Row(45, -30);

            static void Row(int delay, int drift) => Table.Row(delay).Check(() =>
            {
                ChipClock clock = new();
                for (int round = 0; round < 2; round++)
                {
                    clock.Measure(5500, 5000);
                    Assert.IsTrue(clock.Duration(5000) == 5500 && clock.IsLearning);
                    Look(clock, 5500 + delay, 20);
                    Assert.IsFalse(clock.IsLearning);
                    Expect.Near(1.1, clock.Stretch, 1e-9);

                    Look(clock, 5500 + delay + drift, 40);
                    Expect.Near(1.1 + (drift / 5000.0), clock.Stretch, 0.001);
                }
            });
        }

        [TestMethod]
        public void NoDriftTakesItBeyond15Percent()
        {
            ChipClock clock = new();
            clock.Adjust(0.2);
            Expect.Near(1.15, clock.Stretch, 1e-9);
            clock.Adjust(-0.5);
            Expect.Near(0.85, clock.Stretch, 1e-9);
        }

        // A thousandth is 2 µs between the axes. A board can tell the end of the conversion to about one look.
        [TestMethod]
        public void OneLongConversionShowsTheChipsClock()
        {
            Row(Board.Fast, 10, false, true, 0.001);
            Row(2, -10, false, true, 0.001);
            Row(Board.Esp32, -10, false, true, 0.002);
            Row(Board.Esp32, 10, false, false, 0.008);
            Row(Board.Fast, -7, false, false, 0.004);
            Row(Board.Stm32, 10, true, true, 0.002);
            Row(Board.Stm32, -10, true, false, 0.006);

            static void Row(int board, int error, bool isCoarse, bool hasPin, double tolerance) => Table.Row(board, error, hasPin).Check(() =>
            {
                ReaderBench bench = new(board, error, isCoarse, hasPin);
                bench.MeasureClock();

                Expect.Near(1 + (error / 100.0), bench.ChipClock.Stretch, tolerance);
                Assert.IsTrue(bench.Board.Chip.MeasurementCount == 1 && bench.PinFailures == 0);
                Assert.AreEqual(board == 2 ? 0 : 1, (int)bench.Board.Sensor.GetSettings().Oversampling, "Only a quick look allows the shorter conversion.");
            });
        }

        [TestMethod]
        public void AStuckPinOrAPauseCostsOneAttempt()
        {
            Row(IntFault.StuckLow, 0);
            Row(IntFault.StuckHigh, 0);
            Row(IntFault.None, 56_000);

            static void Row(IntFault fault, int pause) => Table.Row(fault).Check(() =>
            {
                ReaderBench bench = new(Board.Esp32, 5);
                bench.Board.Chip.IntFault = fault;
                bench.Board.YieldPause = pause;
                bench.MeasureClock();

                Expect.Near(1.05, bench.ChipClock.Stretch, 0.008);
                Assert.AreEqual(fault == IntFault.None ? 0 : 1, bench.PinFailures);
                Assert.AreEqual(2, bench.Board.Chip.MeasurementCount);
            });
        }

        [TestMethod]
        public void AChipThatGivesNoResultTimesOut()
        {
            ReaderBench bench = new(Board.Esp32, hasPin: false);
            bench.Board.Rig.Bus.Transferred += (command, reply) => reply[0] = command[0] == 0x4E ? (byte)0x30 : reply[0];
            long start = bench.Board.Time;

            Expect.Error(Mlx90393Error.Timeout, bench.MeasureClock);

            // The conversion takes 51 ms, and 57 on the slowest chip.
            Expect.Between(57_000, 70_000, bench.Board.Time - start);
        }

        // By RM alone, a board with PSRAM looks once in a millisecond, which is 2 % of the first conversion.
        [TestMethod]
        public void ARoughMeasurementIsRefinedOnceForABurst()
        {
            Row(Board.Esp32, 1);
            Row(Board.Slow, 2);

            static void Row(int board, int conversions) => Table.Row(board).Check(() =>
            {
                ReaderBench bench = new(board, -4, hasPin: false);
                bench.MeasureClock();

                bench.Measurement.Refine();
                bench.Measurement.Refine();

                Expect.Near(0.96, bench.ChipClock.Stretch, 0.0078);
                Assert.AreEqual(conversions, bench.Board.Chip.MeasurementCount);
            });
        }

        [TestMethod]
        public void ThreeSpoiltAttemptsLeaveTheDatasheetsTimes()
        {
            ReaderBench bench = new(Board.Esp32, 5, hasPin: false);

            // Each start is held up after the chip has heard it.
            bench.Board.Rig.Bus.Transferred += (command, reply) => bench.Board.Rig.Clock.Advance(command[0] == 0x3E ? 5000 : 0);
            bench.MeasureClock();

            Assert.IsTrue(bench.ChipClock.Stretch == 1 && bench.Board.Chip.MeasurementCount == 3);
        }

        [TestMethod]
        public void AFirstLookThatFindsTheResultTellsNothing()
        {
            ReaderBench bench = new(Board.Esp32);
            bench.Board.PauseAt(bench.Board.Time + 42_000, 14_000);

            bench.MeasureClock();

            Expect.Near(1, bench.ChipClock.Stretch, 0.002);
        }

        [TestMethod]
        public void AStartWhoseInstantIsUnknownIsDoneAgain()
        {
            Row(false, true, 100, 1);
            Row(false, true, 2000, 2);
            Row(false, false, 2000, 2);
            Row(true, true, 5000, 2);

            static void Row(bool isCoarse, bool hasPin, int pause, int conversions) => Table.Row(isCoarse, hasPin, pause).Check(() =>
            {
                ReaderBench bench = new(Board.Esp32, 5, isCoarse, hasPin);
                Board board = bench.Board;
                board.Rig.Bus.Transferred += (command, reply) => board.Rig.Clock.Advance(command[0] == 0x3E && board.Chip.MeasurementCount == 0 ? pause : 0);

                bench.MeasureClock();

                Expect.Near(1.05, bench.ChipClock.Stretch, 0.008);
                Assert.AreEqual(conversions, board.Chip.MeasurementCount);
            });
        }

        private static void Look(ChipClock clock, int trueDuration, int times)
        {
            for (int i = 0; i < times; i++)
            {
                clock.Correct(clock.Duration(5000) >= trueDuration, 5000);
            }

            Expect.Near(trueDuration, clock.Duration(5000), 4);
        }
    }
}
