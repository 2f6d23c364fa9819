using System;
using Mlx90393.Nano.Protocol;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Settings
{
    [TestClass]
    public class TimingTests
    {
        [TestMethod]
        public void AllFourChannelsTakeTheDatasheetsTime()
        {
            // Datasheet table 19, for OSR 0 to 3. It was not updated with the formula of table 8, and is 448 µs short throughout.
            Row(0, 1270, 1840, 3000, 5300);
            Row(1, 1460, 2230, 3760, 6840);
            Row(2, 1840, 3000, 5300, 9910);
            Row(3, 2610, 4530, 8370, 16050);
            Row(4, 4150, 7600, 14520, 28340);
            Row(5, 7220, 13750, 26800, 52920);
            Row(6, 13360, 26040, 51380, 102070);
            Row(7, 25650, 50610, 100530, 200370);

            static void Row(int filter, int osr0, int osr1, int osr2, int osr3) => Table.Row(filter, osr0, osr1, osr2, osr3).Check(() =>
            {
                int[] table = { osr0, osr1, osr2, osr3 };
                for (int osr = 0; osr < 4; osr++)
                {
                    Expect.Near(table[osr] + 448, Settings(0, (filter << 2) | osr).GetConversionMicroseconds(Channels.All), 5);
                }
            });
        }

        [TestMethod]
        public void OnlyWhatIsConvertedTakesTime()
        {
            // At filter 2, an axis takes 67 + 64 × 6 = 451 µs, and the temperature 67 + 192 × 2^OSR2.
            Row(0x0000, 0x0008, 2, 680 + 451);
            Row(0x0000, 0x0008, 12, 680 + 902);
            Row(0x0000, 0x0008, 1, 680 + 259);
            Row(0x0000, 0x1808, 1, 680 + 1603);
            Row(0x0000, 0x1808, 14, 680 + 1353);
            Row(0x0400, 0x0008, 8, 680 + 451 + 259);

            static void Row(int word1, int word2, int channels, int microseconds) =>
                Table.Row(word1, word2, channels, microseconds).Check(() =>
                    Assert.AreEqual(microseconds, Settings(word1, word2).GetConversionMicroseconds((Channels)channels)));
        }

        [TestMethod]
        public void ThePeriodDependsOnTheModeAndTheInterval()
        {
            Row(0x80, 0, 100 + 902);
            Row(0x40, 0, 100 + 902);
            Row(0x80, 3, 460 + 902 + 60_000);
            Row(0x40, 3, 680 + 902 + 60_000);
            Row(0x20, 3, 680 + 902);

            static void Row(int mode, int rate, int microseconds) => Table.Row(mode, rate, microseconds).Check(() =>
                Assert.AreEqual(microseconds, Timing.Period(Settings(rate, 0x0008), Channels.XY, (Mode)mode)));
        }

        [TestMethod]
        public void TheMarginsCoverAClockTenPercentOffAndSlowOverheads()
        {
            Row(259);
            Row(202_196);

            static void Row(int conversion) => Table.Row(conversion).Check(() =>
            {
                double slowest = 1.1 * (conversion + (1.2 * 680));
                Expect.Between(slowest, 1.03 * (slowest + 50), Timing.Longest(680 + conversion));
                Expect.Between(0.85 * conversion, 0.9 * conversion, Timing.Shortest(conversion));
            });
        }

        [TestMethod]
        public void NoChannelsHaveNoConversionTime() => Expect.Throws(typeof(ArgumentException), () => Settings(0, 8).GetConversionMicroseconds(Channels.None));

        private static Mlx90393Settings Settings(int word1, int word2) => new(new[] { 0x007C, word1, word2 });
    }
}
