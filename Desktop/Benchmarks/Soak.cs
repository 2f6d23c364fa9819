using Mlx90393.Simulation.Trials;

namespace Mlx90393.Benchmarks;

/// <summary>The "soak" command: a <see cref="FaultStorm"/> for each board at its own pace, bus and kind of chip, each across the limit of a counter.</summary>
internal static class Soak
{
    private const int MeanCalm = 4000;
    private const double BurstShare = 0.01;
    private const long MostGrowth = 100_000;

    private static readonly (string Name, long Microseconds)[] Limits =
        [("2^31 µs", 1L << 31), ("2^32 µs", 1L << 32), ("2^31 ms", 1000L << 31), ("2^32 ms", 1000L << 32)];

    /// <summary>Returns whether all went well.</summary>
    public static bool Print(double hours, int seed)
    {
        var runs = (
            from processor in Trial.Processors
            from bus in Enum.GetValues<BusKind>()
            let rig = new SimulationOptions { Bus = bus }.On(processor)
            from chip in ((string Name, SimulationOptions Options)[])[("plain", rig), ("unkind", rig.Unkind()), ("unkind, flipped bits", rig.Unkind().With(Quirk.FlippedBit))]
            select ($"{processor.Name}, {Table.Name(bus)}, {chip.Name}", chip.Options, "single")).ToList();

        // Only where code takes no time does a burst run.
        runs.AddRange(Trial.Rigs.Select(rig => ($"{Table.Name(rig)}, ideal, burst", rig.Ideal().With(Quirk.FirstRead, Quirk.Unlatched, Quirk.SlowBurst), "burst")));
        Table.Head("Run", "Clock passes", "Rows", "Faults", "Withheld", "Worst angle, °: calm", "Rough", "Slowest recovery, ms", "Heap growth, bytes");
        int bursts = Trial.Rigs.Count();
        bool passed = true;
        foreach ((int index, (string name, SimulationOptions rig, string mode)) in runs.Index())
        {
            (string limit, long limitTime) = Limits[(index + (index / Limits.Length)) % Limits.Length];

            // A burst never sleeps, which takes long to simulate.
            double seconds = hours * 3600 * (mode == "burst" ? BurstShare / bursts : (1 - BurstShare) / (runs.Count - bursts));

            // Ten seconds before the limit, on a tick of the board.
            long clockStart = (limitTime - 10_000_000) / 10_000 * 10_000;
            var storm = new FaultStorm(rig with { Seconds = seconds, Seed = (100 * seed) + index, ClockStart = clockStart }, mode, MeanCalm);
            long growth = 0;
            storm.Workbench.Board.Timeline.At(Microseconds.FromSeconds(seconds * 0.2), () => growth -= GC.GetTotalMemory(forceFullCollection: true));
            storm.Workbench.Board.Timeline.At(Microseconds.FromSeconds(seconds * 0.99), () => growth += GC.GetTotalMemory(forceFullCollection: true));
            try
            {
                storm.Run();
                Table.Row(name, limit, $"{storm.Rows}", $"{storm.Faults}", $"{storm.Withheld}", $"{storm.WorstAngleError:F2}", $"{storm.WorstRoughError:F2}", $"{storm.SlowestRecovery}", $"{growth}");
                passed &= growth < MostGrowth;
            }
            catch (Exception failure) when (failure is InvalidDataException or FormatException)
            {
                Console.WriteLine($"FAILED: {name}: {failure.Message}");
                passed = false;
            }
        }

        Console.WriteLine(passed ? "\nNo wrong row, no late recovery, and flat memory." : "\nThe soak failed.");
        return passed;
    }
}
