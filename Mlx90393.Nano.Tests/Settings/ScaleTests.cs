using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Settings
{
    [TestClass]
    public class ScaleTests
    {
        [TestMethod]
        public void ACountIsAsLargeAsTheDatasheetSays()
        {
            // Nanotesla for each count at RES 0, XY then Z: datasheet table 17, table 18, and table 17 with note 11.
            Row(0, 751, 1210, 787, 1267, 981, 1581);
            Row(1, 601, 968, 629, 1014, 785, 1265);
            Row(2, 451, 726, 472, 760, 589, 949);
            Row(3, 376, 605, 393, 634, 491, 791);
            Row(4, 300, 484, 315, 507, 393, 632);
            Row(5, 250, 403, 262, 422, 327, 527);
            Row(6, 200, 323, 210, 338, 262, 422);
            Row(7, 150, 242, 157, 253, 196, 316);

            static void Row(int gain, int xy, int z, int compensatedXy, int compensatedZ, int twoPhaseXy, int twoPhaseZ) =>
                Table.Row(gain, xy, z, compensatedXy, compensatedZ, twoPhaseXy, twoPhaseZ).Check(() =>
                {
                    for (int resolution = 0; resolution < 4; resolution++)
                    {
                        ExpectCount(ScaleOf((gain << 4) | 0xC, 0, resolution), xy << resolution, z << resolution);
                        ExpectCount(ScaleOf((gain << 4) | 0xC, 0x0400, resolution), compensatedXy << resolution, compensatedZ << resolution);
                        ExpectCount(ScaleOf(gain << 4, 0, resolution), twoPhaseXy << resolution, twoPhaseZ << resolution);
                    }
                });
        }

        [TestMethod]
        public void AWordIsDecodedByResolutionAndCompensation()
        {
            // Datasheet table 21.
            Row(0, false, 0x7FFF, 32767);
            Row(0, false, 0x8000, -32768);
            Row(1, false, 0x0000, 0);
            Row(1, false, 0xFFFE, -2);
            Row(2, false, 0xD5F0, 22000);
            Row(2, false, 0x2A10, -22000);
            Row(3, false, 0x6AF8, 11000);
            Row(3, false, 0x1508, -11000);
            Row(0, true, 0x0000, -32768);
            Row(1, true, 0x8001, 1);

            static void Row(int resolution, bool compensated, int word, int counts) =>
                Table.Row(resolution, compensated, word, counts).Check(() =>
                {
                    Scale scale = ScaleOf(0x007C, compensated ? 0x0400 : 0, resolution);
                    Sample sample = new() { Axes = Channels.Y };
                    scale.Decode(Reply(word), sample);
                    Expect.Near(counts, sample.Y / scale.Y.PerCount, 1e-6);
                });
        }

        [TestMethod]
        public void ClippingBeginsJustBeforeTheEndOfTheRange()
        {
            Row(0, 32767);
            Row(1, 32767);
            Row(2, 21500);
            Row(3, 10750);

            static void Row(int resolution, int limit) => Table.Row(resolution, limit).Check(() =>
            {
                AxisScale z = ScaleOf(0x007C, 0, resolution).Z;

                Assert.IsTrue(z.IsClipped(limit * z.PerCount) && z.IsClipped(-limit * z.PerCount));
                Assert.IsFalse(z.IsClipped((limit - 1) * z.PerCount) || z.IsClipped((1 - limit) * z.PerCount));
            });
        }

        [TestMethod]
        public void TheTemperatureHas45Point2CountsForEachKelvin()
        {
            Row(0xB668, 35);
            Row(0xB668 + 4068, 125);
            Row(0xB668 - 3390, -40);

            static void Row(int word, int celsius) => Table.Row(word, celsius).Check(() =>
                Expect.Near(celsius, ScaleOf(0x007C, 0, 0).ToCelsius(Reply(word)), 1e-6));
        }

        private static byte[] Reply(int word) => new byte[] { 0, (byte)(word >> 8), (byte)word };

        private static Scale ScaleOf(int word0, int word1, int resolution) => new(new Mlx90393Settings(new[] { word0, word1, resolution * 0x02A0 }), 0xB668);

        private static void ExpectCount(Scale scale, int xy, int z)
        {
            Expect.Field(xy, 1000 * scale.X.PerCount);
            Expect.Field(xy, 1000 * scale.Y.PerCount);
            Expect.Field(z, 1000 * scale.Z.PerCount);
        }
    }
}
