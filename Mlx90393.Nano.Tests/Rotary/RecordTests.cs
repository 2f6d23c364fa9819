using System;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>The CRCs here were worked out with Python's binascii.crc_hqx.</summary>
    [TestClass]
    public class RecordTests
    {
        private const string Example = "524F01030640F9C00BB803E840006C2B";

        [TestMethod]
        public void WritesTheDocumentedExample() =>
            CollectionAssert.AreEqual(Words(Example), RotaryRecord.Encode(new Calibration(400, -400, 1.03, 1), 90, Direction.Clockwise));

        [DataRow(Example, (int)RecordState.Valid)]
        [DataRow("00000000000000000000000000000000", (int)RecordState.Blank)]
        [DataRow("FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF", (int)RecordState.Blank)]
        [DataRow("00000000000000000000000000000001", (int)RecordState.Foreign)]
        [DataRow("12341234123412341234123412341234", (int)RecordState.Foreign)]
        [DataRow("524F01030640F9C00000000000000000", (int)RecordState.Damaged)]
        [DataRow("524F0200000000000000000000002F88", (int)RecordState.Newer)]
        [DataRow("524F0000000000000000000000002962", (int)RecordState.Damaged)]
        [DataRow("524F0102000000008000000000005E84", (int)RecordState.Damaged)]
        public void TellsWhatTheWordsAre(string hex, int state) => Assert.AreEqual(state, (int)new RotaryRecord(Words(hex)).State);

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
        public void NoFlippedBitGoesUnnoticed()
        {
            for (int bit = 0; bit < 16 * RotaryRecord.Length; bit++)
            {
                int[] words = Words(Example);
                words[bit / 16] ^= 1 << (bit % 16);
                ExpectUnused(new RotaryRecord(words));
            }
        }

        [TestMethod]
        public void RandomRecordsComeBackAndRandomDamageDoesNot()
        {
            Random random = new(1);
            for (int i = 0; i < 300; i++)
            {
                Calibration written = new(Draw(random, 8000), Draw(random, 8000), 1 + Draw(random, 0.25), Draw(random, 10));
                double zero = Draw(random, 179);
                int[] words = RotaryRecord.Encode(written, zero, (Direction)(i % 2));
                RotaryRecord read = new(words);
                Expect.Near(written.OffsetX, read.Calibration.OffsetX, 0.126);
                Expect.Near(written.OffsetY, read.Calibration.OffsetY, 0.126);
                Expect.Near(written.GainRatio, read.Calibration.GainRatio, 0.0000051);
                Expect.Near(written.NonOrthogonality, read.Calibration.NonOrthogonality, 0.00051);
                Expect.Near(0, Angles.Shortest(read.Zero - zero), 0.0028);
                Assert.AreEqual(i % 2, (int)read.Direction);

                // A CRC-16 catches any damage within one word.
                words[random.Next(words.Length)] ^= 1 + random.Next(0xFFFF);
                ExpectUnused(new RotaryRecord(words));

                for (int word = i % 3; word < words.Length; word++)
                {
                    words[word] = random.Next(0x10000);
                }

                ExpectUnused(new RotaryRecord(words));
            }
        }

        private static double Draw(Random random, double limit) => limit * ((2 * random.NextDouble()) - 1);

        private static void ExpectUnused(RotaryRecord record) =>
            Assert.IsTrue(record.State != RecordState.Valid && record.Calibration == null && record.Zero == 0 && record.Direction == Direction.Counterclockwise);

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
