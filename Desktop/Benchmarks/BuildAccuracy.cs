using Mlx90393.Simulation.Trials;

namespace Mlx90393.Benchmarks;

/// <summary>The error of real mountings, before and after each calibration. A refused calibration counts with the error that it leaves.</summary>
internal static class BuildAccuracy
{
    private const int Builds = 100;

    public static SimulationOptions Board { get; } = new SimulationOptions { TypicalPart = true }.On(Processor.Esp32);

    public static double[] Temperatures { get; } = [-20, 25, 70];

    public static (string Name, Func<Build, CalibrationTrial> Run)[] Methods { get; } =
    [
        ("`calibrate`", build => CalibrationTrial.ByHand(Board, build)),
        ("`calibrate spin`", build => CalibrationTrial.Spin(Board, build, 130)),
        ("`calibrate points`", build => CalibrationTrial.Points(Board, build, 8)),
    ];

    public static void PrintMountings()
    {
        (string Name, Mounting Mounting)[] mountings =
        [
            ("Chip 0.5 mm and magnet 0.25 mm off the axis", Mountings.Ordinary),
            ("Chip 1 mm and magnet 0.5 mm off the axis", Mountings.Poor),
            ("Chip 2 mm off the axis", Mountings.ChipFarOff),
            ("Beside a ring", Mountings.BesideRing),
            ("Sensor on edge", Mountings.OnEdge(SensorPlane.XZ)),
        ];
        Table.Head(["Error, °", "Raw", .. Methods.Select(method => method.Name)]);
        foreach ((string name, Mounting mounting) in mountings)
        {
            Build build = CalibrationTrial.TypicalBuild(mounting);
            Table.Row([name, Degrees(CalibrationTrial.None(Board, build).Error), .. Methods.Select(method => method.Run(build)).Select(result => result.Succeeded ? Degrees(result.Error) : "refused")]);
        }
    }

    public static void PrintRandomBuilds()
    {
        foreach (Tolerance tolerance in Tolerance.All)
        {
            PrintRandomBuilds(tolerance);
        }
    }

    public static void PrintRandomBuilds(Tolerance tolerance)
    {
        ParallelQuery<Build> builds = Enumerable.Range(1, Builds).AsParallel().AsOrdered().Select(seed => Build.Random(tolerance, seed));
        double[] raw = [.. builds.Select(build => CalibrationTrial.None(Board, build).Error)];
        Table.Head($"{Builds} builds within {tolerance}", "Median, °", "95th percentile, °", "Worst, °", "Over 0.05° worse", "Refused", "Within the estimate");
        Table.Row(["Raw", .. Spread(raw), "", "", ""]);
        foreach ((string name, Func<Build, CalibrationTrial> run) in Methods)
        {
            var results = builds.Select(run).Select(trial => (trial.Error, trial.Succeeded, Estimate: CalibrationTrial.EstimateIn(trial.Reply))).ToList();
            int worse = results.Zip(raw).Count(pair => pair.First.Error > pair.Second + 0.05);
            string held = results.All(result => result.Estimate is null) ? "" : $"{results.Count(result => result.Error <= result.Estimate)}";
            Table.Row([name, .. Spread(results.Select(result => result.Error)), $"{worse}", $"{results.Count(result => !result.Succeeded)}", held]);
        }
    }

    public static void PrintHeat()
    {
        Table.Head(["Error, °", .. Temperatures.Select(celsius => $"{celsius} °C".Replace('-', '−'))]);
        foreach ((string mountingName, Mounting mounting) in ((string, Mounting)[])[("Poor mounting", Mountings.Poor), ("Beside a ring", Mountings.BesideRing)])
        {
            foreach ((string name, Func<Build, CalibrationTrial> run) in Methods)
            {
                CalibrationTrial trial = run(CalibrationTrial.TypicalBuild(mounting));
                Table.Row([$"{mountingName}, {name}", .. Temperatures.Select(celsius => Degrees(trial.ErrorAt(celsius)))]);
            }
        }
    }

    private static IEnumerable<string> Spread(IEnumerable<double> results)
    {
        double[] errors = [.. results.Order()];
        return ((double[])[0.5, 0.95, 1]).Select(share => Degrees(errors[(int)Math.Ceiling(share * errors.Length) - 1]));
    }

    private static string Degrees(double error) => double.IsInfinity(error) ? "angles missing" : error.ToString(error < 1 ? "F2" : "F1");
}
