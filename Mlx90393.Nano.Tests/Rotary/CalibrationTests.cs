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
            Row(130, 0, 0, 0, 0);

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

        [TestMethod]
        public void AMagnetAtRestIsTooLittleArcAfterTenSeconds()
        {
            Spindle spindle = new(0);
            spindle.Encoder.Rate = 2;
            spindle.Read();
            CalibrationRun run = spindle.Encoder.Calibrate();
            spindle.Read(19);
            Assert.AreEqual((int)CalibrationState.Running, (int)run.State);
            spindle.Read(6);
            Assert.AreEqual((int)CalibrationState.TooLittleArc, (int)run.State);
            Assert.AreEqual(0, run.Percent);
            Assert.IsNull(spindle.Encoder.Calibration);
        }

        [TestMethod]
        public void ANewRunCancelsTheOld()
        {
            RotaryEncoder encoder = new Spindle(0).Encoder;
            CalibrationRun first = encoder.Calibrate();
            Assert.AreSame(encoder.Calibrate(), encoder.CalibrationRun);
            Assert.AreEqual((int)CalibrationState.Cancelled, (int)first.State);
        }
    }
}
