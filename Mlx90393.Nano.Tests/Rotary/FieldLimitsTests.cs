using System;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class FieldLimitsTests
    {
        [TestMethod]
        public void TheStatusAgreesWithTheFieldRoundedToTenMicrotesla()
        {
            Row(1994, RotaryStatus.NoMagnet);
            Row(1995, RotaryStatus.Weak);
            Row(9994, RotaryStatus.Weak);
            Row(9995, RotaryStatus.Ok);
            Row(50_004, RotaryStatus.Ok);
            Row(50_005, RotaryStatus.Strong);

            static void Row(int microtesla, RotaryStatus status) => Table.Row(microtesla).Check(() => Assert.AreEqual((int)status, (int)new FieldLimits().Judge(microtesla)));
        }

        [TestMethod]
        public void ALowLimitHasAMarginOfATwentieth()
        {
            FieldLimits limits = new(4, 20, 80);
            Assert.IsTrue(limits.Judge(3.7) == RotaryStatus.NoMagnet && limits.Judge(3.9) == RotaryStatus.Weak);
            Assert.IsTrue(limits.Judge(18.9) == RotaryStatus.Weak && limits.Judge(19) == RotaryStatus.Ok);
            Assert.IsTrue(limits.Judge(83.9) == RotaryStatus.Ok && limits.Judge(84) == RotaryStatus.Strong);
        }

        [TestMethod]
        public void LimitsThatFallAreRefused()
        {
            Row(0, 100, 100);
            Row(101, 100, 200);
            Row(100, 201, 200);

            static void Row(int noMagnet, int weak, int strong) => Table.Row(noMagnet, weak).Check(() =>
                Expect.Throws(typeof(ArgumentException), () => _ = new FieldLimits(noMagnet, weak, strong)));
        }

        [TestMethod]
        public void LimitsMayBeEqual() => Assert.AreEqual((int)RotaryStatus.Ok, (int)new FieldLimits(1, 1, 1).Judge(1));
    }
}
