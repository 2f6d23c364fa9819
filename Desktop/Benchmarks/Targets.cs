using Mlx90393.Simulation.Trials;

namespace Mlx90393.Benchmarks;

/// <summary>What "fast on a real board" means, on I2C.</summary>
internal static class Targets
{
    public static IEnumerable<Target> All =>
    [
        DefaultRate(Processor.Esp32, 100),
        DefaultRate(Processor.Stm32, 100),
        DefaultRate(Processor.Esp32At160Megahertz, 90),
        DefaultRate(Processor.Esp32Psram, 80),
        JitteryRate(),
        TopRate(Processor.Esp32, 210),
        TopRate(Processor.Esp32At160Megahertz, 130),
        TopRate(Processor.Esp32Psram, 105),
        TopRate(Processor.Stm32, 245),
        Error(Processor.Esp32, 0.15),
        Error(Processor.Stm32, 0.5),
        Idle(Processor.Esp32),
        Idle(Processor.Stm32),
        NoCliff(Processor.Esp32),
        NoCliff(Processor.Stm32),
        FirstAngle(Processor.Esp32),
        Recovery(Processor.Esp32),
        ChipsLimit(),
    ];

    private static Target DefaultRate(Processor processor, double least) => new($"Default settings, {processor.Name}", $"{least} rows a second", () =>
    {
        double rate = ((double[])[0, 60, 600, 1400]).Min(rpm => Spin(On(processor), rpm).Rows);
        return ($"{rate:F1}", rate >= least - 0.25);
    });

    private static Target JitteryRate() => new("Up to 1 ms more for each transfer, ESP32", "85 rows a second", () =>
    {
        double rate = Spin(On(Processor.Esp32) with { BusJitter = 1000 }, 600).Rows;
        return ($"{rate:F1}", rate >= 85);
    });

    private static Target TopRate(Processor processor, double least) => new($"`filter 2`, `rate max`, {processor.Name}", $"{least} rows a second, within 0.2° at 600 rpm", () =>
    {
        Tracking run = Spin(On(processor).FlatOut("single"), 600);
        return ($"{run.Rows:F0}, {run.Error:F2}°", run.Rows >= least && run is { AngleShare: 1, Error: <= 0.2 });
    });

    private static Target Error(Processor processor, double degrees) => new($"Error at ±1,500 rpm, {processor.Name}", $"{degrees}°, with a constant delay under 0.5 ms", () =>
    {
        Tracking[] runs = [Spin(On(processor), 1500), Spin(On(processor), -1504)];
        string measured = $"{runs.Max(run => run.Error):F2}°, {runs.Max(run => Math.Abs(run.Delay)):F2} ms";
        return (measured, runs.All(run => run.Error <= degrees && run is { AngleShare: 1, TurnsLost: 0 }));
    });

    private static Target Idle(Processor processor) => new($"`rate 10` at rest, {processor.Name}", "80 % idle", () =>
    {
        var run = Throughput.Of(On(processor).Typing(200, "rate 10") with { Field = Motion.Steady(0, 40) });
        return ($"{100 * (1 - run.Load):F0} %", run is { Load: <= 0.2, Rows: >= 9.7 });
    });

    // A board that is 15 % slower must lose 13 % of its rows when it has no time to spare. A cliff is a loss of a half or a third.
    private static Target NoCliff(Processor processor) => new($"From 30 to 280 ns, {processor.Name}", "Each step of 15 % costs under 25 % of the rows", () =>
    {
        double[] rates = [.. Enumerable.Range(0, 17).Select(step => Spin(On(processor) with { CpuNanoseconds = 30 * Math.Pow(1.15, step) }, 10, from: 4000).Rows)];
        double fall = rates.Zip(rates.Skip(1), (faster, slower) => 1 - (slower / faster)).Max();
        return ($"{100 * fall:F0} %", fall < 0.25);
    });

    private static Target FirstAngle(Processor processor) => new($"First angle after power-on, {processor.Name}", "500 ms", () =>
    {
        double wait = WaitForAngle(new Trial(On(processor)), 0);
        return ($"{wait:F0} ms", wait <= 500);
    });

    private static Target Recovery(Processor processor) => new($"First angle after a fault, {processor.Name}", "250 ms", () =>
    {
        Fault[] faults = [new(1201, FaultKind.Reset, 0), new(1207, FaultKind.Reset, 0), new(1203, FaultKind.Unplug, 20), new(1203, FaultKind.Unplug, 333), new(1203, FaultKind.Unplug, 1070)];
        double wait = faults.Max(fault =>
        {
            double end = fault.Milliseconds + fault.DurationMilliseconds!.Value;
            return WaitForAngle(new Trial(On(processor) with { Faults = [fault], Seconds = (end / 1000) + 1 }), end);
        });
        return ($"{wait:F0} ms", wait <= 250);
    });

    private static Target ChipsLimit() => new("`mode burst` where code takes no time", "998 rows a second", () =>
    {
        double rate = Trial.Rigs.Min(rig => Throughput.Of(rig.Ideal().FlatOut("burst")).Rows);
        return ($"{rate:F0}", rate >= 997.5);
    });

    private static SimulationOptions On(Processor processor) => new SimulationOptions().On(processor);

    private static Tracking Spin(SimulationOptions board, double rpm, long from = 1500)
    {
        var shaft = Motion.Steady(rpm, 40);
        return Tracking.Of(new Trial(board with { Field = shaft, Seconds = (from + 5200) / 1000.0 }), shaft, from, from + 5000);
    }

    // In milliseconds, until an angle from after that time has reached the host.
    private static double WaitForAngle(Trial trial, double since) =>
        trial.Rows.Find(row => row.Time > since && row.Angle is not null) is { } first ? first.Time + first.Latency - since : double.PositiveInfinity;
}
