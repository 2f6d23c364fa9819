using System;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Storage;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>The framing and the storage that all uses share. The CRCs here were worked out with Python's binascii.crc_hqx.</summary>
    [TestClass]
    public class RecordStoreTests
    {
        // Flags 0xA5 and the data 1, 2, 3, 4, 5, −1; and flags 0 with the data 1 to 18.
        private const string Slider = "524F12A50001000200030004A1FC0B080005FFFF";
        private const string Stick = "524F2E0000010002000300046B78C6C900050006000700080009000A000B000C000D000E000F001000110012";

        [TestMethod]
        public void FramesTheDataAsDocumented()
        {
            int[] data = new int[Record.MostData];
            for (int i = 0; i < data.Length; i++)
            {
                data[i] = i + 1;
            }

            Assert.AreEqual(Stick, Hex.Format(RecordBytes.From(Record.Pack(RecordKind.Joystick, 0, data))));
            CollectionAssert.AreEqual(data, Parse(Stick, RecordKind.Joystick).Unpack());

            Assert.AreEqual(Slider, Hex.Format(RecordBytes.From(Record.Pack(RecordKind.Linear, 0xA5, new[] { 1, 2, 3, 4, 5, -1 }))));
            Record slider = Parse(Slider, RecordKind.Linear);
            Assert.IsTrue(slider.Flags == 0xA5 && slider.Unpack().Length == 6 && Record.ToSigned(slider.Unpack()[5]) == -1);
        }

        [TestMethod]
        public void NoFlippedBitGoesUnnoticed()
        {
            int[] words = Parse(Stick, RecordKind.Joystick).Words;
            for (int bit = 0; bit < 16 * words.Length; bit++)
            {
                words[bit / 16] ^= 1 << (bit % 16);
                Assert.AreEqual((int)(bit < 16 ? RecordState.Foreign : RecordState.Damaged), (int)new Record(words).State);
                words[bit / 16] ^= 1 << (bit % 16);
            }
        }

        [TestMethod]
        public void AnotherUsesRecordIsNotUsedAndNeedsForce()
        {
            Spindle spindle = new(0);
            int[] words = Parse(Slider, RecordKind.Linear).Words;
            for (int i = 0; i < words.Length; i++)
            {
                spindle.Fixture.Memory.Preload(0x0A + i, words[i]);
            }

            spindle.Read();
            Assert.IsTrue(spindle.Encoder.RecordState == RecordState.OtherUse && spindle.Encoder.Calibration == null);
            Assert.Contains("another use", Expect.Throws(typeof(ArgumentException), () => spindle.Encoder.ImportRecord(Hex.Parse(Slider))).Message);
            Assert.Contains("slider's record", Expect.Throws(typeof(InvalidOperationException), () => spindle.Encoder.Save()).Message);
            Assert.AreEqual(0, spindle.Fixture.Memory.StoreCount);

            spindle.Encoder.Save(force: true);
            Assert.IsTrue(spindle.Encoder.RecordState == RecordState.Valid && spindle.Fixture.Memory.GetNvram(0x12) == 0);
        }

        [TestMethod]
        public void AUserWordThatAResetHasUndoneFailsOneSave()
        {
            Spindle spindle = new(0);
            spindle.Read();
            spindle.Fixture.Sensor.WriteRegister(0x1F, 7);
            spindle.Fixture.ResetChip();
            spindle.Read(10);

            Assert.Contains("0x1F was lost", Expect.Error(Mlx90393Error.ChipReset, () => spindle.Encoder.Save()).Message);
            Assert.AreEqual(0, spindle.Fixture.Memory.StoreCount);

            spindle.Encoder.Save();
            Assert.AreEqual(7, spindle.Fixture.Memory.GetNvram(0x1F));
        }

        [TestMethod]
        public void AUserWordThatWasDiscardedOnPurposeIsNotMissed()
        {
            Fixture f = Fixture.Started();
            f.Sensor.WriteRegister(0x1F, 7);
            f.Sensor.Reset();
            f.Sensor.Store();
            f.Sensor.WriteRegister(0x1F, 7);
            f.Sensor.Recall();
            f.Sensor.Store();

            Assert.AreEqual(0, f.Memory.GetNvram(0x1F));
        }

        [TestMethod]
        public void AUserWordDoesNotPassToAnotherSensor()
        {
            Spindle spindle = new(0);
            spindle.Read();
            spindle.Fixture.Sensor.WriteRegister(0x1F, 7);
            spindle.Fixture.Chip.Traits.SerialNumber = 5;
            spindle.Fixture.ResetChip();
            spindle.Read(10);

            spindle.Encoder.Save();

            Assert.AreEqual(0, spindle.Fixture.Memory.GetNvram(0x1F));
        }

        [TestMethod]
        public void ARecordThatTheNvramKeptInPartIsReportedAsDamaged()
        {
            Spindle spindle = new(0);
            spindle.Read();
            spindle.Fixture.Memory.Stored += () => spindle.Fixture.Memory.Preload(0x11, 0);

            Assert.Contains("damaged", Expect.Error(Mlx90393Error.VerificationFailed, () => spindle.Encoder.Save()).Message);
            Assert.IsTrue(spindle.Encoder.RecordState == RecordState.Damaged);
        }

        private static Record Parse(string hex, RecordKind kind) => RecordBytes.Parse(Hex.Parse(hex), kind);
    }
}
