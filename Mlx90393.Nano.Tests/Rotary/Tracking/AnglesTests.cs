using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class AnglesTests
    {
        [TestMethod]
        public void AnAngleSplitsIntoTurnsAndADirection()
        {
            Row(0, 0, 0, 0);
            Row(179, 0, 179, 179);
            Row(181, 1, -179, 181);
            Row(-181, -1, 179, 179);
            Row(-720, -2, 0, 0);
            Row(360e9 - 0.25, 1_000_000_000, -0.25, 359.75);

            // Adding 360 to this rounds to 360.
            Row(-1e-15, 0, -1e-15, 0);

            static void Row(double degrees, int turns, double shortest, double normal) => Table.Row(degrees).Check(() =>
            {
                Assert.AreEqual((long)turns, Angles.ToTurns(degrees));
                Expect.Near(shortest, Angles.Shortest(degrees), 0);
                Expect.Near(normal, Angles.Normal(degrees), 0);
            });
        }
    }
}
