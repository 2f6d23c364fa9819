using Mlx90393.Simulation.Trials;

namespace Mlx90393.Benchmarks;

/// <summary>The "rates" command.</summary>
internal static class Rates
{
    public static void Print(int[] cpuTimes)
    {
        Table.Head(["Rows a second at filter 2", .. Trial.Rigs.Select(Table.Name)]);
        foreach (int cpu in cpuTimes)
        {
            Print($"Burst, {cpu} µs of CPU", rig => rig.FlatOut("burst") with { CpuTimePerSample = cpu }, (run, _) => Share(run, Throughput.BurstLimit));
            Print($"SM/RM, {cpu} µs of CPU", rig => rig.FlatOut("single") with { CpuTimePerSample = cpu }, (run, rig) => Share(run, Throughput.SingleLimit(rig.Bus)));
        }

        Print("Burst at 115200 baud: read / sent", rig => rig.FlatOut("burst") with { BaudRate = 115_200 }, (run, _) => $"{run.Samples:F0} / {run.Rows:F0}");
        Print("Transfers for each sample: burst", rig => rig.FlatOut("burst"), (run, _) => $"{run.Transfers:F2}");
        Print("Transfers for each sample: SM/RM", rig => rig.FlatOut("single"), (run, _) => $"{run.Transfers:F2}");

        Table.Head(["CPU awake, with no time charged for code", .. Trial.Rigs.Select(Table.Name)]);
        foreach (string command in (string[])["rate 10", "rate 100", "rate 150", "mode burst"])
        {
            Print($"`{command}`", rig => rig.Typing(200, command), (run, _) => $"{100 * run.Load:F1} %");
        }
    }

    private static string Share(Throughput run, double limit) => $"{run.Rows:F0} ({100 * run.Rows / limit:F1} %)";

    private static void Print(string name, Func<SimulationOptions, SimulationOptions> setUp, Func<Throughput, SimulationOptions, string> describe) =>
        Table.Row([name, .. Trial.Rigs.Select(rig => describe(Throughput.Of(setUp(rig)), rig))]);
}
