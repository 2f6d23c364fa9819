namespace Mlx90393.Simulation.Trials;

/// <summary>What "fast on a real board" means. Each is measured on both buses, and the worse result counts.</summary>
public static class Targets
{
    /// <param name="minutes">How long the board with PSRAM is watched for a pause.</param>
    public static IEnumerable<Target> All(int minutes = 10) =>
    [
        DefaultRate(Processor.Esp32),
        DefaultRate(Processor.Stm32),
        RateWithPsram(minutes),
        NoCliff(Processor.Esp32, "rate 100"),
        NoCliff(Processor.Esp32, "rate 30"),
        NoCliff(Processor.Esp32, "rate max"),
        NoCliff(Processor.Stm32, "rate 100"),
        TopRate(),
        Error(Processor.Esp32, rpm: 600, degrees: 0.1),
        Error(Processor.Esp32, rpm: 1500, degrees: 0.25),
        Error(Processor.Stm32, rpm: 600, degrees: 0.25),
        Error(Processor.Stm32, rpm: 1500, degrees: 0.5),
        .. Trial.Processors.Select(Idle),
        .. Trial.Processors.Select(FirstRow),
        .. Trial.Processors.Select(Recovery),
        ChipsLimit(),
    ];

    private static Target DefaultRate(Processor processor) => new($"Default settings, {processor.Name}", "100 rows a second on the interrupt, each sent within 20 ms", () =>
    {
        List<Trial> trials = [.. from rig in Buses(processor) from rpm in (double[])[0, 60, 1400] select new Trial(rig with { Field = Motion.Steady(rpm, 40), Seconds = 6.2 })];
        double rate = trials.Min(trial => trial.AnglesASecond(1000, 6000));
        double latency = trials.SelectMany(trial => trial.Between(1000)).Select(row => row.Latency).DefaultIfEmpty(double.NaN).Max();
        bool byTiming = trials.Exists(trial => MessagesAboutTiming(trial) > 0);
        return ($"{rate:F1}{(byTiming ? " by timing" : "")}, {latency:F1} ms", latency, rate >= 99.8 && latency <= 20 && !byTiming);
    });

    private static Target RateWithPsram(int minutes) => new($"Default settings, {Processor.Esp32Psram.Name}", "80 rows a second, aiming for 100; no gap over 40 ms", () =>
    {
        List<(double Rate, long Gap)> runs = [.. Buses(Processor.Esp32Psram).Select(rig =>
        {
            long end = 1000 + (60_000L * minutes);
            var trial = new Trial(rig with { Seconds = (end / 1000.0) + 0.2 });
            return (trial.AnglesASecond(1000, end), trial.LongestGap(1000, end));
        })];
        (double rate, long gap) = (runs.Min(run => run.Rate), runs.Max(run => run.Gap));
        return ($"{rate:F1}; {gap} ms in {minutes} minutes", rate, rate >= 80 && gap <= 40);
    });

    // A board that is 15 % slower must lose 13 % of its rows when it has no time to spare. A cliff is a loss of a half or a third.
    private static Target NoCliff(Processor processor, string command) =>
        new($"Ever slower boards, {processor.Name}, `{command}`", "Each step of 15 % costs under 25 % of the rows; one message at most", () =>
    {
        double[] paces = [.. Enumerable.Range(0, 17).Select(step => 30 * Math.Pow(1.15, step))];
        var falls = new List<(double Share, double Pace)>();
        int messages = 0;
        foreach (SimulationOptions rig in Buses(processor))
        {
            Trial[] trials = [.. paces.Select(pace => new Trial(rig.Typing(200, command) with { CpuNanoseconds = pace, Field = Motion.Steady(10, 40), Seconds = 6.3 }))];
            double[] rates = [.. trials.Select(trial => trial.AnglesASecond(4000, 6000))];
            falls.AddRange(Enumerable.Range(1, paces.Length - 1).Select(i => (rates[i] > 0 ? 1 - (rates[i] / rates[i - 1]) : 1, paces[i])));
            messages = Math.Max(messages, trials.Max(MessagesAboutTiming));
        }

        (double share, double at) = falls.MaxBy(fall => fall.Share);
        return ($"{100 * share:F0} %, at {at:F0} ns; {messages}", share, share < 0.25 && messages <= 1);
    });

    private static Target TopRate() => new($"`filter 2`, `mode burst`, `rate max`, {Processor.Esp32.Name}", "250 rows a second, aiming for 330; twice the plain way", () =>
    {
        List<(double Ours, double Plain)> runs = [.. Buses(Processor.Esp32).Select(rig =>
            (new Trial(rig.FlatOut("burst") with { Field = Motion.Steady(600), Seconds = 5.7 }).AnglesASecond(1500, 5500), PlainWay.BestRate(rig)))];
        (double rate, double ratio) = (runs.Min(run => run.Ours), runs.Min(run => run.Ours / run.Plain));
        return ($"{rate:F0}; {ratio:F2} times", rate, rate >= 250 && ratio >= 2);
    });

    private static Target Error(Processor processor, double rpm, double degrees) => new($"Error at ±{rpm} rpm, {processor.Name}", $"{degrees}°, with a constant delay under 0.5 ms", () =>
    {
        List<Tracking> runs = [..
            from rig in Buses(processor)
            from shaft in (Motion[])[Motion.Steady(rpm, 17), Motion.Steady(-1.003 * rpm)]
            select Tracking.Of(new Trial(rig with { Field = shaft, Seconds = 6.2 }), shaft, 1000, 6000)];
        double share = runs.Min(run => run.AngleShare);
        string measured = $"{runs.Max(run => run.Error):F2}°, {runs.Max(run => Math.Abs(run.Delay)):F2} ms";
        return (share < 1 ? $"{measured}; angles in {100 * share:F0} % of rows" : measured, runs.Max(run => run.Error), share == 1 && runs.TrueForAll(run => run.Error <= degrees && run.TurnsLost == 0));
    });

    private static Target Idle(Processor processor) => new($"`rate 10` at rest, {processor.Name}", "85 % idle", () =>
    {
        List<Throughput> runs = [.. Buses(processor).Select(rig => Throughput.Of(rig.Typing(200, "rate 10") with { Field = Motion.Steady(0, 40) }))];
        double idle = 1 - runs.Max(run => run.Load);
        return ($"{100 * idle:F1} %", 100 * idle, idle >= 0.85 && runs.TrueForAll(run => run.Rows >= 9.7));
    });

    private static Target FirstRow(Processor processor) => new($"First angle after power-on, {processor.Name}", "500 ms", () =>
    {
        double wait = Buses(processor).Max(rig => WaitForAngle(new Trial(rig), 0));
        return ($"{wait:F0} ms", wait, wait <= 500);
    });

    private static Target Recovery(Processor processor) => new($"First angle after a fault, {processor.Name}", "250 ms", () =>
    {
        Fault[] faults = [new(1201, FaultKind.Reset, 0), new(1207, FaultKind.Reset, 0), new(1203, FaultKind.Unplug, 20), new(1203, FaultKind.Unplug, 333), new(1203, FaultKind.Unplug, 1070)];
        double wait = Buses(processor).SelectMany(_ => faults, (rig, fault) =>
        {
            double end = fault.Milliseconds + fault.DurationMilliseconds!.Value;
            return WaitForAngle(new Trial(rig with { Faults = [fault], Seconds = (end / 1000) + 1 }), end);
        }).Max();
        return ($"{wait:F0} ms", wait, wait <= 250);
    });

    private static Target ChipsLimit() => new("The top rate where code takes no time", "998 rows a second", () =>
    {
        double rate = Trial.Rigs.Min(rig => Throughput.Of(rig.Ideal().FlatOut("burst")).Rows);
        return ($"{rate:F0}", rate, rate >= 997.5);
    });

    private static IEnumerable<SimulationOptions> Buses(Processor processor) => Enum.GetValues<BusKind>().Select(bus => new SimulationOptions { Bus = bus }.On(processor));

    private static int MessagesAboutTiming(Trial trial) => trial.Messages.Count(message => message.Contains("timing", StringComparison.Ordinal));

    // In milliseconds, until an angle from after that time has reached the host.
    private static double WaitForAngle(Trial trial, double since) =>
        trial.Rows.Find(row => row.Time > since && row.Angle is not null) is { } first ? first.Time + first.Latency - since : double.PositiveInfinity;
}
