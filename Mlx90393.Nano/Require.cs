using System;

namespace Mlx90393.Nano
{
    /// <summary>Checks of a caller's arguments and timing. They run before anything is sent to the chip.</summary>
    internal static class Require
    {
        internal static void NotNull(object value, string name)
        {
            if (value == null)
            {
                throw new ArgumentNullException(name);
            }
        }

        internal static void That(bool condition, string message)
        {
            if (!condition)
            {
                throw new ArgumentException(message);
            }
        }

        internal static void State(bool condition, string message)
        {
            if (!condition)
            {
                throw new InvalidOperationException(message);
            }
        }

        internal static void SomeChannels(Channels channels)
        {
            if (channels <= Channels.None || channels > Channels.All)
            {
                throw new ArgumentException("Choose at least one of the four channels.");
            }
        }

        internal static void InRange(double value, int min, int max, string name)
        {
            // nanoCLR orders NaN as if it were a number, so it needs a test of its own.
            if (double.IsNaN(value) || value < min || value > max)
            {
                throw new ArgumentOutOfRangeException(name, name + " must be from " + min + " to " + max + ".");
            }
        }
    }
}
