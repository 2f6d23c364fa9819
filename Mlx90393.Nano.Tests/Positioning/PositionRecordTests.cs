using System;
using Mlx90393.Nano.Joystick;
using Mlx90393.Nano.Linear;
using Mlx90393.Nano.Positioning;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Simulator;
using Mlx90393.Nano.Storage;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Positioning
{
    /// <summary>Users have such records in their sensors. The two here, and what they must read, were worked out from docs/development/record-formats.md.</summary>
    [TestClass]
    public class PositionRecordTests
    {
        // Without Y; angles 0.25 and -1.5; -120 to -100 mm; curve 0.01, 0.9, -0.02, 0.1, 0.003, -0.004 and so on to -0.008; strength 9.5, 0.1, -0.5.
        private const string SliderRecord = "524F1E0109C4C568FCA4A0008C58BA7C4E2000642328FF3803E8001EFFD80032FFC40046FFB0251C0064FE0C";

        // Dead zone 0.05; angles 0.5, 1.2 and -2; reaches 0.8 and -0.7; x 0.05, -0.02, 0.03, -0.04, 0.05, -0.06, 0.07;
        // y -0.03, 0.01, -0.05, 0.02, 0.04, 0.08, -0.02; strength 0.6, 0.1, -0.05, -0.5, 0.02, -0.4, 0.03.
        private const string StickRecord = "524F2E1913885DC2C0A0DD015BC079A497EC03DF60197C408DF88057CE0280A0287EC12C0A7EDCE009D800C0";

        [TestMethod]
        public void ASavedSliderOpensWhole()
        {
            Slider slider = new(Holding(SliderRecord, new FixedField(-9000, 500, 12_000)).Sensor);
            Settle(slider);

            Expect.Near(-105.397, slider.Reading.Position, 0.005);
            Assert.AreEqual(SliderRecord, Hex.Format(slider.ExportRecord()));
        }

        [TestMethod]
        public void ASavedStickOpensWhole()
        {
            // The field leans to u = 0.6 and v = -0.5, and has the usual strength for that.
            FixedField field = new(10123, 7486, 8817);
            Stick stick = new(Holding(StickRecord, field).Sensor);
            Settle(stick);
            Assert.AreEqual(StickRecord, Hex.Format(stick.ExportRecord()));
            Expect.Near(0.05, stick.DeadZone, 1e-9);

            stick.DeadZone = 0;
            Settle(stick);
            Expect.Near(0.6614, stick.Reading.X, 0.002);
            Expect.Near(-0.5013, stick.Reading.Y, 0.002);

            StickMap map = StickMap.Read(RecordBytes.Parse(Hex.Parse(StickRecord), RecordKind.Joystick).Unpack());
            map.Locate(field.X, field.Y, field.Z, 25);
            Expect.Near(0, map.Rise, 0.001);
        }

        [TestMethod]
        public void AReaderThatKnowsOnlyFormats1And2SeesThemAsNewer()
        {
            foreach (string record in new[] { SliderRecord, StickRecord })
            {
                // Its rule: the marker, a later format, and a sound CRC-16/CCITT-FALSE in the eighth word, which leaves no remainder.
                byte[] bytes = Hex.Parse(record);
                int crc = 0xFFFF;
                for (int bit = 0; bit < 8 * 16; bit++)
                {
                    crc = ((crc << 1) & 0xFFFF) ^ ((((crc >> 15) ^ (bytes[bit / 8] >> (7 - (bit % 8)))) & 1) * 0x1021);
                }

                Assert.StartsWith("524F", record);
                Assert.IsTrue(bytes[2] > 2);
                Assert.AreEqual(0, crc);
            }
        }

        [TestMethod]
        public void AnotherUsesRecordIsLeftAloneUnlessForced()
        {
            Fixture fixture = Holding(SliderRecord, new FixedField(0, 0, 20_000));
            Stick stick = new(fixture.Sensor);
            Settle(stick);
            Assert.IsTrue(stick.RecordState == RecordState.OtherUse && !stick.IsCalibrated);
            Dipole.ExpectRefusal("no calibration", () => stick.Save(true));
            Expect.Throws(typeof(ArgumentException), () => stick.ImportRecord(Hex.Parse(SliderRecord)));

            stick.ImportRecord(Hex.Parse(StickRecord));
            Dipole.ExpectRefusal("slider", () => stick.Save());
            Assert.IsTrue(new Slider(stick.Sampler).IsCalibrated);

            stick.Save(true);
            Assert.IsFalse(new Slider(stick.Sampler).IsCalibrated);
            Stick next = new(new Mlx90393Sensor(fixture.Rig.Bus, null, fixture.SensorClock));
            Settle(next);
            Assert.AreEqual(StickRecord, Hex.Format(next.ExportRecord()));
        }

        [TestMethod]
        public void AnImportServesTheFirstSensorAndNoOther()
        {
            Fixture fixture = new();
            Slider slider = new(fixture.Sensor);
            slider.ImportRecord(Hex.Parse(SliderRecord));
            Settle(slider);
            Assert.IsTrue(slider.IsCalibrated);

            fixture.Chip.Unplug();
            Settle(slider);
            fixture.Chip.Traits.SerialNumber = 7;
            fixture.Chip.Plug();
            Settle(slider);
            Assert.AreEqual((int)PositionStatus.Uncalibrated, (int)slider.Reading.Status);
        }

        [TestMethod]
        public void ADamagedRecordChangesNothing()
        {
            Slider slider = new(new Fixture().Sensor);
            for (int i = 0; i < SliderRecord.Length / 2; i++)
            {
                byte[] bytes = Hex.Parse(SliderRecord);
                bytes[i] ^= (byte)(1 << (i % 8));
                Expect.Throws(typeof(ArgumentException), () => slider.ImportRecord(bytes));
            }

            // These have sound CRCs: one is short, and one has no travel.
            Expect.Throws(typeof(ArgumentException), () => slider.ImportRecord(RecordBytes.From(Record.Pack(RecordKind.Linear, 0, new[] { 1, 1, 1, 1, 1 }))));
            Expect.Throws(typeof(ArgumentException), () => slider.ImportRecord(RecordBytes.From(Record.Pack(RecordKind.Linear, 0, new int[18]))));
            Assert.IsFalse(slider.IsCalibrated);
        }

        [TestMethod]
        public void RandomDataIsRefusedOrGivesNumbers()
        {
            int state = 1;
            int Next()
            {
                state = ((state * 75) + 74) % 65_537;
                return state % 7 == 0 ? 0 : state % 7 == 1 ? 0x8000 : state & 0xFFFF;
            }

            int opened = 0;
            for (int round = 0; round < 200; round++)
            {
                int[] data = new int[round % 10 == 0 ? Next() % 18 : 18];
                for (int i = 0; i < data.Length; i++)
                {
                    data[i] = Next();
                }

                double x = 2 * Record.ToSigned(Next());
                double y = 2 * Record.ToSigned(Next());
                double z = 2 * Record.ToSigned(Next());
                SliderMap slider = SliderMap.Read(Record.Pack(RecordKind.Linear, round % 4, data));
                StickMap stick = StickMap.Read(data);
                if (slider != null && slider.Locate(x, y, z) <= PositionStatus.Beyond)
                {
                    Expect.Between(-1e6, 1e6, slider.Millimetres);
                    opened++;
                }

                if (stick != null && stick.Locate(x, y, z, 25) == PositionStatus.Ok)
                {
                    Expect.Between(-100, 100, stick.X + stick.Y + stick.Rise);
                    opened++;
                }
            }

            Expect.Between(20, 300, opened);
        }

        private static Fixture Holding(string record, IField field)
        {
            Fixture fixture = new(field: field);
            for (int i = 0; i < record.Length / 4; i++)
            {
                fixture.Memory.Preload(0x0A + i, Convert.ToInt32(record.Substring(4 * i, 4), 16));
            }

            return fixture;
        }

        private static void Settle(PositionSensor sensor)
        {
            for (int i = 0; i < 10; i++)
            {
                sensor.Update();
            }
        }
    }
}
