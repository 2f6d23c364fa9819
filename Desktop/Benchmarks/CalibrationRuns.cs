using Mlx90393.Simulation.Trials;

namespace Mlx90393.Benchmarks;

/// <summary>How the calibrations bear rough and fast motion, and what they do to the stream, on each board.</summary>
internal static class CalibrationRuns
{
    private const int Seeds = 10;

    public static void Print()
    {
        PrintKnobs();
        PrintSpins();
        PrintPace();
    }

    private static void PrintKnobs()
    {
        Table.Head(["Worst error (and estimate), °", .. Trial.Processors.Select(processor => processor.Name)]);
        foreach ((double degrees, double milliseconds, double perSecond) in ((double, double, double)[])[(30, 5, 3), (15, 20, 8), (15, 10, 20), (15, 5, 60)])
        {
            Move knob = Moves.Detents(degrees, milliseconds, perSecond, seconds: 4);
            Table.Row([knob.Name, .. Trial.Processors.Select(processor =>
                Sum(Runs(processor, options => CalibrationTrial.Turn(options, Build.Flawed, knob)), runs => $"{runs.Max(run => run.Error):F2} ({runs.MaxBy(run => run.Error)!.Estimate:F2})"))]);
        }
    }

    private static void PrintSpins()
    {
        Table.Head(["Worst error, and longest time", .. Trial.Processors.Select(processor => processor.Name)]);
        foreach (bool besideRing in (bool[])[false, true])
        {
            foreach (int rpm in (int[])[30, 100, 600])
            {
                Table.Row([$"{(besideRing ? "Beside a ring" : "Loose builds")}, {rpm} rpm", .. Trial.Processors.Select(processor => Sum(
                    Runs(processor, options => CalibrationTrial.Spin(options, BuildFor(options, besideRing), rpm)),
                    runs => $"{runs.Max(run => run.Error):F3}°, {runs.Max(run => run.End - CalibrationTrial.Start) / 1000.0:F1} s"))]);
            }
        }
    }

    private static void PrintPace()
    {
        (string Name, Func<SimulationOptions, Build, CalibrationTrial> Run)[] methods =
        [
            ("`calibrate`", CalibrationTrial.ByHand),
            ("`calibrate spin`", (options, build) => CalibrationTrial.Spin(options, build, 130)),
            ("`calibrate points`", CalibrationTrial.Points),
        ];
        Table.Head("Board and method", "Rows a second in the run", "Longest gap, ms", "Runs that lost a turn", "Rows a second afterwards");
        foreach (Processor processor in Trial.Processors)
        {
            foreach ((string name, Func<SimulationOptions, Build, CalibrationTrial> method) in methods)
            {
                List<CalibrationTrial> runs = Runs(processor, options => method(options, BuildFor(options, besideRing: options.Seed > Seeds / 2)));

                // Known points set the position.
                int slipped = runs.Count(run => run.Slip(name.Contains("points", StringComparison.Ordinal) ? run.End : 0) > 180);
                Table.Row($"{processor.Name}, {name}", $"{runs.Min(run => run.Rate):F0}", $"{runs.Max(run => run.LongestGap)}", $"{slipped}", $"{runs.Min(run => run.RateAfterwards):F0}");
            }
        }
    }

    private static Build BuildFor(SimulationOptions options, bool besideRing)
    {
        var build = Build.Random(Tolerance.Loose, options.Seed);
        return besideRing ? build with { Mounting = Mountings.BesideRing } : build;
    }

    private static List<CalibrationTrial> Runs(Processor processor, Func<SimulationOptions, CalibrationTrial> run) =>
        [.. Enumerable.Range(1, Seeds).Select(seed => run(new SimulationOptions { Seed = seed }.On(processor)))];

    private static string Sum(List<CalibrationTrial> runs, Func<List<CalibrationTrial>, string> figures)
    {
        int refused = runs.RemoveAll(run => !run.Succeeded);
        return runs.Count == 0 ? "refused" : figures(runs) + (refused > 0 ? $"; {refused} refused" : "");
    }
}
