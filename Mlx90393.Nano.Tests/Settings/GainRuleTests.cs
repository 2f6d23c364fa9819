using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Settings
{
    [TestClass]
    public class GainRuleTests
    {
        [TestMethod]
        public void TheGainChangesOnlyOutsideTheBand()
        {
            // A change aims at the highest gain that gives at most 15,500 counts. Counts are 5, 4, 3, 2.5, 2, 5/3, 4/3 and 1 large.
            Row(4, 11_000, 4);
            Row(4, 18_000, 4);
            Row(4, 10_999, 5);
            Row(4, 18_001, 3);
            Row(0, 0, 7);
            Row(0, 3_100, 7);
            Row(0, 3_101, 6);
            Row(0, 10_999, 1);
            Row(0, 22_000, 0);
            Row(1, 22_000, 0);
            Row(7, 21_000, 5);
            Row(7, 100, 7);

            static void Row(int gain, int counts, int next) => Table.Row(gain, counts, next).Check(() =>
                Assert.AreEqual(next, (int)GainRule.Next((Gain)gain, counts)));
        }

        [TestMethod]
        public void AChangeIsNotUndoneByOnePercentOfNoise()
        {
            for (Gain gain = Gain.Level0; gain <= Gain.Level7; gain++)
            {
                for (int counts = 1000; counts <= 22_000; counts += 333)
                {
                    Gain next = GainRule.Next(gain, counts);
                    double then = counts * GainRule.CountSize(gain) / GainRule.CountSize(next);
                    Assert.IsTrue(next == gain || (GainRule.Next(next, 0.99 * then) == next && GainRule.Next(next, 1.01 * then) == next));
                }
            }
        }
    }
}
