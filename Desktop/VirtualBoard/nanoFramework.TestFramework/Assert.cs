using System;
using TestFrameworkShared;

namespace nanoFramework.TestFramework
{
    /// <summary>Every numeric overload is here, so that a call binds to the same one as with the real package.</summary>
    public sealed class Assert
    {
        public static void AreEqual(bool expected, bool actual, string message = "") => Equal(expected == actual, expected, actual, message);

        public static void AreEqual(byte expected, byte actual, string message = "") => Equal(expected == actual, expected, actual, message);

        public static void AreEqual(sbyte expected, sbyte actual, string message = "") => Equal(expected == actual, expected, actual, message);

        public static void AreEqual(char expected, char actual, string message = "") => Equal(expected == actual, expected, actual, message);

        public static void AreEqual(short expected, short actual, string message = "") => Equal(expected == actual, expected, actual, message);

        public static void AreEqual(ushort expected, ushort actual, string message = "") => Equal(expected == actual, expected, actual, message);

        public static void AreEqual(int expected, int actual, string message = "") => Equal(expected == actual, expected, actual, message);

        public static void AreEqual(uint expected, uint actual, string message = "") => Equal(expected == actual, expected, actual, message);

        public static void AreEqual(long expected, long actual, string message = "") => Equal(expected == actual, expected, actual, message);

        public static void AreEqual(ulong expected, ulong actual, string message = "") => Equal(expected == actual, expected, actual, message);

        public static void AreEqual(float expected, float actual, string message = "") => Equal(expected == actual, expected, actual, message);

        public static void AreEqual(double expected, double actual, string message = "") => Equal(expected == actual, expected, actual, message);

        public static void AreEqual(string expected, string actual, string message = "") => Equal(expected == actual, expected, actual, message);

        public static void AreEqual(object expected, object actual, string message = "") => Equal(Equals(expected, actual), expected, actual, message);

        public static void AreNotEqual(bool notExpected, bool actual, string message = "") => Different(notExpected != actual, notExpected, actual, message);

        public static void AreNotEqual(byte notExpected, byte actual, string message = "") => Different(notExpected != actual, notExpected, actual, message);

        public static void AreNotEqual(sbyte notExpected, sbyte actual, string message = "") => Different(notExpected != actual, notExpected, actual, message);

        public static void AreNotEqual(char notExpected, char actual, string message = "") => Different(notExpected != actual, notExpected, actual, message);

        public static void AreNotEqual(short notExpected, short actual, string message = "") => Different(notExpected != actual, notExpected, actual, message);

        public static void AreNotEqual(ushort notExpected, ushort actual, string message = "") => Different(notExpected != actual, notExpected, actual, message);

        public static void AreNotEqual(int notExpected, int actual, string message = "") => Different(notExpected != actual, notExpected, actual, message);

        public static void AreNotEqual(uint notExpected, uint actual, string message = "") => Different(notExpected != actual, notExpected, actual, message);

        public static void AreNotEqual(long notExpected, long actual, string message = "") => Different(notExpected != actual, notExpected, actual, message);

        public static void AreNotEqual(ulong notExpected, ulong actual, string message = "") => Different(notExpected != actual, notExpected, actual, message);

        public static void AreNotEqual(float notExpected, float actual, string message = "") => Different(notExpected != actual, notExpected, actual, message);

        public static void AreNotEqual(double notExpected, double actual, string message = "") => Different(notExpected != actual, notExpected, actual, message);

        public static void AreNotEqual(string notExpected, string actual, string message = "") => Different(notExpected != actual, notExpected, actual, message);

        public static void AreNotEqual(object notExpected, object actual, string message = "") => Different(!Equals(notExpected, actual), notExpected, actual, message);

        public static void AreSame(object expected, object actual, string message = "") => Check(expected == actual, "Expected the same object.", message);

        public static void AreNotSame(object notExpected, object actual, string message = "") => Check(notExpected != actual, "Expected another object.", message);

        public static void IsTrue(bool condition, string message = "") => Check(condition, "Expected true.", message);

        public static void IsFalse(bool condition, string message = "") => Check(!condition, "Expected false.", message);

        public static void IsNull(object value, string message = "") => Check(value == null, "Expected null.", message);

        public static void IsNotNull(object value, string message = "") => Check(value != null, "Expected an object.", message);

        public static void Contains(string expected, string value, string message = "") =>
            Check(value.IndexOf(expected) >= 0, "<" + value + "> does not contain <" + expected + ">.", message);

        public static void DoesNotContains(string notExpected, string value, string message = "") =>
            Check(value.IndexOf(notExpected) < 0, "<" + value + "> contains <" + notExpected + ">.", message);

        public static void StartsWith(string expected, string value, string message = "") =>
            Check(value.StartsWith(expected), "<" + value + "> does not start with <" + expected + ">.", message);

        public static void EndsWith(string expected, string value, string message = "") =>
            Check(value.EndsWith(expected), "<" + value + "> does not end with <" + expected + ">.", message);

        /// <summary>The type must match exactly.</summary>
        public static void ThrowsException(Type exception, Action action, string message = "")
        {
            try
            {
                action();
            }
            catch (Exception thrown)
            {
                Check(thrown.GetType() == exception, "Expected " + exception.Name + ", but got " + thrown.GetType().Name + ": " + thrown.Message, message);
                return;
            }

            Check(false, "Expected " + exception.Name + ", but nothing was thrown.", message);
        }

        public static void SkipTest(string message = null) => throw new SkipTestException(message);

        private static void Equal(bool holds, object expected, object actual, string message) =>
            Check(holds, holds ? null : "Expected <" + expected + ">, but got <" + actual + ">.", message);

        private static void Different(bool holds, object expected, object actual, string message) =>
            Check(holds, holds ? null : "Expected anything but <" + expected + ">, and got <" + actual + ">.", message);

        private static void Check(bool holds, string failure, string message)
        {
            if (!holds)
            {
                throw new AssertFailedException(failure + " " + message);
            }
        }
    }
}
