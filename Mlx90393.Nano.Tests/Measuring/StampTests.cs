using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Measuring
{
    /// <summary>The instants that the rotary layer measures the chip's clock by. XY takes 680 + 2 × 451 = 1,582 µs.</summary>
    [TestClass]
    public class StampTests
    {
        // Without INT, the result is known only to half the time between two RMs.
        [DataRow(false, true, 1, 20)]
        [DataRow(true, true, 1000, 20)]
        [DataRow(false, false, 1, 130)]
        [DataRow(true, false, 1, 40)]
        [DataRow(true, false, 1000, 40)]
        public void AResultThatIsWatchedForIsTimed(bool spi, bool pin, int resolution, int tolerance)
        {
            Fixture f = Stamping(spi, pin, resolution);
            ResultWaiter waiter = f.Sensor.Waiter;

            // A slow chip is still converting when it is first asked.
            for (int percent = 2; percent <= 10; percent += 4)
            {
                f.Chip.Traits.ClockErrorPercent = percent;
                f.Clock.Advance(1000 - (f.Clock.Time % 1000) + 800);
                f.Sensor.Read(Channels.XY, f.Result);

                Assert.IsTrue(waiter.SawArrival);
                Expect.Near(15.82 * (100 + percent), waiter.ReadyAt - waiter.StartedAt, tolerance);
            }
        }

        [DataRow(false, 0, 3000)]
        [DataRow(true, 0, 3000)]
        [DataRow(true, 1, 0)]
        public void OneThatWasWaitingOrThatIntMissedIsNot(bool pin, int fault, int absence)
        {
            Fixture f = Stamping(false, pin, 1);
            f.Sensor.Read(Channels.XY, f.Result);
            f.Chip.IntFault = (IntFault)fault;
            f.Sensor.StartSingle(Channels.XY);
            f.Clock.Advance(absence);

            f.ExpectNext(Channels.XY);

            Assert.IsFalse(f.Sensor.Waiter.SawArrival);
        }

        private static Fixture Stamping(bool spi, bool pin, int resolution)
        {
            Fixture f = new(spi, pin, null, new SimulatedClock { Resolution = resolution });
            f.Sensor.WriteRegister(2, 0x0008);
            f.SensorClock.YieldTime = 5;
            f.Sensor.Waiter.StampsStart = f.Sensor.Waiter.StampsResult = true;
            return f;
        }
    }
}
