using Mlx90393.Nano.Rotary;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>From gain 0, 3,000 counts become 15,000 at gain 7, and 6,000 become 15,000 at gain 4.</summary>
    [TestClass]
    public class GainControlTests
    {
        [TestMethod]
        public void TheFirstGainComesWithinAFewMilliseconds()
        {
            GainControl control = new();
            for (int start = 0; start <= 50_000; start += 50_000)
            {
                Assert.IsFalse(Add(control, 6000, start) || Add(control, 3000, start + 2999));
                Assert.IsTrue(Add(control, 3000, start + 3000) && control.Gain == Gain.Level4);

                Add(control, 17_000, start + 7000);
                control.Restart();
                Assert.IsTrue(control.Gain == Gain.Level0);
            }
        }

        [TestMethod]
        public void TheRangeWidensAtOnce()
        {
            GainControl control = AtGain4();

            Assert.IsFalse(Add(control, 18_000, 20_000));
            Assert.IsTrue(Add(control, 18_001, 30_000) && control.Gain == Gain.Level3);
        }

        [TestMethod]
        public void TheRangeNarrowsOnlyToThePeakOfAWholeWindow()
        {
            GainControl control = AtGain4();

            Assert.IsFalse(Add(control, 15_000, 20_000) || Add(control, 7000, 310_000) || Add(control, 7000, 609_999));
            Assert.IsTrue(Add(control, 100, 610_000) && control.Gain == Gain.Level7);
        }

        private static GainControl AtGain4()
        {
            GainControl control = new();
            Add(control, 6000, 0);
            Add(control, 6000, 10_000);
            return control;
        }

        private static bool Add(GainControl control, double counts, int time) => control.Add(counts * counts, time);
    }
}
