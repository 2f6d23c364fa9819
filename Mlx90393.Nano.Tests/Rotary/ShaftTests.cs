using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class ShaftTests
    {
        // With a zero of 0: the field's angle at two samples 10 ms apart, its speed at both in degrees a millisecond, and the turns gained.
        [DataRow(-10, 10, 2, 1)]
        [DataRow(10, -10, -2, -1)]
        [DataRow(-10, 10, 0, 1)]
        [DataRow(170, -170, 0, 0)]
        [DataRow(10, -170, 18, 0)]
        [DataRow(10, 10, 36, 1)]
        [DataRow(10, 0, -73, -2)]
        public void CountsTurnsByTheSpeed(int from, int to, int speed, int turns)
        {
            RotaryReading reading = new() { State = RotaryStatus.Ok };
            Shaft shaft = new(reading, new Cruise(reading));
            Move(shaft, reading, 0, from, speed);
            Move(shaft, reading, 10, to, speed);
            Assert.AreEqual((long)turns, reading.Turns);
            Expect.Near((to + 360) % 360, reading.Angle, 1e-9);
            Expect.Near(speed * 60_000.0 / 360, reading.Rpm, 1e-6);
        }

        [TestMethod]
        public void PassesTheLimitOfA32BitCountWithNoLossOfPrecision()
        {
            // Impossibly fast, to get there in a few steps: 2^28 turns in each second.
            const double Speed = 360.0 * (1 << 28) / 1000;
            RotaryReading reading = new() { State = RotaryStatus.Ok };
            Shaft shaft = new(reading, new Cruise(reading));
            for (int second = 0; second <= 17; second++)
            {
                Move(shaft, reading, 1000 * second, 12.345, Speed);
            }

            Assert.AreEqual(17L << 28, reading.Turns);
            Expect.Near(12.345, reading.Angle, 1e-9);
        }

        private static void Move(Shaft shaft, RotaryReading reading, int milliseconds, double angle, double speed)
        {
            reading.Milliseconds = milliseconds;
            shaft.Follow(new Tracker { Angle = angle, Time = 1000.0 * milliseconds, Speed = speed / 1000, SmoothSpeed = speed / 1000 });
        }
    }
}
