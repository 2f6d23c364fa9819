using System;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Simulator;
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
                    Expect.Near(rpm, spindle.Reading.Rpm, 0.5 + Math.Abs(rpm / 200.0));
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
            Assert.AreEqual(0, spindle.Count(RotaryNotice.TurnsMayBeMissed));
            spindle.Fixture.Clock.Advance(730_000);
            spindle.ReadAngle();
            Assert.AreEqual(1, spindle.Count(RotaryNotice.TurnsMayBeMissed));
            spindle.ExpectAngle(spindle.Truth, 0.1);
        }

        [TestMethod]
        public void NearChoosesTheTurnsAndKeepsTheZero()
        {
            Row(0, -2);
            Row(1085, 1078);
            Row(-900, -722);
            Row(3.6e11, 3.6e11 - 2);

            static void Row(double near, double position) => Table.Row(near, position).Check(() =>
            {
                Spindle spindle = new(0, 28);
                spindle.Encoder.Zero = 30;
                spindle.Read();

                spindle.Encoder.Near(near);
                spindle.Read(2);

                Expect.Near(position, spindle.Position, 0.05);
                Expect.Near(30, spindle.Encoder.Zero, 1e-9);
            });
        }

        [TestMethod]
        public void ASettingThatAHandlerChangesIsKept()
        {
            Spindle spindle = new(0, 50);
            RotaryEncoder encoder = spindle.Encoder;
            encoder.Noticed += notice => encoder.Filter = notice == RotaryNotice.Recovered ? DigitalFilter.Filter3 : encoder.Filter;
            spindle.Read();

            spindle.Fixture.ResetChip();
            spindle.Read(3);

            Assert.AreEqual(3, (spindle.Fixture.Memory.GetRam(2) >> 2) & 7);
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

        [TestMethod]
        public void TheLimitsOfEachSettingAreAllowed()
        {
            RotaryEncoder encoder = new Spindle(0).Encoder;
            encoder.Rate = 1000;
            encoder.Zero = -360;
            encoder.Hysteresis = 90;

            Expect.Throws(typeof(ArgumentOutOfRangeException), () => encoder.Zero = 360.1);
            Assert.Contains("1e12", Expect.Throws(typeof(ArgumentException), () => encoder.SetPosition(2e12)).Message);
            Assert.Contains("no angle", Expect.Throws(typeof(InvalidOperationException), encoder.ZeroHere).Message);
            Assert.Contains("HasAngle", Expect.Throws(typeof(InvalidOperationException), () => _ = encoder.Reading.Angle).Message);
            Assert.Contains("not running", Expect.Throws(typeof(InvalidOperationException), () => encoder.Save()).Message);
            Assert.IsTrue(encoder.Rate == 1000 && encoder.Zero == 0 && encoder.Hysteresis == 90 && encoder.RecordState == RecordState.Blank);
        }

        [TestMethod]
        public void EachSettingOfTheSamplingTakesEffectByItself()
        {
            Spindle spindle = new(0);
            RotaryEncoder encoder = spindle.Encoder;
            spindle.Read();

            encoder.Rate = 25;
            spindle.Read(2);
            long time = spindle.Reading.Time;
            spindle.Read(2);
            Expect.Near(80, spindle.Reading.Time - time, 1);

            encoder.Rate = 100;
            spindle.Read();
            encoder.Filter = DigitalFilter.Filter3;
            spindle.Read();
            Assert.AreEqual(3, (spindle.Fixture.Memory.GetRam(2) >> 2) & 7);

            encoder.Burst = true;
            spindle.Read(3);
            Assert.IsTrue(spindle.Fixture.Chip.Mode == ChipMode.Burst);
        }

        [TestMethod]
        public void RestoringTheDefaultsUndoesEverySetting()
        {
            Spindle spindle = new(0, 70);
            RotaryEncoder encoder = spindle.Encoder;
            spindle.FlatOut();
            encoder.Calibration = new Calibration(900, 0, 1, 0);
            encoder.Direction = Direction.Clockwise;
            encoder.Zero = 5;
            encoder.Limits = new FieldLimits(1, 2, 3);
            CalibrationRun run = encoder.Calibrate();

            encoder.RestoreDefaults();
            spindle.Read(3);

            spindle.ExpectAngle(70);
            Assert.IsTrue(encoder.Rate == 100 && !encoder.Burst && encoder.Filter == DigitalFilter.Filter5 && encoder.Limits.AreDefault);
            Assert.IsTrue(run.State == CalibrationState.Cancelled && encoder.Calibration == null);
        }

        [TestMethod]
        public void ALowRateThinsTheReadingsAndLosesNoTurn()
        {
            Spindle spindle = new(1300);
            spindle.Encoder.Rate = 10;
            spindle.Read();
            double lead = spindle.Position - spindle.Truth;
            long time = spindle.Reading.Time;

            spindle.Read(3);

            Expect.Near(300, spindle.Reading.Time - time, 11);
            Expect.Near(lead, spindle.Position - spindle.Truth, 0.2);
            Expect.Near(1300, spindle.Reading.Rpm, 1);
        }

        [TestMethod]
        public void AJerkIsAnAngleAndAJumpOfTheFieldIsNot()
        {
            Spindle spindle = new(0, 45);
            spindle.Read(8);
            spindle.Magnet.ChangeSpeed(spindle.Fixture.Clock.Time, 100);
            for (int i = 0; i < 3; i++)
            {
                spindle.Read();
                spindle.ExpectAngle(spindle.Truth, 0.5);
            }

            spindle = new(0, 45);
            spindle.Read(8);
            spindle.Magnet.Millitesla = 12;
            spindle.Read();
            Assert.AreEqual((int)RotaryStatus.Range, (int)spindle.Reading.Status);
            spindle.Read(2);
            spindle.ExpectAngle(45);
        }

        [TestMethod]
        public void AMagnetThatIsTooFastHasNoAngle()
        {
            Spindle spindle = new(-4000);
            spindle.Read(3);

            Assert.IsTrue(spindle.Reading.Status == RotaryStatus.Range && spindle.Count(RotaryNotice.TooFast) == 1);
            Expect.Near(4000, spindle.Encoder.OverspeedRpm, 80);
        }

        [TestMethod]
        public void AfterABreakTheFirstSpeedIsAMeasuredOne()
        {
            Spindle spindle = new(600);
            spindle.Read(8);
            spindle.Magnet.ChangeSpeed((1000 * spindle.Reading.Time) + 50_000, -400);
            spindle.Fixture.Clock.Advance(300_000);

            spindle.ReadAngle();

            Expect.Near(-400, spindle.Reading.Rpm, 5);
        }

        [TestMethod]
        public void ABurstThatTheBoardCannotFollowIsTurnedOff()
        {
            Spindle spindle = new(0, 20);
            spindle.Read();
            spindle.Fixture.Rig.Bus.Transferred += (command, reply) => spindle.Fixture.Clock.Advance(1500);

            spindle.FlatOut();
            spindle.Read(10);

            Assert.IsTrue(!spindle.Encoder.Burst && spindle.Count(RotaryNotice.BurstTooFast) == 1);
            spindle.ExpectAngle(20);
        }

        // The speed shown lags by about 60 ms, which is six readings.
        [TestMethod]
        public void TheSpeedOfACalmShaftIsKeptUpToDate()
        {
            Spindle spindle = new(100);
            spindle.Read(5);
            for (int rpm = 101; rpm <= 130; rpm++)
            {
                spindle.Magnet.ChangeSpeed(spindle.Fixture.Clock.Time, rpm);
                spindle.Read();
            }

            Expect.Between(121, 126, spindle.Reading.Rpm);
        }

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
