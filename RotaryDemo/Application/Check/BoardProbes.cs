using System.Reflection;
using Mlx90393.Nano.Platform;
using nanoFramework.Runtime.Native;

namespace RotaryDemo
{
    /// <summary>The steps that measure the board. They need no sensor.</summary>
    internal static class BoardProbes
    {
        private const int PaceRounds = 1200;
        private const int GarbageObjects = 500;

        // A pause can be shorter than a step of the clock, so several are averaged.
        private const int Collections = 8;

        internal static Finding Versions(IBus bus) => Finding.Report(
            "firmware " + Assembly.GetExecutingAssembly().GetName().Version.ToString() + " on " + SystemInfo.TargetName + " "
            + SystemInfo.Version.ToString() + (bus.IsSpi ? ", SPI" : ", I2C"));

        internal static Finding Pace(IClock clock)
        {
            PaceLoop loop = new();
            long start = clock.Now;
            loop.Run(PaceRounds);
            double nanoseconds = 1000.0 * (clock.Now - start) / ((double)PaceRounds * PaceLoop.InstructionsPerRound);
            return Finding.Report(Words.Number(nanoseconds, 1) + " ns an instruction (--cpu-ns)");
        }

        internal static Finding Collection(IClock clock)
        {
            long free = GC.Run(false);
            double bare = Pause(clock, 0);
            return Finding.Report(
                Words.Number(bare, 1) + " ms, or " + Words.Number(Pause(clock, GarbageObjects), 1) + " with " + GarbageObjects.ToString()
                + " dead objects; " + (free / 1024).ToString() + " kB free");
        }

        private static double Pause(IClock clock, int garbage)
        {
            long microseconds = 0;
            for (int i = 0; i < Collections; i++)
            {
                for (int made = 0; made < garbage; made++)
                {
                    _ = new object();
                }

                long start = clock.Now;
                GC.Run(false);
                microseconds += clock.Now - start;
            }

            return microseconds / (1000.0 * Collections);
        }
    }
}
