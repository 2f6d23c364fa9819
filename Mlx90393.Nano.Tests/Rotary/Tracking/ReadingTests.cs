using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class ReadingTests
    {
        [TestMethod]
        public void ItsTimeIsANearMillisecondThatNeverStepsBack()
        {
            Row(11_499, 11);
            Row(11_500, 12);
            Row(10_400, 11);
            Row(10_000, 11);
            Row(9999, 10);
            Row(3000, 10);

            static void Row(int microseconds, int afterTen) => Table.Row(microseconds).Check(() =>
            {
                RotaryReading reading = new();
                reading.Show(10_000, RotaryStatus.Ok, 1, Gain.Level0);

                Expect.Near(1000 * afterTen, reading.Show(microseconds, RotaryStatus.Ok, 1, Gain.Level0), 0);
                Assert.AreEqual((long)afterTen, reading.Time);
            });
        }

        [TestMethod]
        public void TheStatusDecidesWhatItHolds()
        {
            Row(RotaryStatus.Strong, true, 700);
            Row(RotaryStatus.NoMagnet, false, 700);
            Row(RotaryStatus.Range, false, 0);
            Row(RotaryStatus.Fault, false, 0);

            static void Row(RotaryStatus status, bool hasAngle, int field) => Table.Row(status).Check(() =>
            {
                RotaryReading reading = new();
                reading.Show(0, status, 700, Gain.Level3);

                Assert.IsTrue(reading.HasAngle == hasAngle && reading.Field == field && reading.Gain == Gain.Level3);
            });
        }
    }
}
