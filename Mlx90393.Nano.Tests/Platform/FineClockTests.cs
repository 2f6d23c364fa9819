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
        [DataRow(10)]
        [DataRow(400)]
        [DataRow(970)]
        public void AStampTellsTheInstantWithinAStep(int phase)
        {
            FineClock fine = At(phase, out SimulatedClock clock);
            long instant = clock.Time;

            Expect.Near(instant, fine.Stamp(), 8);
        }

        [DataRow(100, 350)]
        [DataRow(600, 350)]
        [DataRow(800, 800)]
        public void AnImpatientStampGuessesTheMiddleOfWhatIsLeft(int phase, int expected)
        {
            FineClock fine = At(phase, out SimulatedClock clock);
            long instant = clock.Time;

            Expect.Near(instant - phase + expected, fine.Stamp(300), 8);

            Expect.Between(0, 310, clock.Time - instant);
        }

        [DataRow(10)]
        [DataRow(970)]
        public void ASpinAndAPauseAreNeverShort(int phase)
        {
            FineClock fine = At(phase, out SimulatedClock clock);
            long start = clock.Time;
            fine.Spin(146);
            Expect.Between(146, 160, clock.Time - start);

            start = clock.Time;
            fine.Pause(1200);
            Expect.Between(1200, 3010, clock.Time - start);
        }

        [DataRow(-5, 0)]
        [DataRow(0, 0)]
        [DataRow(1, 10)]
        [DataRow(10_000, 10)]
        [DataRow(10_001, 20)]
        public void ASleepIsRoundedUpToWholeSteps(int microseconds, int milliseconds) =>
            Assert.AreEqual(milliseconds, new FineClock(new SimulatedClock { SleepStep = 10_000 }).ToSleep(microseconds));

        private static FineClock At(int phase, out SimulatedClock clock)
        {
            clock = new SimulatedClock { Resolution = 1000 };
            FineClock fine = new(new BriskClock(clock) { YieldTime = 5 });
            clock.Advance(1000 - (clock.Time % 1000) + phase);
            return fine;
        }
    }
}
