using Mlx90393.Nano.Sampling;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Sampling
{
    /// <summary>Each character is a sample, 10 ms after the one before: X is picked, and a dot is not.</summary>
    [TestClass]
    public class RowThinnerTests
    {
        [TestMethod]
        public void PicksSamplesAtTheRate()
        {
            Row(30, "X..X..X..X", "");
            Row(25, "X.X..X.X..X", "");

            // A space is a sample that never came. A short delay is made up for, and a long one is not.
            Row(20, "X   XXX.X", "");
            Row(20, "X         X.X.X", "");
            Row(40, "X         X.X...X", "");

            // The start of a fault is shown at once, and starts a new beat.
            Row(40, "X.X...X..X", "  FFFFF  F");

            static void Row(int milliseconds, string picks, string faults) => Table.Row(milliseconds, picks).Check(() =>
            {
                RowThinner thinner = new(1000 * milliseconds);
                string picked = "";
                for (int i = 0; i < picks.Length; i++)
                {
                    Sample sample = new()
                    {
                        Time = 700_000 + (10_000 * i),
                        Quality = i < faults.Length && faults[i] == 'F' ? SampleQuality.Fault : SampleQuality.Good,
                    };
                    picked += picks[i] == ' ' ? " " : thinner.Picks(sample) ? "X" : ".";
                }

                Assert.AreEqual(picks, picked);
            });
        }
    }
}
