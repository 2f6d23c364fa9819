using nanoFramework.TestFramework;
using TestFrameworkShared;

namespace Mlx90393.Nano.Tests.Support
{
    [TestClass]
    public class TableTests
    {
        [TestMethod]
        public void AFailureNamesItsRowAndItsCause()
        {
            string message = Expect.Throws(typeof(AssertFailedException), () => Table.Row("spi", 48, null).Check(() => Assert.IsTrue(false, "the cause"))).Message;

            Assert.Contains("Row (spi, 48, null)", message);
            Assert.Contains("the cause", message);
        }
    }
}
