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

        // Speeds are in degrees a millisecond. Both samples are at 10°, so each turn counted comes from a speed.
        [DataRow(36, 108, 10, 1)]
        [DataRow(108, 36, 10, 1)]
        [DataRow(-108, -36, 10, -1)]
        [DataRow(-36, 36, 10, 0)]
        [DataRow(0, 36, 10, 0)]
        [DataRow(36, 36, 2000, 200)]
        [DataRow(36, 36, 2010, 0)]
        public void CountsOnlyWhatTheLesserSpeedMustHaveTurned(int before, int after, int milliseconds, int turns)
        {
            RotaryReading reading = new() { State = RotaryStatus.Ok };
            Shaft shaft = new(reading, new Cruise(reading));
            Move(shaft, reading, 0, 10, before);
            Move(shaft, reading, milliseconds, 10, after);
            Assert.AreEqual((long)turns, reading.Turns);
        }

        [DataRow(17, false)]
        [DataRow(19, true)]
        [DataRow(-17, false)]
        [DataRow(-19, true)]
        public void AChangeOfSpeedWorthHalfATurnIsADoubt(int change, bool missed)
        {
            RotaryReading reading = new() { State = RotaryStatus.Ok };
            Shaft shaft = new(reading, new Cruise(reading));
            Move(shaft, reading, 50, 0, 30);
            shaft.Face(Direction.Clockwise);
            Tracker tracker = new() { Time = 60_000, Speed = (30 + change) / 1000.0, LongestGap = 50_000 };
            Assert.AreEqual(missed, shaft.MayHaveMissedTurns(tracker, false));
        }

        [DataRow(170, -170, false, 340)]
        [DataRow(-170, 170, false, 20)]
        [DataRow(170, -170, true, 20)]
        [DataRow(-170, 170, true, 340)]
        [DataRow(180, -180, false, 0)]
        [DataRow(30, 350, true, 320)]
        public void TheAngleIsWithinOneTurnForAnyZero(int field, int zero, bool clockwise, int angle)
        {
            RotaryReading reading = new() { State = RotaryStatus.Ok };
            Shaft shaft = new(reading, new Cruise(reading));
            shaft.Face(clockwise ? Direction.Clockwise : Direction.Counterclockwise);
            Move(shaft, reading, 0, field, 0);
            shaft.MoveZero(zero);
            Expect.Near(angle, reading.Angle, 1e-9, "At once");
            Move(shaft, reading, 10, field, 0);
            Expect.Near(angle, reading.Angle, 1e-9, "At the next sample");
            Assert.AreEqual(0L, reading.Turns);
        }

        [DataRow(9, 10)]
        [DataRow(11, 10)]
        [DataRow(7, 7)]
        [DataRow(13, 13)]
        public void HysteresisHoldsBothWays(int field, int angle)
        {
            RotaryReading reading = new() { State = RotaryStatus.Ok };
            Shaft shaft = new(reading, new Cruise(reading)) { Hysteresis = 2 };
            Move(shaft, reading, 0, 10, 0);
            Move(shaft, reading, 10, field, 0);
            Expect.Near(angle, reading.Angle, 1e-9);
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
