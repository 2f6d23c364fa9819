namespace Mlx90393.Benchmarks;

/// <summary>The errors of sliders and sticks over random builds, beside those of a formula with no calibration.</summary>
internal static class PositionAccuracy
{
    private const int Builds = 40;

    private static readonly SliderMechanism Fader = SliderMechanism.Fader;
    private static readonly StickMechanism Gimbal = StickMechanism.Gimbal;

    private static readonly (string Name, SliderMechanism Design)[] Sliders =
    [
        ("6 × 3 mm disc", Fader),
        ("10 × 3 mm disc", Fader with { Mounting = Fader.Mounting with { Diameter = 10 } }),
        ("6 × 10 mm rod, lying", SliderMechanism.Rod),
        ("6 × 3 mm disc, 30 mm of travel", Fader with { Travel = 30 }),
    ];

    private static readonly (string Name, StickMechanism Design)[] Sticks =
    [
        ("Pivot at the chip", StickMechanism.PivotAtChip),
        ("Ball joint", StickMechanism.BallJoint),
        ("Gimbal, pivot 8 mm above the magnet", Gimbal),
        ("Gimbal, 4 mm, square gate", Gimbal with { Pivot = 4, HasSquareGate = true }),
        ("Gimbal, 10 mm, square gate", Gimbal with { Pivot = 10, HasSquareGate = true }),
    ];

    public static void PrintSliders() => Print(
    [
        .. Sliders,
        ("6 × 3 mm disc, along the chip's Y", Fader with { ChipTurn = 90 }),
        ("6 × 3 mm disc, 1 mm higher", Fader with { Mounting = Fader.Mounting with { Gap = 7.5 } }),
    ]);

    public static void PrintSliderSummary() => Print(Sliders);

    public static void PrintSticks() => Print(
    [
        .. Sticks,
        ("Gimbal, 4 mm", Gimbal with { Pivot = 4 }),
        ("Gimbal, 10 mm, chip turned by 30°", Gimbal with { Pivot = 10, ChipTurn = 30 }),
    ]);

    public static void PrintStickSummary() => Print(Sticks);

    /// <summary>In the tables' units: calibrated, at any temperature; and by the formula.</summary>
    public static (double Ours, double Formula) Errors(Mechanism design, int points) => (Percentile(Run(design, points).Select(result => result.Heated)), FormulaError(design));

    private static void Print((string Name, SliderMechanism Design)[] designs)
    {
        Table.Head("Error, mm", "A dipole's formula", "3 points", "5 points", "9 points", "9 points, −20 to 70 °C");
        foreach ((string name, SliderMechanism design) in designs)
        {
            Result[] nine = Run(design, 9);
            Table.Row(name, design.IsLying ? "" : Cell(FormulaError(design)), Mild(Run(design, 3)), Mild(Run(design, 5)), Mild(nine), Heated(nine));
        }
    }

    private static void Print((string Name, StickMechanism Design)[] designs)
    {
        Table.Head("Error, % of the full travel", "The field's tilt", "5 points", "13 points", "13 points, −20 to 70 °C", "Wrong presses");
        foreach ((string name, StickMechanism design) in designs)
        {
            (Result[] quick, Result[] full) = (Run(design, 5), Run(design, 13));
            Table.Row(name, Cell(FormulaError(design)), Mild(quick), Mild(full), Heated(full), $"{quick.Concat(full).Sum(result => result.WrongPresses)}");
        }
    }

    // For a dipole 8 mm above the chip, at u = position / 8 mm, X : Z = 3u : (2 - u²). This solves that for the position.
    private static double SliderFormula(Vector field) => 8 * 4 * field.X / ((3 * field.Z) + Math.Sqrt((9 * field.Z * field.Z) + (8 * field.X * field.X)));

    // It takes the field to point along the stick, as it does with the pivot at the chip.
    private static double StickFormula(Vector field) => double.RadiansToDegrees(Math.Atan(field.X / field.Z));

    private static double FormulaError(Mechanism design)
    {
        return Percentile(Enumerable.Range(1, Builds).Select(design.RandomBuild).Select(build =>
            design.Everywhere.Max(place => Math.Abs(Error((build.Mechanism.FieldAt(place) + build.Flaws.Offset).Turned(design.ChipTurn), place)))));

        double Error(Vector field, Place place) => design is StickMechanism stick
            ? 50 * ((StickFormula(field) / stick.Tilt) - place.X)
            : SliderFormula(field) + design.Rest.X - place.X;
    }

    private static Result[] Run(Mechanism design, int points) => [.. Enumerable.Range(1, Builds).AsParallel().Select(seed =>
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

    private static string Mild(Result[] results) => Cell(Percentile(results.Select(result => result.Mild)));

    private static string Heated(Result[] results) => Cell(Percentile(results.Select(result => result.Heated)));

    /// <summary>The 95th.</summary>
    private static double Percentile(IEnumerable<double> errors) => errors.Order().ElementAt((int)Math.Ceiling(0.95 * Builds) - 1);

    private static string Cell(double error) => error.ToString(error < 0.01 ? "F3" : error < 1 ? "F2" : error < 10 ? "F1" : "F0");

    /// <summary>One build's worst errors: at 25 °C, where it was calibrated, and at any temperature.</summary>
    private sealed record Result(double Mild, double Heated, int WrongPresses);
}
