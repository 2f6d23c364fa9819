namespace Mlx90393.Benchmarks;

/// <summary>The errors of sliders and sticks over random builds, beside those of a formula with no calibration.</summary>
internal static class PositionAccuracy
{
    private const int Builds = 40;

    public static void PrintSliders()
    {
        SliderMechanism fader = SliderMechanism.Fader;
        (string Name, SliderMechanism Design)[] designs =
        [
            ("6 × 3 mm disc", fader),
            ("The same, along the chip's Y", fader with { ChipTurn = 90 }),
            ("The same, 1 mm higher", fader with { Mounting = fader.Mounting with { Gap = 7.5 } }),
            ("10 × 3 mm disc", fader with { Mounting = fader.Mounting with { Diameter = 10 } }),
            ("6 × 10 mm rod, lying", SliderMechanism.Rod),
            ("6 × 3 mm disc, 30 mm of travel", fader with { Travel = 30 }),
        ];
        Table.Head("Error, mm", "Dipole formula", "3 points", "5 points", "9 points", "5 points, -20 to 70 °C", "9 points, -20 to 70 °C");
        foreach ((string name, SliderMechanism design) in designs)
        {
            (Result[] three, Result[] five, Result[] nine) = (Run(design, 3), Run(design, 5), Run(design, 9));
            string formula = design.IsLying ? "" : Cell(Formula(design, (field, place) => SliderFormula(field.Turned(design.ChipTurn)) + (design.Travel / 2) - place.X));
            Table.Row([name, formula, .. new[] { three, five, nine }.Select(Mild), Heated(five), Heated(nine)]);
        }
    }

    public static void PrintSticks()
    {
        StickMechanism gimbal = StickMechanism.Gimbal;
        (string Name, StickMechanism Design)[] designs =
        [
            ("Pivot at the chip", StickMechanism.PivotAtChip),
            ("Ball joint", StickMechanism.BallJoint),
            ("Gimbal, pivot 4 mm above the magnet", gimbal with { Pivot = 4 }),
            ("Gimbal, 8 mm", gimbal),
            ("Gimbal, 10 mm, chip turned by 30°", gimbal with { Pivot = 10, ChipTurn = 30 }),
            ("Gimbal, 4 mm, square gate", gimbal with { Pivot = 4, HasSquareGate = true }),
            ("Gimbal, 10 mm, square gate", gimbal with { Pivot = 10, HasSquareGate = true }),
        ];
        Table.Head("Error, % of the full travel", "Field's tilt", "5 points", "13 points", "5 points, -20 to 70 °C", "13 points, -20 to 70 °C", "Wrong presses");
        foreach ((string name, StickMechanism design) in designs)
        {
            (Result[] quick, Result[] full) = (Run(design, 5), Run(design, 13));
            string formula = Cell(Formula(design, (field, place) => 50 * (StickFormula(field.Turned(design.ChipTurn)) / design.Tilt - place.X)));
            Table.Row(name, formula, Mild(quick), Mild(full), Heated(quick), Heated(full), $"{quick.Concat(full).Sum(result => result.WrongPresses)}");
        }
    }

    // For a dipole 8 mm above the chip, at u = position / 8 mm, X : Z = 3u : (2 - u²). This solves that for the position.
    private static double SliderFormula(Vector field) => 8 * 4 * field.X / ((3 * field.Z) + Math.Sqrt((9 * field.Z * field.Z) + (8 * field.X * field.X)));

    // It takes the field to point along the stick, as it does with the pivot at the chip.
    private static double StickFormula(Vector field) => double.RadiansToDegrees(Math.Atan(field.X / field.Z));

    private static IEnumerable<double> Formula(Mechanism design, Func<Vector, Place, double> error) => Enumerable.Range(1, Builds)
        .Select(design.RandomBuild)
        .Select(build => design.Everywhere.Max(place => Math.Abs(error(build.Mechanism.FieldAt(place) + build.Flaws.Offset, place))));

    private static Result[] Run(Mechanism design, int points) => [.. Enumerable.Range(1, Builds).Select(seed =>
    {
        (Mechanism mechanism, ChipFlaws flaws) = design.RandomBuild(seed);
        var bench = new PositionBench(mechanism, flaws, seed);
        bench.Calibrate(points);
        bool isStick = design is StickMechanism;
        (double Error, int WrongPresses)[] results = Array.ConvertAll<double, (double, int)>([25, -20, 70], celsius =>
        {
            bench.Warm(celsius);
            return ((isStick ? 50 : 1) * bench.WorstError(), isStick ? bench.WrongPresses() : 0);
        });
        return new Result(results[0].Error, results.Max(result => result.Error), results.Sum(result => result.WrongPresses));
    })];

    private static string Mild(Result[] results) => Cell(results.Select(result => result.Mild));

    private static string Heated(Result[] results) => Cell(results.Select(result => result.Heated));

    /// <summary>The 95th percentile.</summary>
    private static string Cell(IEnumerable<double> errors)
    {
        double error = errors.Order().ElementAt((int)Math.Ceiling(0.95 * Builds) - 1);
        return error.ToString(error < 0.1 ? "F3" : error < 10 ? "F2" : "F0");
    }

    /// <summary>One build's worst errors: at 25 °C, where it was calibrated, and at any temperature.</summary>
    private sealed record Result(double Mild, double Heated, int WrongPresses);
}
