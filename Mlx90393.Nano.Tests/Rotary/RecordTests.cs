using System;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Storage;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>The CRCs here were worked out with Python's binascii.crc_hqx.</summary>
    [TestClass]
    public class RecordTests
    {
        // The examples of docs/development/record-formats.md. Sensors hold such records, so never change them.
        private const string Format1 = "524F01030640F9C00BB803E840006C2B";
        private const string Format2 = "524F021F0640F9C0CBEB1F404000CA38000A00141170010000FA05DCFF0600640000000000000000FFFFAB95";
        private const string Format4 = "524F04010640F9C0CBEB1F4059EF726B400027100190FF06";
        private const string FormatE = "524F0E1F0640F9C0CBEB1F40D97CC12C4000271001F403E89B5800FA05DCFF0600640000000000000000FFFF";

        [TestMethod]
        public void WritesTheDocumentedExamples()
        {
            CollectionAssert.AreEqual(Words(Format1), RotaryRecord.Encode(new Calibration(400, -400, 1.03, 1), 90, Direction.Clockwise, new FieldLimits(), 0).Words);

            Harmonics harmonics = new(new[] { 1.5, -0.25, 0.1, 0, 0, 0, 0, -0.001 });
            Calibration calibration = new(400, -400, 0.5, 20, Channels.X | Channels.Z, harmonics);
            CollectionAssert.AreEqual(Words(Format2), RotaryRecord.Encode(calibration, 90, Direction.Clockwise, new FieldLimits(10, 20, 70_000), 0.5).Words);

            calibration = calibration.WithStrength(20_000, harmonics.Ripple);
            CollectionAssert.AreEqual(Words(FormatE), RotaryRecord.Encode(calibration, 90, Direction.Clockwise, new FieldLimits(500, 1000, 70_004), 0.5).Words);

            calibration = new Calibration(400, -400, 0.5, 20).WithStrength(20_000, new Phasor(0.04, -0.025));
            CollectionAssert.AreEqual(Words(Format4), RotaryRecord.Encode(calibration, 90, Direction.Clockwise, new FieldLimits(), 0).Words);
        }

        [TestMethod]
        public void ReadsTheExamplesThatHoldAStrength()
        {
            RotaryRecord record = Read(Words(Format4));
            Assert.IsTrue(record.Limits == null && record.Direction == Direction.Clockwise && record.Calibration.Radius == 20_000 && record.Calibration.OffsetY == -400);
            Expect.Near(90, record.Zero, 1e-9);
            Expect.Near(-0.025, record.Calibration.Ripple.Y, 1e-9);

            record = Read(Words(FormatE));
            Assert.IsTrue(record.Limits.NoMagnet == 500 && record.Limits.Weak == 1000 && record.Limits.Strong == 70_000 && record.Hysteresis == 0.5);
            Assert.IsTrue(record.Calibration.Axes == (Channels.X | Channels.Z));
            Expect.Near(1.5 + 0.1, record.Calibration.Linearize(0), 1e-6);
            Expect.Near(1.5 * Math.PI / 180, record.Calibration.Ripple.Y, 1e-6);
        }

        [TestMethod]
        public void TakesNoMoreWordsThanItNeeds()
        {
            Harmonics harmonics = new(new double[Harmonics.Terms]);
            Row(null, new FieldLimits(), 0, 8);
            Row(new Calibration(0, 0, 0.5, 0), new FieldLimits(), 0, 9);
            Row(new Calibration(0, 0, 1, 0, Channels.Y | Channels.Z), new FieldLimits(), 0, 9);
            Row(null, new FieldLimits(), 1, 14);
            Row(null, new FieldLimits(noMagnet: 2001), 0, 14);
            Row(null, new FieldLimits(weak: 2001), 0, 14);
            Row(new Calibration(0, 0, 1, 0), new FieldLimits(strong: int.MaxValue), 0, 14);
            Row(new Calibration(0, 0, 1, 0, Channels.XY, harmonics), new FieldLimits(), 0, 17);

            static void Row(Calibration calibration, FieldLimits limits, double hysteresis, int length) => Table.Row(limits.Weak, length).Check(() =>
            {
                int[] words = RotaryRecord.Encode(calibration, 0, Direction.Counterclockwise, limits, hysteresis).Words;
                RotaryRecord record = Read(words);
                Assert.IsTrue(words.Length == length && Record.LengthOf(words) == length && words[1] >> 8 == (length == 8 ? 1 : 2));
                Assert.IsTrue(record.State == RecordState.Valid && (record.Calibration == null) == (calibration == null) && (record.Limits != null) == (length == 14));
                Assert.IsTrue(limits.Strong < int.MaxValue || record.Limits.Strong == 0xFFFFF);
            });
        }

        [TestMethod]
        public void TellsWhatTheWordsAre()
        {
            Row(Format1, RecordState.Valid);
            Row(Format2, RecordState.Valid);
            Row("00000000000000000000000000000000", RecordState.Blank);
            Row("FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF", RecordState.Blank);
            Row("00000000000000000000000000000000" + "1234", RecordState.Blank);
            Row("00000000000000000000000000000001", RecordState.Foreign);
            Row("0000FFFF000000000000000000000000", RecordState.Foreign);
            Row("12341234123412341234123412341234", RecordState.Foreign);
            Row("524F01030640F9C00000000000000000", RecordState.Damaged);
            Row("524F0000000000000000000000002962", RecordState.Damaged);
            Row("524F0102000000008000000000005E84", RecordState.Damaged);
            Row("524F0300000000000000000000002CFD", RecordState.Newer);
            Row("524FFFFF0001000200030004000544EC", RecordState.Newer);
            Row("524F01FC00000000000000000000EBE6", RecordState.Valid);
            Row("524F0200000000000000000000002F882F88", RecordState.Valid);

            // Sound CRCs, but no such plane, gain ratio, curve, limits or hysteresis.
            Row("524F023200000000000000000000707C707C", RecordState.Damaged);
            Row("524F0202000000007D000000000084E484E4", RecordState.Damaged);
            Row("524F020A000000000000000000002DB5000000000000000000000000000023283B7A", RecordState.Damaged);
            Row("524F0204000000000000000000007ECF0001000100010000AFC8325D", RecordState.Valid);
            Row("524F0204000000000000000000007ECF000000010001000000008C7A", RecordState.Damaged);
            Row("524F0204000000000000000000007ECF00020001000200000000A4CF", RecordState.Damaged);
            Row("524F0204000000000000000000007ECF00010002000100000000BFDB", RecordState.Damaged);
            Row("524F0204000000000000000000007ECF0001000100010000AFC9227C", RecordState.Damaged);

            // No strength, a ripple as large as the field, and too few words for harmonics.
            Row("524F04010640F9C0CBEB1F40A0FCF960400000000190FF06", RecordState.Damaged);
            Row("524F04010640F9C0CBEB1F407E0970F240002710270F0000", RecordState.Damaged);
            Row("524F04090640F9C0CBEB1F40B34BDAF24000271000000000", RecordState.Damaged);

            static void Row(string hex, RecordState state) => Table.Row(hex).Check(() => Assert.AreEqual((int)state, (int)Read(Words(hex)).State));
        }

        [TestMethod]
        public void NoFlippedBitGoesUnnoticed()
        {
            foreach (string example in new[] { Format1, Format2, Format4, FormatE })
            {
                int[] words = Words(example);
                for (int bit = 0; bit < 16 * words.Length; bit++)
                {
                    words[bit / 16] ^= 1 << (bit % 16);
                    ExpectUnused(words);
                    words[bit / 16] ^= 1 << (bit % 16);
                }
            }
        }

        // As when the power fails while one record replaces another.
        [TestMethod]
        public void TheStartOfOneRecordWithTheEndOfAnotherIsNotUsed()
        {
            Calibration other = new(1, 2, 3, 4, Channels.XY, new Harmonics(new double[] { 1, 1, 1, 1, 1, 1, 1, 1 }));
            int[] words = RotaryRecord.Encode(other, 5, Direction.Clockwise, new FieldLimits(1, 2, 3), 4).Words;
            int[] example = Words(Format2);
            for (int i = 1; i < words.Length - 1; i++)
            {
                words[i] = example[i];
                ExpectUnused(words);
            }
        }

        [TestMethod]
        public void RandomRecordsComeBackAndRandomDamageDoesNot()
        {
            Random random = new(1);
            for (int i = 0; i < 240; i++)
            {
                bool slight = i % 4 == 0;
                double reach = i % 4 < 2 ? 8000 : i % 4 == 2 ? 32_000 : 120_000;
                Calibration written = slight
                    ? new(Draw(random, reach), Draw(random, reach), 1 + Draw(random, 0.25), Draw(random, 10))
                    : new(Draw(random, reach), Draw(random, reach), 3 + Draw(random, 2.8), Draw(random, 71), new Plane(i % 3).Axes, i % 5 < 2 ? null : DrawHarmonics(random));
                FieldLimits limits = slight || i % 7 < 3 ? new() : new(1 + random.Next(300_000), 300_000 + random.Next(300_000), 600_000 + random.Next(300_000));
                double hysteresis = limits.AreDefault ? 0 : 45 + Draw(random, 45);
                double zero = Draw(random, 179);
                int[] words = RotaryRecord.Encode(written, zero, (Direction)(i / 4 % 2), limits, hysteresis).Words;

                RotaryRecord read = Read(words);
                Expect.Near(written.OffsetX, read.Calibration.OffsetX, reach / 59_000);
                Expect.Near(written.OffsetY, read.Calibration.OffsetY, reach / 59_000);
                Expect.Near(1, read.Calibration.GainRatio / written.GainRatio, slight ? 0.000007 : 0.00006);
                Expect.Near(written.NonOrthogonality, read.Calibration.NonOrthogonality, slight ? 0.00051 : 0.00126);
                Expect.Near(written.Linearize(zero), read.Calibration.Linearize(zero), 0.003);
                Expect.Near(0, Angles.Shortest(read.Zero - zero), 0.0028);
                Expect.Near(hysteresis, read.Hysteresis, 0.00101);
                FieldLimits readLimits = read.Limits ?? new();
                Assert.IsTrue(readLimits.NoMagnet == limits.NoMagnet && readLimits.Weak == limits.Weak && readLimits.Strong == limits.Strong);
                Assert.IsTrue((int)read.Direction == i / 4 % 2 && read.Calibration.Axes == written.Axes);

                // A CRC-16 catches any damage within one word.
                words[random.Next(words.Length)] ^= 1 + random.Next(0xFFFF);
                ExpectUnused(words);

                for (int word = i % 3; word < words.Length; word++)
                {
                    words[word] = random.Next(0x10000);
                }

                ExpectUnused(words);
            }
        }

        // With sound CRCs, any words get as far as their meaning.
        [TestMethod]
        public void AnyWordsGiveAnAngleThatRisesOrAreNotUsed()
        {
            Random random = new(2);
            int used = 0;
            for (int i = 0; i < 300; i++)
            {
                int[] words = new int[22];
                for (int word = 2; word < words.Length; word++)
                {
                    words[word] = ((random.Next(0x10000) - 0x8000) >> random.Next(8)) & 0xFFFF;
                }

                words[0] = 0x524F;
                words[1] = 0x100 + random.Next(0x200);
                Seal(words, 7);
                Seal(words, Record.LengthOf(words) - 1);
                Calibration calibration = Read(words).Calibration;
                used += calibration == null ? 0 : 1;
                for (int degrees = 0; calibration != null && degrees < 360; degrees += 15)
                {
                    Expect.Between(5, 25, calibration.Linearize(degrees + 15) - calibration.Linearize(degrees));
                    Expect.Between(-215, 215, CalibrationBench.AngleOf(calibration, degrees, 9000, -degrees));
                }
            }

            Expect.Between(20, 150, used);
        }

        private static void Seal(int[] words, int index)
        {
            int crc = 0xFFFF;
            for (int i = 0; i < index; i += i == 6 ? 2 : 1)
            {
                crc ^= words[i];
                for (int bit = 0; bit < 16; bit++)
                {
                    crc = ((crc << 1) ^ ((crc & 0x8000) != 0 ? 0x1021 : 0)) & 0xFFFF;
                }
            }

            words[index] = crc;
        }

        private static double Draw(Random random, double limit) => limit * ((2 * random.NextDouble()) - 1);

        private static Harmonics DrawHarmonics(Random random)
        {
            double[] amplitudes = new double[Harmonics.Terms];
            for (int i = 0; i < amplitudes.Length; i++)
            {
                amplitudes[i] = Draw(random, 2);
            }

            return new Harmonics(amplitudes);
        }

        private static void ExpectUnused(int[] words)
        {
            RotaryRecord record = Read(words);
            Assert.IsTrue(record.State != RecordState.Valid && record.Calibration == null && record.Limits == null);
            Assert.IsTrue(record.Zero == 0 && record.Hysteresis == 0 && record.Direction == Direction.Counterclockwise);
        }

        /// <summary>Reads the words as from a sensor whose other words are blank.</summary>
        private static RotaryRecord Read(int[] words)
        {
            int[] all = new int[22];
            Array.Copy(words, all, words.Length);
            return new RotaryRecord(new Record(all));
        }

        private static int[] Words(string hex)
        {
            byte[] bytes = Hex.Parse(hex);
            int[] words = new int[bytes.Length / 2];
            for (int i = 0; i < words.Length; i++)
            {
                words[i] = (bytes[2 * i] << 8) | bytes[(2 * i) + 1];
            }

            return words;
        }
    }
}
