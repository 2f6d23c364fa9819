using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Settings
{
    [TestClass]
    public class ScaleTests
    {
        // Nanotesla for each count at RES 0, XY then Z: datasheet table 17, table 18, and table 17 with note 11.
        [DataRow(0, 751, 1210, 787, 1267, 981, 1581)]
        [DataRow(1, 601, 968, 629, 1014, 785, 1265)]
        [DataRow(2, 451, 726, 472, 760, 589, 949)]
        [DataRow(3, 376, 605, 393, 634, 491, 791)]
        [DataRow(4, 300, 484, 315, 507, 393, 632)]
        [DataRow(5, 250, 403, 262, 422, 327, 527)]
        [DataRow(6, 200, 323, 210, 338, 262, 422)]
        [DataRow(7, 150, 242, 157, 253, 196, 316)]
        public void ACountIsAsLargeAsTheDatasheetSays(int gain, int xy, int z, int compensatedXy, int compensatedZ, int twoPhaseXy, int twoPhaseZ)
        {
            for (int resolution = 0; resolution < 4; resolution++)
            {
                ExpectCount(ScaleOf((gain << 4) | 0xC, 0, resolution), xy << resolution, z << resolution);
                ExpectCount(ScaleOf((gain << 4) | 0xC, 0x0400, resolution), compensatedXy << resolution, compensatedZ << resolution);
                ExpectCount(ScaleOf(gain << 4, 0, resolution), twoPhaseXy << resolution, twoPhaseZ << resolution);
            }
        }

        // Datasheet table 21.
        [DataRow(0, false, 0x7FFF, 32767)]
        [DataRow(0, false, 0x8000, -32768)]
        [DataRow(1, false, 0x0000, 0)]
        [DataRow(1, false, 0xFFFE, -2)]
        [DataRow(2, false, 0xD5F0, 22000)]
        [DataRow(2, false, 0x2A10, -22000)]
        [DataRow(3, false, 0x6AF8, 11000)]
        [DataRow(3, false, 0x1508, -11000)]
        [DataRow(0, true, 0x0000, -32768)]
        [DataRow(1, true, 0x8001, 1)]
        public void AWordIsDecodedByResolutionAndCompensation(int resolution, bool compensated, int word, int counts) =>
            Assert.AreEqual(counts, ScaleOf(0x007C, compensated ? 0x0400 : 0, resolution).ToCounts(1, word));

        // At gain 7, where a count of RES 0 is 0.15 µT. The ADC ends at 88,000 of them, and RES 0 and 1 wrap before that.
        [DataRow(0, -300, 0x10000 - 2000)]
        [DataRow(0, 12_000, 80_000 - 0x10000)]
        [DataRow(1, 20_000, 44_000)]
        [DataRow(1, -20_000, 0x10000 - 44_000)]
        [DataRow(2, 600, 0x8000 + 1000)]
        [DataRow(3, -20_000, 0x4000 - 11_000)]
        public void TheWordForAFieldClipsAndWraps(int resolution, int microtesla, int word) =>
            Expect.Near(word, ScaleOf(0x007C, 0, resolution).ToWord(1, microtesla), 1);

        [DataRow(0, 32767)]
        [DataRow(1, 32767)]
        [DataRow(2, 21500)]
        [DataRow(3, 10750)]
        public void ClippingBeginsJustBeforeTheEndOfTheRange(int resolution, int limit)
        {
            Scale scale = ScaleOf(0x007C, 0, resolution);

            Assert.IsTrue(scale.IsClipped(2, limit) && scale.IsClipped(2, -limit));
            Assert.IsFalse(scale.IsClipped(2, limit - 1) || scale.IsClipped(2, 1 - limit));
        }

        [DataRow(0xB668, 35)]
        [DataRow(0xB668 + 4068, 125)]
        [DataRow(0xB668 - 3390, -40)]
        public void TheTemperatureHas45Point2CountsForEachKelvin(int word, int celsius) =>
            Expect.Near(celsius, ScaleOf(0x007C, 0, 0).ToCelsius(word), 1e-6);

        private static Scale ScaleOf(int word0, int word1, int resolution) => new(new Mlx90393Settings(new[] { word0, word1, resolution * 0x02A0 }), 0xB668);

        private static void ExpectCount(Scale scale, int xy, int z)
        {
            Expect.Field(xy, 1000 * scale.PerCount[0]);
            Expect.Field(xy, 1000 * scale.PerCount[1]);
            Expect.Field(z, 1000 * scale.PerCount[2]);
        }
    }
}
