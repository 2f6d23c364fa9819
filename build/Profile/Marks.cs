using System;

namespace Profile
{
    internal delegate void Loop(int rounds);

    /// <summary>Tells whoever counts where each measurement begins and ends. Callgrind goes by the calls of tanh, and the virtual board by the lines.</summary>
    internal static class Marks
    {
        internal static void Heading(string text) => Console.WriteLine("profile,heading," + text);

        internal static void Measure(string name, int rounds, Loop loop)
        {
            // No collection may fall into the loop by chance.
            nanoFramework.Runtime.Native.GC.Run(false);
            MeasureAsIs(name, rounds, loop);
        }

        /// <summary>Leaves the garbage that there is.</summary>
        internal static void MeasureAsIs(string name, int rounds, Loop loop)
        {
            Console.WriteLine("profile,begin," + rounds.ToString() + "," + name);
            Math.Tanh(0.5);
            loop(rounds);
            Math.Tanh(0.5);
            Console.WriteLine("profile,end");
        }

        internal static void Finish() => Console.WriteLine("profile,finished");
    }
}
