using System;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;
using RotaryDemo;

namespace Mlx90393.Nano.Tests.Firmware
{
    [TestClass]
    public class NumberTests
    {
        [TestMethod]
        public void ReadsDecimals()
        {
            Expect.Near(-1234.5, Read("-1234.5"), 0);
            Expect.Near(0.013, Read("+.013"), 1e-15);
            Expect.Near(999_999_999_999, Read("999999999999."), 0);
            foreach (string text in new[] { "", "-", ".", "1.2.3", "1e3", "1-", "1000000000001" })
            {
                Expect.Throws(typeof(ArgumentException), () => Read(text));
            }
        }

        private static double Read(string text)
        {
            LineEditor editor = new();
            foreach (char typed in "x " + text)
            {
                editor.Take((byte)typed);
            }

            return editor.Take((byte)'\n').Real(0, -1_000_000_000_000, 1_000_000_000_000, "it");
        }
    }
}
