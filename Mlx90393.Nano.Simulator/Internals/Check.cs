using System;

namespace Mlx90393.Nano.Simulator
{
    /// <summary>Refuses a test's bad arguments at once. Left alone, they would fail much later, inside the code under test.</summary>
    internal static class Check
    {
        public static void NotNull(object value, string name)
        {
            if (value == null)
            {
                throw new ArgumentNullException(name);
            }
        }

        public static void InRange(double value, int min, int max, string name)
        {
            if (double.IsNaN(value) || value < min || value > max)
            {
                throw new ArgumentOutOfRangeException(name, name + " must be from " + min + " to " + max + ".");
            }
        }
    }
}
