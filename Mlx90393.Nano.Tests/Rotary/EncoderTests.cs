using System;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class EncoderTests
    {
        [TestMethod]
        public void FollowsASteadySpin()
        {
            Row(0, false, 0);
            Row(600, true, 10);
            Row(-600, false, -10);
            Row(1500, false, 0);

            static void Row(int rpm, bool spi, int clockError) => Table.Row(rpm, spi, clockError).Check(() =>
            {
                Spindle spindle = new(rpm, 200, spi);
                spindle.Fixture.Chip.Traits.ClockErrorPercent = clockError;
                spindle.Read();
                double lead = spindle.Position - spindle.Truth;
                for (int i = 0; i < 20; i++)
                {
                    spindle.Read();
                    spindle.ExpectAngle(spindle.Truth, 0.1);
                    Expect.Near(lead, spindle.Position - spindle.Truth, 0.2, "Turns");
                    Expect.Near(rpm, spindle.Reading.Rpm, 0.5);
                    Expect.Near(20_000, spindle.Reading.Field, 20);
                }
            });
        }

        [TestMethod]
        public void FollowsEveryConversionOfABurst()
        {
            Spindle spindle = new(-600);
            spindle.FlatOut();
            int conversions = spindle.Fixture.Chip.MeasurementCount;
            double lead = spindle.Position - spindle.Truth;
            for (int i = 0; i < 120; i++)
            {
                spindle.Read();
                spindle.ExpectAngle(spindle.Truth, 0.2);
                Expect.Near(lead, spindle.Position - spindle.Truth, 0.4, "Turns");
            }

            Assert.AreEqual(120, spindle.Fixture.Chip.MeasurementCount - conversions);
        }

        [TestMethod]
        public void EverySettingTakesEffectOnTheNextReadingOfABurst()
        {
            // The changes are small, so that a reading from before them would still look plausible.
            Spindle spindle = new(0, 0.2);
            RotaryEncoder encoder = spindle.Encoder;
            spindle.FlatOut();
            encoder.Zero = 0.1;
            ExpectNext(spindle, 0.1);
            encoder.Direction = Direction.Clockwise;
            ExpectNext(spindle, -0.1);
            encoder.ZeroHere();
            ExpectNext(spindle, 0);
            encoder.Calibration = new Calibration(0, 70, 1, 0);
            ExpectNext(spindle, 0.2);
            encoder.Limits = new FieldLimits(2000, 25_000, 30_000);
            spindle.Read();
            Assert.AreEqual((int)RotaryStatus.Weak, (int)spindle.Reading.Status);
        }

        [TestMethod]
        public void AFieldThatCrossesALimitInABurstChangesTheStatusAtOnce()
        {
            Spindle spindle = new(0);
            spindle.Encoder.Limits = new FieldLimits(strong: 20_050);
            spindle.FlatOut();
            spindle.Magnet.Millitesla = 20.1;
            spindle.Read(2);
            Assert.AreEqual((int)RotaryStatus.Strong, (int)spindle.Reading.Status);
        }

        [TestMethod]
        public void HysteresisHoldsThePositionUntilTheMagnetHasMovedThatFar()
        {
            // 0.06° a reading, across the end of a turn.
            Spindle spindle = new(1, 359);
            spindle.Encoder.Hysteresis = 0.5;
            spindle.Read();
            double held = spindle.Position;
            int steps = 0;
            for (int i = 0; i < 30; i++)
            {
                spindle.Read();
                Expect.Between(-0.02, 0.52, spindle.Truth - spindle.Position);
                if (spindle.Position != held)
                {
                    Expect.Between(0.5, 0.58, spindle.Position - held);
                    held = spindle.Position;
                    steps++;
                }
            }

            Assert.AreEqual(3, steps);
            Assert.AreEqual(1L, spindle.Reading.Turns);
        }

        [TestMethod]
        public void ReversingTheDirectionNegatesThePosition()
        {
            Spindle spindle = new(1200);
            spindle.Read(12);
            double position = spindle.Position;
            double lead = position - spindle.Truth;
            spindle.Encoder.Direction = Direction.Clockwise;
            Expect.Near(-position, spindle.Position, 0.001);
            Expect.Near(-1200, spindle.Reading.Rpm, 1);
            spindle.Read(3);
            Expect.Near(-spindle.Truth - lead, spindle.Position, 0.2);
            Expect.Near(-1200, spindle.Reading.Rpm, 1);
        }

        [TestMethod]
        public void AReadingWithoutAnAngleGivesNone()
        {
            Spindle spindle = new(0);
            Assert.IsFalse(spindle.Reading.HasAngle);
            spindle.Read();
            Assert.IsTrue(spindle.Reading.HasAngle);
            spindle.Magnet.Millitesla = 0;
            spindle.Read(2);
            Assert.AreEqual((int)RotaryStatus.NoMagnet, (int)spindle.Reading.Status);
            Expect.Throws(typeof(InvalidOperationException), () => _ = spindle.Reading.Angle);
            Expect.Throws(typeof(InvalidOperationException), () => _ = spindle.Reading.Rpm);
            Expect.Throws(typeof(InvalidOperationException), spindle.Encoder.ZeroHere);
        }

        [TestMethod]
        public void AFaultKeepsTheTurnsAndNoField()
        {
            Spindle spindle = new(1200);
            spindle.Read(8);
            long turns = spindle.Reading.Turns;
            spindle.Fixture.Chip.Unplug();
            spindle.Read();
            Assert.AreEqual((int)RotaryStatus.Fault, (int)spindle.Reading.Status);
            Assert.AreEqual((int)Mlx90393Error.NoAnswer, (int)spindle.Encoder.Fault.Error);
            Assert.AreEqual(0.0, spindle.Reading.Field);
            Assert.IsTrue(turns > 0 && spindle.Reading.Turns == turns, "The turns");
        }

        [TestMethod]
        public void ACallerThatStaysAwayIsToldOfTheGap()
        {
            Spindle spindle = new(600);
            spindle.Read(3);
            double lead = spindle.Position - spindle.Truth;
            Assert.AreEqual(0, spindle.Count(RotaryNotice.TurnsMayBeMissed));
            spindle.Fixture.Clock.Advance(730_000);
            spindle.Read();
            Assert.AreEqual(1, spindle.Count(RotaryNotice.TurnsMayBeMissed));
            Expect.Near(lead, spindle.Position - spindle.Truth, 0.2, "A steady spin is counted across the gap");
        }

        [TestMethod]
        public void StoresNothingUnlessAsked()
        {
            Spindle spindle = new(0);
            spindle.Read();
            Assert.AreEqual(0, spindle.Fixture.Memory.StoreCount);
            Assert.AreEqual(1, spindle.Count(RotaryNotice.SensorFound));
        }

        [TestMethod]
        public void AStoreThatDoesNotHoldIsReportedAndTheEncoderGoesOn()
        {
            Spindle spindle = new(0, 50);
            spindle.Encoder.StoresBaseSettings = true;
            spindle.Fixture.Memory.Stored += () => spindle.Fixture.Memory.Preload(2, 0);
            spindle.Read();
            Assert.AreEqual(1, spindle.Count(RotaryNotice.SettingsNotStored));
            Expect.Error(Mlx90393Error.VerificationFailed, () => spindle.Encoder.Save());
            Assert.AreEqual((int)RecordState.Blank, (int)spindle.Encoder.RecordState);
            spindle.Read();
            spindle.ExpectAngle(50);
        }

        [TestMethod]
        public void BadSettingsAreRefused()
        {
            RotaryEncoder encoder = new Spindle(0).Encoder;
            Type range = typeof(ArgumentOutOfRangeException);
            Expect.Throws(range, () => encoder.Rate = -1);
            Expect.Throws(range, () => encoder.Rate = 1001);
            Expect.Throws(range, () => encoder.Zero = double.NaN);
            Expect.Throws(range, () => encoder.Hysteresis = -1);
            Expect.Throws(range, () => encoder.Direction = (Direction)2);
            Expect.Throws(typeof(ArgumentNullException), () => encoder.Limits = null);
            Expect.Throws(typeof(ArgumentNullException), () => _ = new RotaryEncoder(null));
            Expect.Throws(typeof(ArgumentException), () => encoder.Limits = new FieldLimits(weak: 60_000));
            Expect.Throws(typeof(ArgumentException), () => encoder.Filter = DigitalFilter.Filter1);
            Expect.Throws(typeof(InvalidOperationException), () => encoder.Save());
            Assert.AreEqual(100, encoder.Rate);
            Assert.AreEqual((int)DigitalFilter.Filter5, (int)encoder.Filter);
        }

        // The later readings are taken the short way.
        private static void ExpectNext(Spindle spindle, double angle)
        {
            for (int i = 0; i < 4; i++)
            {
                spindle.Read();
                spindle.ExpectAngle(angle, 0.02);
            }
        }
    }
}
