using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class UnwrapperTests
    {
        private const int Interval = 10_000;

        [TestMethod]
        public void FollowsARampBeyondHalfATurnForEachSample()
        {
            Row(1);
            Row(-1);

            static void Row(int sign) => Table.Row(sign).Check(() =>
            {
                Unwrapper unwrapper = new();
                double position = 0;
                for (int i = 1; i <= 30; i++)
                {
                    position += sign * 10 * i;
                    Assert.IsTrue(unwrapper.Add(Angles.Shortest(position), i * Interval) == Step.Sure);
                }

                Expect.Near(position, (360.0 * unwrapper.Turns) + unwrapper.Angle, 1e-6);
            });
        }

        [TestMethod]
        public void ASuddenStepGoesTheShorterWayAndIsAGuessNearHalfATurn()
        {
            Row(20, 10, Step.Sure);
            Row(100, 10, Step.Doubtful);
            Row(-100, 10, Step.Doubtful);
            Row(170, 10, Step.Guessed);

            // A whole turn fits in a long gap, even if the angle has not changed.
            Row(0, 100, Step.Sure);
            Row(60, 100, Step.Guessed);
            Row(0, 500, Step.Guessed);

            static void Row(int degrees, int milliseconds, Step expected) => Table.Row(degrees, milliseconds).Check(() =>
            {
                Unwrapper unwrapper = new();
                unwrapper.Add(0, Interval);
                unwrapper.Add(0, 2 * Interval);
                Assert.AreEqual((int)expected, (int)unwrapper.Add(degrees, (2 * Interval) + (1000 * milliseconds)));
                Expect.Near(degrees, (360.0 * unwrapper.Turns) + unwrapper.Angle, 1e-6);
            });
        }

        // At 6,000 rpm the shaft makes a whole turn for each sample, and only the longer intervals show that it moves.
        [TestMethod]
        public void UnevenIntervalsTellASpeedFromItsAliases()
        {
            Row(0);
            Row(600);
            Row(-4000);
            Row(6000);
            Row(-12_500);

            static void Row(int rpm) => Table.Row(rpm).Check(() =>
            {
                SpeedFinder finder = new();
                double time = 0;
                for (int i = 1; i <= SpeedFinder.Samples; i++)
                {
                    time += i % 4 == 0 ? 1.125 * Interval : Interval;
                    Assert.AreEqual(i == SpeedFinder.Samples, finder.Add(Angles.Shortest(6e-6 * rpm * time), time, 20_000));
                }

                Expect.Near(rpm, finder.Speed / 6e-6, 0.1);
            });
        }
    }
}
