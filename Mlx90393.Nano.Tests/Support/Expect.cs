using System;
using nanoFramework.TestFramework;

namespace Mlx90393.Nano.Tests.Support
{
    /// <summary>The assertions that nanoFramework's Assert lacks. They use no Math, which is single precision on the boards.</summary>
    public static class Expect
    {
        public static void Near(double expected, double actual, double tolerance, string what = "") =>
            Between(expected - tolerance, expected + tolerance, actual, what);

        /// <summary>Within 0.3 %, which covers the rounding of the datasheet's tables, plus an allowance in microtesla.</summary>
        public static void Field(double expected, double actual, double allowance = 0, string what = "") =>
            Near(expected, actual, (0.003 * (expected < 0 ? -expected : expected)) + allowance, what);

        public static void Between(double low, double high, double actual, string what = "")
        {
            if (double.IsNaN(actual) || actual < low || actual > high)
            {
                Assert.IsTrue(false, "Expected " + low + " to " + high + ", but got " + actual + ". " + what);
            }
        }

        /// <summary>The action must fail with this kind of error, which is returned.</summary>
        public static Mlx90393Exception Error(Mlx90393Error expected, Action action)
        {
            var error = (Mlx90393Exception)Throws(typeof(Mlx90393Exception), action);
            Assert.AreEqual((int)expected, (int)error.Error, error.Message);
            return error;
        }

        /// <summary>The action must throw exactly this type, which is returned.</summary>
        public static Exception Throws(Type expected, Action action)
        {
            Exception thrown = null;
            try
            {
                action();
            }
            catch (Exception exception)
            {
                thrown = exception;
            }

            Assert.IsNotNull(thrown, "Expected " + expected.Name + ", but nothing was thrown.");
            Assert.AreEqual(expected.Name, thrown.GetType().Name, thrown.Message);
            return thrown;
        }
    }
}
