using Mlx90393.Simulation.Trials;

namespace Mlx90393.Benchmarks;

/// <summary>The "rates" command.</summary>
internal static class Rates
{
    private const long From = 2000;
    private const long To = 6000;

    private static readonly SimulationOptions Spin = new() { Field = Motion.Steady(600), Seconds = 6.2 };

    public static void Print(int[] cpuTimes)
    {
        PrintBoards();
        PrintPaces();
        PrintLoad();
        Array.ForEach(cpuTimes, PrintChipsLimit);
    }

    private static void PrintBoards()
    {
        Table.Head(["Angles a second (the plain way)", .. Trial.Processors.Select(processor => processor.Name)]);
        foreach (BusKind bus in Enum.GetValues<BusKind>())
        {
            string name = Table.Name(bus);
            SimulationOptions rig = Spin with { Bus = bus };
            OnEachBoard($"Default settings, {name}", rig, Default);
            OnEachBoard($"Filter 2, single, {name}", rig, board => $"{Rate(new Trial(board.FlatOut("single")))} ({PlainWay.BestRate(board):F0})");
            OnEachBoard($"Filter 2, burst, {name}", rig, board => Rate(new Trial(board.FlatOut("burst"))));
        }

        OnEachBoard("Default settings, without INT", Spin with { UseIntPin = false }, Default);
        OnEachBoard("Default settings, 1,400 rpm", Spin with { Field = Motion.Steady(1400) }, Default);
        OnEachBoard("Filter 2, burst, 115200 baud", Spin, board => Rate(new Trial(board.FlatOut("burst") with { BaudRate = 115_200 })));

        Table.Head(["Default settings for 3 minutes (the plain way)", .. Trial.Processors.Select(processor => processor.Name)]);
        List<Trial[]> runs = [.. Trial.Processors.Select(processor => Spin.On(processor) with { Seconds = 182.2 }).Select(board => (Trial[])[new(board), PlainWay.Run(board)])];
        Compare("Rows with an angle, %", trial => $"{100.0 * trial.Between(From).Count(row => row.Angle is not null) / trial.Between(From).Count:F1}");
        Compare("Turns lost", trial => $"{Tracking.Of(trial, (Motion)Spin.Field, From, 182_000).TurnsLost}");
        Compare("Longest gap, ms", trial => $"{trial.LongestGap(From, 182_000)}");
        Compare("Latest row, ms after its time", trial => $"{trial.Between(From).Max(row => row.Latency):F0}");

        void Compare(string name, Func<Trial, string> figure) => Table.Row([name, .. runs.Select(pair => $"{figure(pair[0])} ({figure(pair[1])})")]);
    }

    private static void PrintPaces()
    {
        double[] paces = [25, 42, 60, 75, 105, 150, 200];
        SimulationOptions slow = Spin with { Field = Motion.Steady(60) };
        Table.Head(["Angles a second on ESP32, by ns for an instruction", .. paces.Select(pace => $"{pace}")]);
        AtEachPace("Default settings", board => Rate(new Trial(board)));
        AtEachPace("The plain way", board => Rate(PlainWay.Run(board)));
        AtEachPace("Filter 2, burst", board => Rate(new Trial(board.FlatOut("burst"))));
        AtEachPace("The plain way at filter 2", board => $"{PlainWay.BestRate(board):F0}");

        void AtEachPace(string name, Func<SimulationOptions, string> describe) => Table.Row([name, .. paces.Select(pace => describe(slow with { CpuNanoseconds = pace }))]);
    }

    private static void PrintLoad()
    {
        Table.Head(["Processor awake, %", .. Trial.Processors.Select(processor => processor.Name)]);
        foreach ((string command, double rpm) in ((string, double)[])[("rate 10", 0), ("rate 10", 60), ("rate 100", 60), ("mode burst", 60)])
        {
            OnEachBoard($"`{command}`, {rpm} rpm", Spin.Typing(200, command) with { Field = Motion.Steady(rpm, 40) }, board => $"{100 * Throughput.Of(board).Load:F0}");
        }
    }

    private static void PrintChipsLimit(int cpuTime)
    {
        Table.Head([cpuTime == 0 ? "Filter 2, where code takes no time" : $"Filter 2, where each sample takes {cpuTime} µs", .. Trial.Rigs.Select(Table.Name)]);
        (SimulationOptions Rig, Throughput Burst, Throughput Single)[] runs =
            [.. Trial.Rigs.Select(rig => rig.Ideal() with { CpuTimePerSample = cpuTime })
                .Select(rig => (rig, Throughput.Of(rig.FlatOut("burst")), Throughput.Of(rig.FlatOut("single"))))];
        Table.Row(["Rows a second, burst", .. runs.Select(run => Share(run.Burst, Throughput.BurstLimit))]);
        Table.Row(["Rows a second, single", .. runs.Select(run => Share(run.Single, Throughput.SingleLimit(run.Rig.Bus)))]);
        Table.Row(["Transfers for a sample: burst, single", .. runs.Select(run => $"{run.Burst.Transfers:F2}, {run.Single.Transfers:F2}")]);

        static string Share(Throughput run, double limit) => $"{run.Rows:F0} ({100 * run.Rows / limit:F1} %)";
    }

    private static string Default(SimulationOptions board) => $"{Rate(new Trial(board))} ({Rate(PlainWay.Run(board))})";

    private static string Rate(Trial trial) => $"{trial.AnglesASecond(From, To):F0}";

    private static void OnEachBoard(string name, SimulationOptions rig, Func<SimulationOptions, string> describe) =>
        Table.Row([name, .. Trial.Processors.Select(processor => describe(rig.On(processor)))]);
}
