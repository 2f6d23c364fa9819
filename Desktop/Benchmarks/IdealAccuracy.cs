using Mlx90393.Simulation.Trials;

namespace Mlx90393.Benchmarks;

/// <summary>The chip's limit: accuracy where code takes no time. Each figure is the worst of any row, on both boards and both buses.</summary>
internal static class IdealAccuracy
{
    private const double Seconds = 8;

    // By then a calibration that started at 0.5 s has seen its turn.
    private const long Calibrated = 6000;

    public static void Print()
    {
        Table.Head("Where code takes no time", "Angle, °", "Field, mT", "Speed, rpm");
        foreach (double millitesla in (double[])[2, 10, 20, 50])
        {
            Print($"At rest, {millitesla} mT, 12 angles", Enumerable.Range(0, 12).SelectMany(i => Spins(0, millitesla, 7 + (30 * i), seconds: 2)));
        }

        foreach (double rpm in (double[])[60, 600, 1500, 2500])
        {
            Print($"±{rpm} rpm", Spins(rpm));
        }

        Print("±600 rpm, chip clock ±10 %", Spins(600), [chip => chip.Traits.ClockErrorPercent = 10, chip => chip.Traits.ClockErrorPercent = -10]);
        Print("±1500 rpm, without INT", Spins(1500).Select(options => options with { UseIntPin = false }));
        Print("±1500 rpm, `mode burst`", Spins(1500).Select(options => options.Typing(200, "mode burst")));
        Print("±600 rpm, burst at 998 Hz", Spins(600).Select(options => options.FlatOut("burst")));
        Print("±600 rpm, burst at 998 Hz, without INT", Spins(600).Select(options => options.FlatOut("burst") with { UseIntPin = false }));
        Print("From rest to 1500 rpm in 4 s", Trial.Rigs.Select(rig => rig with { Seconds = 4, Field = new Motion(t => 1125 * t * t) }));

        IEnumerable<SimulationOptions> byHand =
            from rig in Trial.Rigs from sign in (int[])[1, -1] select rig with { Seconds = Seconds, Field = Motion.ByHand(sign: sign) };
        Print("Flawed sensor, turned by hand", byHand, [chip => chip.Spoil()]);
        Print("The same, after `calibrate`", byHand.Select(options => options.Typing(500, "calibrate")), [chip => chip.Spoil()], Calibrated);
        Print("Flawed sensor, calibrated at ±600 rpm", Spins(600).Select(options => options.Typing(500, "calibrate")), [chip => chip.Spoil()], Calibrated);
    }

    private static IEnumerable<SimulationOptions> Spins(double rpm, double millitesla = 20, double degrees = 0, double seconds = Seconds) =>
        from rig in Trial.Rigs
        from speed in new[] { rpm, -rpm }.Distinct()
        select rig with { Seconds = seconds, Field = new Magnet(millitesla, speed, degrees) };

    private static void Print(string name, IEnumerable<SimulationOptions> cases, Action<SimulatedChip>[]? chips = null, long from = 0)
    {
        List<Trial> trials = [.. cases.SelectMany(options => (chips ?? [_ => { }]).Select(prepare => new Trial(options.Ideal(), bench => prepare(bench.Chip))))];

        // The speed is smoothed, so it is judged only when steady, and after its first half second.
        string speed = trials[0].Field is Magnet
            ? trials.Max(trial => trial.Between(Math.Max(from, 500)).Max(row => Math.Abs(row.Rpm!.Value - ((Magnet)trial.Field).Rpm))).ToString("F1")
            : "";
        Table.Row(name, $"{trials.Max(trial => trial.WorstAngleError(from)):F2}", $"{trials.Max(trial => trial.WorstFieldError(from)):F2}", speed);
    }
}
