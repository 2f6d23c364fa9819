using System.Text;
using System.Text.RegularExpressions;
using Mlx90393.Simulation.Trials;

namespace Mlx90393.Benchmarks;

/// <summary>The "rates" command.</summary>
internal static partial class Rates
{
    private const long From = 2000;
    private const long To = 6000;

    private static readonly Processor[] Boards = [Processor.Esp32, Processor.Esp32At160Megahertz, Processor.Esp32Psram, Processor.Stm32];

    public static SimulationOptions Spin { get; } = new() { Field = Motion.Steady(600), Seconds = 6.2 };

    public static void Print(int[] cpuTimes)
    {
        PrintBoards();
        PrintGaps();
        PrintPaces();
        PrintLoad();
        Array.ForEach(cpuTimes, PrintChipsLimit);
    }

    public static void PrintBoards()
    {
        Table.Head(["Rows a second (the plain way)", .. Boards.Select(processor => processor.Name)]);
        OnEachBoard("A shaft, default settings", Spin, Default);
        OnEachBoard("The same without INT", Spin with { UseIntPin = false }, Default);
        OnEachBoard("The same with `checksum on`", Spin.Typing(200, "checksum on"), board => GoodRows(board, From));
        foreach (BusKind bus in Enum.GetValues<BusKind>())
        {
            OnEachBoard($"Top rate, {Table.Name(bus)}", Spin with { Bus = bus }, board => $"{Rate(new Trial(board.FlatOut("single")))} ({PlainWay.BestRate(board):F0})");
        }

        PrintPositions("A slider", SliderMechanism.Fader);
        PrintPositions("A stick", StickMechanism.Gimbal);
        OnEachBoard("The field", Spin.Typing(200, "sense field"), board => GoodRows(board, From));
    }

    public static void PrintLoad()
    {
        Table.Head(["Processor awake, %", .. Boards.Select(processor => processor.Name)]);
        foreach ((string name, int rate, double rpm) in ((string, int, double)[])[("Default settings", 100, 60), ("`rate 10`, turning", 10, 60), ("`rate 10`, at rest", 10, 0)])
        {
            OnEachBoard(name, Spin.Typing(200, $"rate {rate}") with { Field = Motion.Steady(rpm, 40) }, board => $"{100 * Throughput.Of(board).Load:F0}");
        }
    }

    public static string Rate(Trial trial) => $"{trial.AnglesASecond(From, To):F0}";

    private static void PrintPositions(string name, Mechanism mechanism)
    {
        var hand = new Hand(mechanism);
        double ready = hand.Calibrate(1000, mechanism.Points(5));
        hand.Follow(ready, mechanism.Exercise);
        OnEachBoard(name, new SimulationOptions { Field = hand.Field, Input = hand.Input }.Typing(200, "sense " + mechanism.Use), board => GoodRows(board, (long)ready + From));
    }

    // A Trial reads only a shaft's plain rows. This counts those of any use, with or without a checksum, from a time in milliseconds.
    private static string GoodRows(SimulationOptions board, long from)
    {
        long to = from + To - From;
        var bench = new Workbench(board with { Seconds = (to / 1000.0) + 0.2 });
        var stream = new StringBuilder();
        bench.UartOutput += bytes => stream.Append(Encoding.ASCII.GetString(bytes));
        bench.RunFirmware();
        int rows = GoodRow().Matches(stream.ToString()).Select(row => long.Parse(row.Groups["time"].Value)).Count(time => time >= from && time < to);
        return $"{1000.0 * rows / (to - from):F0}";
    }

    private static void PrintGaps()
    {
        Table.Head(["Default settings for 3 minutes (the plain way)", .. Boards.Select(processor => processor.Name)]);
        List<Trial[]> runs = [.. Boards.Select(processor => Spin.On(processor) with { Seconds = 182.2 }).Select(board => (Trial[])[new(board), PlainWay.Run(board)])];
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
        AtEachPace("Top rate", board => Rate(new Trial(board.FlatOut("single"))));
        AtEachPace("The plain way's top rate", board => $"{PlainWay.BestRate(board):F0}");

        void AtEachPace(string name, Func<SimulationOptions, string> describe) => Table.Row([name, .. paces.Select(pace => describe(slow with { CpuNanoseconds = pace }))]);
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

    private static void OnEachBoard(string name, SimulationOptions rig, Func<SimulationOptions, string> describe) =>
        Table.Row([name, .. Boards.Select(processor => describe(rig.On(processor)))]);

    [GeneratedRegex(@"^(?<time>\d+),.*,ok[*\r]", RegexOptions.Multiline)]
    private static partial Regex GoodRow();
}
