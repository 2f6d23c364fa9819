using System;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>The encoder's record, in the sensor and in a program's own bytes.</summary>
    [TestClass]
    public class SavingTests
    {
        [TestMethod]
        public void AZeroAndADirectionComeBackWithoutACalibration()
        {
            Spindle spindle = new(0, 100);
            spindle.Read();
            Assert.AreEqual((int)Direction.Counterclockwise, (int)spindle.Encoder.Direction);
            spindle.Encoder.Direction = Direction.Clockwise;
            spindle.Encoder.Zero = 135;
            spindle.Encoder.Save();

            RotaryEncoder next = new(spindle.Fixture.Sensor);
            next.Update();

            Assert.AreEqual((int)Direction.Clockwise, (int)next.Direction);
            Expect.Near(135, next.Zero, 0.003);
            Assert.IsNull(next.Calibration);
        }

        [TestMethod]
        public void LimitsComeBackOnlyFromARecordThatHoldsThem()
        {
            Spindle spindle = Started();
            spindle.Encoder.Save();
            RotaryEncoder next = new(spindle.Fixture.Sensor) { Hysteresis = 2, Limits = new FieldLimits(5, 6, 7) };
            next.Update();
            Assert.IsTrue(next.RecordState == RecordState.Valid && next.Hysteresis == 2 && next.Limits.Weak == 6);

            next.Save();
            next = new(spindle.Fixture.Sensor);
            next.Update();
            Assert.IsTrue(next.Hysteresis == 2 && next.Limits.Weak == 6);
        }

        // With a hysteresis the record ends at 0x17.
        [TestMethod]
        public void OtherDataNeedsForce()
        {
            Row(0x0A, "Words 0x0A to 0x11");
            Row(0x12, "Word 0x12 holds other data, and this record needs the words up to 0x17.");
            Row(0x17, "Word 0x17");
            Row(0x18, null);

            static void Row(int address, string refusal) => Table.Row(address).Check(() =>
            {
                Spindle spindle = new(0);
                spindle.Fixture.Chip.Memory.Preload(address, 7);
                spindle.Read();
                spindle.Encoder.Hysteresis = 1;
                if (refusal != null)
                {
                    Assert.IsTrue(Expect.Throws(typeof(InvalidOperationException), () => spindle.Encoder.Save()).Message.StartsWith(refusal));
                    Assert.AreEqual(0, spindle.Fixture.Chip.Memory.StoreCount);
                }

                spindle.Encoder.Save(refusal != null);
                Assert.AreEqual(refusal == null, spindle.Fixture.Chip.Memory.GetNvram(address) == 7);
                Assert.AreEqual(500, spindle.Fixture.Chip.Memory.GetNvram(0x16));
            });
        }

        [TestMethod]
        public void AShorterRecordBlanksTheWordsOfASoundOne()
        {
            for (int damage = 0; damage <= 1; damage++)
            {
                Spindle spindle = Started();
                spindle.Encoder.Hysteresis = 1;
                spindle.Encoder.Save();
                spindle.Encoder.Save();
                spindle.Fixture.Sensor.WriteRegister(0x16, (ushort)(500 + damage));
                spindle.Encoder.RestoreDefaults();
                spindle.Encoder.Save();
                Assert.AreEqual(501 * damage, spindle.Fixture.Chip.Memory.GetNvram(0x16));
            }
        }

        [TestMethod]
        public void AnExportedRecordWorksWithoutTheSensorsNvram()
        {
            RotaryEncoder first = new Spindle(0).Encoder;
            first.Calibration = new Calibration(400, -400, 1.03, 1);
            first.Direction = Direction.Clockwise;
            first.Zero = 90;
            Assert.AreEqual("524F01030640F9C00BB803E840006C2B", Hex.Format(first.ExportRecord()));

            // As from a page of flash, with its erased rest.
            first.Hysteresis = 0.01;
            byte[] page = new byte[63];
            Array.Copy(first.ExportRecord(), page, 28);
            Spindle spindle = new(0, 60);
            spindle.Fixture.Chip.Traits.OffsetX = 400;
            spindle.Fixture.Chip.Traits.OffsetY = -400;
            spindle.Fixture.Chip.Traits.GainMismatchPercent = 3;
            spindle.Fixture.Chip.Traits.NonOrthogonalityDegrees = 1;
            spindle.Encoder.ImportRecord(page);
            spindle.Read(3);
            spindle.ExpectAngle(30);
            Assert.IsTrue(spindle.Encoder.Hysteresis == 0.01 && spindle.Fixture.Chip.Memory.StoreCount == 0);
        }

        [TestMethod]
        public void BytesThatAreNoSoundRecordChangeNothing()
        {
            Row("", "too short");
            Row("524F01030640F9C00BB803E840006C", "too short");
            Row("524F0200000000000000000000002F88", "too short");
            Row("524F01030640F9C00BB803E840006C2A", "damaged");
            Row("524F0300000000000000000000002CFD", "newer");
            Row("FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF", "no record");
            Expect.Throws(typeof(ArgumentNullException), () => new Spindle(0).Encoder.ImportRecord(null));

            static void Row(string hex, string cause) => Table.Row(hex).Check(() =>
            {
                RotaryEncoder encoder = new Spindle(0).Encoder;
                encoder.Zero = 5;
                Assert.IsTrue(Expect.Throws(typeof(ArgumentException), () => encoder.ImportRecord(Hex.Parse(hex))).Message.Contains(cause));
                Expect.Near(5, encoder.Zero, 0);
            });
        }

        [TestMethod]
        public void ASaveStoresTheBaseSettingsAndNotThoseInUse()
        {
            Spindle spindle = Started();

            spindle.Encoder.Save();

            Assert.IsTrue(spindle.Fixture.Memory.GetNvram(0) == 0x005C && spindle.Fixture.Memory.GetNvram(2) == 0x02B4);
            Assert.IsTrue(spindle.Encoder.RecordState == RecordState.Valid);
        }

        [TestMethod]
        public void ASaveWorksDuringABurstAndIsNoNewSensor()
        {
            Spindle spindle = new(0, 10);
            spindle.FlatOut();

            spindle.Encoder.Save();
            spindle.Fixture.ResetChip();
            spindle.Read(4);

            spindle.ExpectAngle(10);
            Assert.AreEqual(1, spindle.Count(RotaryNotice.SensorFound));
        }

        [TestMethod]
        public void AResetJustBeforeTheStoreIsAnError()
        {
            Spindle spindle = Started();
            spindle.Fixture.Wire.BeforeCommand = command =>
            {
                if (command[0] == 0xE0)
                {
                    spindle.Fixture.ResetChip();
                }

                return Glitch.None;
            };

            Expect.Throws(typeof(Mlx90393Exception), () => spindle.Encoder.Save());
            Assert.IsTrue(spindle.Encoder.RecordState == RecordState.Blank);
        }

        [TestMethod]
        public void ANewerRecordNeedsForce()
        {
            Spindle spindle = new(0);
            spindle.Fixture.Memory.Preload(0x0A, 0x524F);
            spindle.Fixture.Memory.Preload(0x0B, 0x0300);
            spindle.Fixture.Memory.Preload(0x11, 0x2CFD);
            spindle.Read();
            Assert.IsTrue(spindle.Encoder.RecordState == RecordState.Newer);

            Assert.Contains("version's data", Expect.Throws(typeof(InvalidOperationException), () => spindle.Encoder.Save()).Message);

            spindle.Encoder.Save(force: true);
            Assert.IsTrue(spindle.Encoder.RecordState == RecordState.Valid);
        }

        private static Spindle Started()
        {
            Spindle spindle = new(0);
            spindle.Read();
            return spindle;
        }
    }
}
