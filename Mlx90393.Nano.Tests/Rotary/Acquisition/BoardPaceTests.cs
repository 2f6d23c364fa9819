using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    /// <summary>What the encoder makes of the speed of a board, and of its pauses.</summary>
    [TestClass]
    public class BoardPaceTests
    {
        // An attempt reads the clock three times, and times its calls by the last step.
        [TestMethod]
        public void ACollectionDuringOneAttemptDoesNotCount()
        {
            int undisturbed = Board.PaceOf(10).SampleTime;

            Assert.AreEqual(undisturbed, new BoardPace(new FineClock(new ScriptedClock(1, 1, 9000, 1, 1, 320))).SampleTime);
            Assert.AreEqual(undisturbed, new BoardPace(new FineClock(new ScriptedClock(1, 1, 320, 1, 1, 9000))).SampleTime);
        }

        [TestMethod]
        public void ABoardOfHalfTheSpeedTakesTwiceAsLong()
        {
            BoardPace quick = Board.PaceOf(10);
            BoardPace slow = Board.PaceOf(20);

            Assert.IsTrue(slow.PollTime == 2 * quick.PollTime && slow.ReturnTime == 2 * quick.ReturnTime);
            Assert.IsTrue(slow.SampleTime == 2 * quick.SampleTime && slow.InterruptTime == 2 * quick.InterruptTime);
            Assert.IsTrue(quick.PollTime > 10 && quick.ReturnTime > quick.PollTime && quick.SampleTime > quick.InterruptTime);
        }

        [TestMethod]
        public void APauseStandsOutAndASlowerBusBecomesUsual()
        {
            PauseDetector pauses = new();
            Assert.IsTrue(pauses.Excess(500) <= 0 && pauses.Excess(510) <= 0);
            Expect.Near(3000, pauses.Excess(3510), 25);
            Assert.IsTrue(pauses.Excess(500) <= 0 && pauses.Usual == 500);

            for (int i = 0; i < 4; i++)
            {
                Assert.IsTrue(pauses.Excess(600) > 0);
            }

            Assert.IsTrue(pauses.Excess(600) <= 0 && pauses.Usual == 600);
        }
    }
}
