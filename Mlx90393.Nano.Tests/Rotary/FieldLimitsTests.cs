using System;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Rotary
{
    [TestClass]
    public class FieldLimitsTests
    {
        [DataRow(1994, (int)RotaryStatus.NoMagnet)]
        [DataRow(1995, (int)RotaryStatus.Weak)]
        [DataRow(9994, (int)RotaryStatus.Weak)]
        [DataRow(9995, (int)RotaryStatus.Ok)]
        [DataRow(50_004, (int)RotaryStatus.Ok)]
        [DataRow(50_005, (int)RotaryStatus.Strong)]
        public void TheStatusAgreesWithTheFieldRoundedToTenMicrotesla(int microtesla, int status) =>
            Assert.AreEqual(status, (int)new FieldLimits().Judge(microtesla));

        [DataRow(0, 100, 100)]
        [DataRow(101, 100, 200)]
        [DataRow(100, 201, 200)]
        public void LimitsThatFallAreRefused(int noMagnet, int weak, int strong) =>
            Expect.Throws(typeof(ArgumentException), () => _ = new FieldLimits(noMagnet, weak, strong));

        [TestMethod]
        public void LimitsMayBeEqual() => Assert.AreEqual((int)RotaryStatus.Ok, (int)new FieldLimits(100, 100, 100).Judge(100));
    }
}
