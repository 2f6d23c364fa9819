using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Platform
{
    /// <summary>Microseconds from a clock that steps by a millisecond, as on STM32.</summary>
    [TestClass]
    public class FineClockTests
    {
        [TestMethod]
        public void AStampTellsTheInstantWithinAStep()
        {
            Row(10);
            Row(400);
            Row(970);

            static void Row(int phase) => Table.Row(phase).Check(() =>
            {
                FineClock fine = At(phase, out SimulatedClock clock);
                long instant = clock.Time;

                Expect.Near(instant, fine.Stamp(), 8);
            });
        }

        [TestMethod]
        public void ASpinAndAPauseAreNeverShort()
        {
            Row(10);
            Row(970);

            static void Row(int phase) => Table.Row(phase).Check(() =>
            {
                FineClock fine = At(phase, out SimulatedClock clock);
                long start = clock.Time;
                fine.Spin(146);
                Expect.Between(146, 160, clock.Time - start);

                start = clock.Time;
                fine.Pause(1200);
                Expect.Between(1200, 3010, clock.Time - start);
            });
        }

        [TestMethod]
        public void ASleepIsRoundedUpToWholeSteps()
        {
            Row(-5, 0);
            Row(0, 0);
            Row(1, 10);
            Row(10_000, 10);
            Row(10_001, 20);

            static void Row(int microseconds, int milliseconds) => Table.Row(microseconds, milliseconds).Check(() =>
                Assert.AreEqual(milliseconds, new FineClock(new SimulatedClock { SleepStep = 10_000 }).ToSleep(microseconds)));
        }

        private static FineClock At(int phase, out SimulatedClock clock)
        {
            clock = new SimulatedClock { Resolution = 1000 };
            FineClock fine = new(new BriskClock(clock) { YieldTime = 5 });
            clock.Advance(1000 - (clock.Time % 1000) + phase);
            return fine;
        }
    }
}
