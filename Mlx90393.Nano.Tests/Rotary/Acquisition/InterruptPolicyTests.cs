using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class InterruptPolicyTests
    {
        [TestMethod]
        public void InterruptsMustFitInTheTrackingPeriod()
        {
            Row(Board.Esp32, true, 5166, true, 0);
            Row(Board.Esp32, true, 9000, false, 0);
            Row(Board.Esp32, false, 5166, false, 0);
            Row(Board.Slow, true, 1000, false, 1);
            Row(Board.Slow, false, 1000, false, 0);

            static void Row(int board, bool hasPin, int conversion, bool allows, int reports) => Table.Row(board, hasPin, conversion).Check(() =>
            {
                ReaderBench bench = new(board, hasPin: hasPin);

                Assert.IsTrue(bench.Interrupts.Allows(conversion) == allows && bench.Interrupts.Allows(conversion) == allows);
                Assert.AreEqual(reports, bench.Board.Notices.Count(RotaryNotice.InterruptTooSlow));
            });
        }

        [TestMethod]
        public void EachFailureOfThePinIsReportedOnce()
        {
            ReaderBench bench = new(Board.Esp32);
            for (int failures = 1; failures <= 2; failures++)
            {
                bench.Interrupts.Judge(false);
                bench.Interrupts.Judge(false);
                Assert.IsTrue(!bench.Board.Sensor.Pin.Works && bench.PinFailures == failures);

                bench.Interrupts.Judge(true);
                Assert.IsTrue(bench.Board.Sensor.Pin.Works && bench.PinFailures == failures);
            }
        }

        // No conversion runs here, so a sleep lasts until its limit.
        [TestMethod]
        public void SleepsOnlyForAResultThatComesBeforeItsSlot()
        {
            Row(5000, 20_500, true, 20_000, true);
            Row(5000, 12_000, true, 10_000, true);
            Row(0, 20_000, true, 0, true);
            Row(21_000, 20_000, true, 0, false);
            Row(5000, 20_000, false, 0, false);

            static void Row(int resultIn, int slotIn, bool pinWorks, int slept, bool listens) => Table.Row(resultIn, slotIn).Check(() =>
            {
                ReaderBench bench = new(Board.Fast);
                Board board = bench.Board;
                bench.Interrupts.Judge(pinWorks);
                board.Wait(10);
                long start = board.Time;
                board.Yields = 0;

                bench.Interrupts.SleepUntilResult(start + resultIn, start + slotIn);

                Expect.Near(slept, board.Time - start, 50);
                Assert.IsTrue(board.Rig.IntPin.IsListening == listens && board.Yields == 1);
            });
        }
    }
}
