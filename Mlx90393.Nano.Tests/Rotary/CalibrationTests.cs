using System;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class CalibrationTests
    {
        [TestMethod]
        public void FindsTheFlawsAndKeepsThemInTheSensor()
        {
            Row(130, 400, -400, 3, 1);
            Row(-610, -1000, 250, -6, -3);

            static void Row(int rpm, int offsetX, int offsetY, int mismatch, int lean) =>
                Table.Row(rpm, offsetX, offsetY, mismatch, lean).Check(() =>
                {
                    Spindle spindle = new(rpm);
                    ChipTraits traits = spindle.Fixture.Chip.Traits;
                    traits.OffsetX = offsetX;
                    traits.OffsetY = offsetY;
                    traits.GainMismatchPercent = mismatch;
                    traits.NonOrthogonalityDegrees = lean;
                    spindle.Read();
                    CalibrationRun run = spindle.Encoder.Calibrate();
                    for (int i = 0; i < 300 && run.State == CalibrationState.Running; i++)
                    {
                        spindle.Read();
                    }

                    Assert.AreEqual((int)CalibrationState.Done, (int)run.State);
                    Assert.AreEqual(100, run.Percent);
                    Expect.Between(0, 0.03, run.Residual);
                    spindle.Read(3);
                    spindle.ExpectAngle(spindle.Truth);

                    spindle.Encoder.Save();
                    RotaryEncoder next = new(spindle.Fixture.Sensor);
                    next.Update();
                    Expect.Near(offsetX, next.Calibration.OffsetX, 4);
                    Expect.Near(offsetY, next.Calibration.OffsetY, 4);
                    Expect.Near(1 + (mismatch / 100.0), next.Calibration.GainRatio, 0.0004);
                    Expect.Near(lean, next.Calibration.NonOrthogonality, 0.03);
                });
        }

        // The sensor is on edge, and the points fall as the field turns from X towards Z.
        [TestMethod]
        public void KnownPointsSetTheAxesTheZeroTheDirectionAndTheTurns()
        {
            Orbit orbit = new() { Axes = Channels.X | Channels.Z, Degrees = 20 };
            Spindle spindle = new(0);
            spindle.Fixture.Chip.Field = orbit;
            spindle.Read();
            CalibrationRun run = spindle.Encoder.Calibrate(CalibrationMethod.Points);
            for (int i = 0; i < 3; i++)
            {
                orbit.Degrees = 20 + (20 * i);
                spindle.Read(14);
                run.AddPoint(-350 - (20 * i));
            }

            run.Finish();
            for (int i = 0; i < 200 && run.State == CalibrationState.Running; i++)
            {
                spindle.Encoder.Update();
            }

            Expect.Near(-390, spindle.Position, 0.05);
            Assert.IsTrue(spindle.Encoder.Direction == Direction.Clockwise && spindle.Encoder.Calibration.Axes == orbit.Axes && run.Method == CalibrationMethod.Points);
            orbit.Degrees = 30;
            spindle.Read(5);
            Expect.Near(-360, spindle.Position, 0.05);
            Assert.AreEqual(1, spindle.Count(RotaryNotice.CalibrationChanged));
        }

        [TestMethod]
        public void ARunThatFailsKeepsTheOldCalibration()
        {
            Spindle spindle = new(0);
            Calibration old = spindle.Encoder.Calibration = new Calibration(1, 2, 1, 0);
            spindle.Read();
            CalibrationRun run = spindle.Encoder.Calibrate(CalibrationMethod.Spin);
            spindle.Fixture.Chip.Field = new FixedField(0, 0, 0);
            spindle.Read(5);
            Assert.IsTrue(run.State == CalibrationState.NoMagnet && spindle.Encoder.Calibration == old);
            Assert.AreEqual(1, spindle.Count(RotaryNotice.CalibrationChanged));
        }

        [TestMethod]
        public void AnOvalFieldAsksOnceForACalibration()
        {
            Row(0, false, 1);
            Row(0.68, false, 1);
            Row(0.72, false, 0);
            Row(0.5, true, 0);

            static void Row(double gain, bool calibrated, int notices) => Table.Row(gain).Check(() =>
            {
                Spindle spindle = new(0);
                spindle.Fixture.Chip.Field = new Orbit(170) { GainRatio = gain };
                spindle.Encoder.Calibration = calibrated ? new Calibration(0, 0, 1, 0) : null;
                spindle.Read(400);
                Assert.AreEqual(notices, spindle.Count(RotaryNotice.CalibrationNeeded));
                Assert.AreEqual(calibrated ? 1 : 0, spindle.Count(RotaryNotice.MountingMoved));
                Assert.AreEqual(calibrated, spindle.Encoder.HasMountingMoved);
            });
        }

        [TestMethod]
        public void AnyPositionCanBeSet()
        {
            Spindle spindle = new(0, 100);
            Expect.Throws(typeof(InvalidOperationException), () => spindle.Encoder.SetPosition(5));
            spindle.Read();
            foreach (double degrees in new[] { 1234.5, -0.25, -720, 1e12, -1e12 })
            {
                spindle.Encoder.SetPosition(degrees);
                Expect.Near(degrees, spindle.Position, 0);
                spindle.Read(2);
                Expect.Near(degrees, spindle.Position, 0.05);
            }

            foreach (double degrees in new[] { double.NaN, 1.1e12, -1.1e12 })
            {
                Expect.Throws(typeof(ArgumentException), () => spindle.Encoder.SetPosition(degrees));
            }
        }

        [TestMethod]
        public void ANewRunCancelsTheOld()
        {
            RotaryEncoder encoder = new Spindle(0).Encoder;
            CalibrationRun first = encoder.Calibrate();
            Assert.AreSame(encoder.Calibrate(), encoder.CalibrationRun);
            Assert.AreEqual((int)CalibrationState.Cancelled, (int)first.State);
        }

        // The filter is bits 2 to 4 of register 2.
        [TestMethod]
        public void ARunBorrowsTheShortestFilterUnlessTheFieldMayBeWeak()
        {
            Row(2000, 1900, 2);
            Row(1000, 1900, 6);
            Row(1000, 2100, 2);

            static void Row(int noMagnet, int microtesla, int filter) => Table.Row(noMagnet, microtesla).Check(() =>
            {
                Spindle spindle = new(60);
                spindle.Fixture.Chip.Field = new FixedField(microtesla, 0, 1000);
                spindle.Encoder.Limits = new FieldLimits(noMagnet);
                spindle.Encoder.Filter = DigitalFilter.Filter6;
                spindle.Read();
                CalibrationRun run = spindle.Encoder.Calibrate();
                spindle.Read(4);
                Mlx90393Settings settings = spindle.Fixture.Sensor.GetSettings();
                Assert.AreEqual(filter, (int)settings.Filter);

                // A direct change in mid-run stays, and does not make the borrowed filter the user's.
                settings.HallConfiguration = HallConfiguration.TwoPhase;
                spindle.Fixture.Sensor.Configure(settings);
                spindle.Read(2);
                run.Cancel();
                spindle.Read(4);
                settings = spindle.Fixture.Sensor.GetSettings();
                Assert.IsTrue(settings.Filter == DigitalFilter.Filter6 && settings.HallConfiguration == HallConfiguration.TwoPhase);
            });
        }

        [TestMethod]
        public void ARunTakesThreeAxesWhileItLasts()
        {
            Spindle spindle = new(60);
            Wire wire = spindle.Fixture.Wire;
            spindle.Read();
            CalibrationRun run = spindle.Encoder.Calibrate();
            spindle.Read(3);
            wire.Record();
            spindle.Read(2);

            // 3E starts X, Y and Z, and 36 only X and Y.
            spindle.ExpectAngle(spindle.Truth, 0.1);
            Assert.IsTrue(wire.Commands.Contains("3E") && !wire.Commands.Contains("36"), wire.Commands);

            run.Cancel();
            spindle.Read(4);
            wire.Record();
            spindle.Read();
            Assert.IsTrue(wire.Commands.Contains("36") && !wire.Commands.Contains("3E"), wire.Commands);
        }
    }
}
