using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>Two axes of 750 µs and the 100 µs at the end are 1,600 µs, or 1,760 on a chip that is 10 % slow. It starts 580 µs after the command.</summary>
    [TestClass]
    public class BurstScheduleTests
    {
        [TestMethod]
        public void FollowsTheDatasheetAndTheChipsClock()
        {
            BurstSchedule schedule = Started(0);

            Expect.Near(1760, schedule.Period, 1e-6);
            Expect.Near(825, schedule.Skew, 1e-6);
            Expect.Near(50_000 + 638 - 200, schedule.LastRead, 1e-6);
            Expect.Near(50_000 + 638 + 412.5, schedule.LastRead + schedule.Period + schedule.ToFirstAxis, 1e-6);
            Assert.IsTrue(!schedule.SkipsTo(schedule.LastRead + 2600) && schedule.SkipsTo(schedule.LastRead + 2700));
        }

        [TestMethod]
        public void ABoardThatAimsWorseKeepsFurtherFromAnArrival()
        {
            Expect.Between(1760 / 4, 1760 / 3, Started(0).Guard);
            Expect.Near(40, Started(40).Guard - Started(0).Guard, 1e-6);
        }

        [TestMethod]
        public void ACheckMovesTheSchedule()
        {
            Row(true, false, 10, 32);
            Row(true, true, 0, 22);
            Row(false, true, -5, -27);

            static void Row(bool wasEarly, bool wasRead, int aim, double moved) => Table.Row(wasEarly, wasRead).Check(() =>
            {
                // The first step is 1 µs and half of the jitter.
                BurstSchedule schedule = Started(42);

                schedule.Correct(90_000, 90_000 + aim, wasEarly, wasRead);

                Expect.Near(90_000 + moved - (wasRead ? 0 : 1760), schedule.LastRead, 1e-6);
                Assert.AreEqual(wasEarly, schedule.Period > 1760);
                Expect.Between(0.5, 1, (schedule.CheckAt - 90_000 - schedule.Lock.Interval) / 1760);
            });
        }

        [TestMethod]
        public void WithoutALockEveryArrivalIsChecked()
        {
            BurstSchedule schedule = Started(0);
            for (int i = 0; i < 10; i++)
            {
                schedule.Correct(90_000, 90_000, false, true);
            }

            Assert.IsTrue(!schedule.Lock.Holds && schedule.CheckAt < schedule.LastRead);
        }

        private static BurstSchedule Started(int jitter)
        {
            ChipClock clock = new();
            clock.Measure(110, 100);
            return new BurstSchedule(clock, 2, 750, 50_000, 200, jitter, jitter / 2.0);
        }
    }
}
