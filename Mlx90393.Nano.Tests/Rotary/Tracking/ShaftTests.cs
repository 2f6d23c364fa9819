using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class ShaftTests
    {
        [TestMethod]
        public void TheFirstPositionIsInTurnZero()
        {
            Row(Direction.Counterclockwise, 0, -100, 260, 1);
            Row(Direction.Counterclockwise, 30, 100, 70, 1);
            Row(Direction.Clockwise, 30, 100, 290, -1);
            Row(Direction.Counterclockwise, -170, 190, 0, 1);

            // It would show as 0.00 of turn 1.
            Row(Direction.Counterclockwise, 0, -0.004, -0.004, 1);

            static void Row(Direction direction, int zero, double field, double position, int sign) => Table.Row(zero, field).Check(() =>
            {
                RotaryReading reading = new();
                Shaft shaft = new(reading) { Direction = direction, Zero = zero };

                shaft.Move(7, field);
                ExpectAt(position, reading);

                shaft.Move(9, field + 5);
                ExpectAt(position + (sign * 725), reading);
            });
        }

        [TestMethod]
        public void ChangesHoldForTheNextMove()
        {
            for (int sign = -1; sign <= 1; sign += 2)
            {
                RotaryReading reading = new();
                Shaft shaft = new(reading) { Direction = sign < 0 ? Direction.Clockwise : Direction.Counterclockwise };
                shaft.Move(3, sign * 100);
                shaft.Move(3 + (2 * sign), sign * 100);

                shaft.Zero = sign * 150;
                ExpectStaysAt(720 + 310, shaft, reading, sign);

                shaft.SetPosition(-4, 10);
                ExpectStaysAt(-1430, shaft, reading, sign);
                Expect.Near(sign * 90, shaft.Zero, 1e-9);

                shaft.PlaceNear(2000);
                ExpectStaysAt(2170, shaft, reading, sign);

                shaft.Direction = shaft.Direction;
                ExpectStaysAt(2170, shaft, reading, sign);

                shaft.Direction = sign < 0 ? Direction.Counterclockwise : Direction.Clockwise;
                ExpectStaysAt(-2170, shaft, reading, sign);
            }
        }

        [TestMethod]
        public void HysteresisHoldsWithinItsDistanceEitherWay()
        {
            RotaryReading reading = new();
            Shaft shaft = new(reading);
            shaft.Move(0, 1);
            shaft.Hysteresis = 2;

            Row(shaft, reading, 2.9, 1);
            Row(shaft, reading, -0.9, 1);
            Row(shaft, reading, -1, -1);
            Row(shaft, reading, 0.9, -1);
            Row(shaft, reading, 1, 1);
            Row(shaft, reading, 361, 361);
            shaft.Hysteresis = 0;
            Row(shaft, reading, 361.1, 361.1);

            static void Row(Shaft shaft, RotaryReading reading, double field, double position) => Table.Row(field).Check(() =>
            {
                shaft.Move(0, field);
                ExpectAt(position, reading);
            });
        }

        [TestMethod]
        public void AZeroGoesByTheTruePositionAndNotTheHeldOne()
        {
            for (int change = 0; change < 3; change++)
            {
                RotaryReading reading = new();
                Shaft shaft = new(reading) { Hysteresis = 5 };
                shaft.Move(0, 2);
                shaft.Move(0, 6);
                ExpectAt(2, reading);

                if (change == 0)
                {
                    shaft.Zero = 1;
                    ExpectAt(5, reading);
                }

                shaft.Direction = change == 1 ? Direction.Clockwise : Direction.Counterclockwise;
                shaft.SetPosition(0, 0);

                Expect.Near(6, shaft.Zero, 1e-9);
            }
        }

        [TestMethod]
        public void AReversalNegatesAnyPosition()
        {
            foreach (int position in new[] { 0, 200, -360, 1000 })
            {
                RotaryReading reading = new();
                Shaft shaft = new(reading);
                shaft.Move(0, 0);
                shaft.Move(0, position);

                shaft.Direction = Direction.Clockwise;

                ExpectAt(-position, reading);
            }
        }

        [TestMethod]
        public void BeforeTheFirstPositionTheTurnsStayZero()
        {
            RotaryReading reading = new();

            _ = new Shaft(reading) { Zero = 30, Direction = Direction.Clockwise };

            Assert.AreEqual(0L, reading.Turns);
        }

        private static void ExpectStaysAt(int position, Shaft shaft, RotaryReading reading, int sign)
        {
            ExpectAt(position, reading);
            shaft.Move(3 + (2 * sign), sign * 100);
            ExpectAt(position, reading);
        }

        private static void ExpectAt(double position, RotaryReading reading)
        {
            Expect.Near(position, (360.0 * reading.WholeTurns) + reading.Degrees, 1e-9);
            Assert.IsTrue(reading.Degrees >= 0 && reading.Degrees < 360);
        }
    }
}
