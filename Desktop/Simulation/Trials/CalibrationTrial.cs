using System.Text.RegularExpressions;

namespace Mlx90393.Simulation.Trials;

/// <summary>One calibration through the console. The shaft then slows down, and makes a turn at 20 rpm that shows what is left.</summary>
public sealed partial class CalibrationTrial
{
    /// <summary>When the command is typed, in milliseconds.</summary>
    public const long Start = 1000;

    private const long Slowing = 500;
    private const long CheckingTurn = 3000;

    private readonly Build _build;
    private readonly Motion _shaft;
    private readonly long _checkedFrom;

    /// <param name="options">The board, and whatever else is typed.</param>
    /// <param name="build">The mounting and the chip.</param>
    /// <param name="command">What starts the run.</param>
    /// <param name="degrees">The shaft's position, by the seconds since the start.</param>
    /// <param name="seconds">The time that the run has.</param>
    private CalibrationTrial(SimulationOptions options, Build build, string command, Func<double, double> degrees, double seconds)
    {
        _build = build;
        double speed = (degrees(seconds) - degrees(seconds - 0.1)) / 0.1;
        _shaft = new Motion(t =>
        {
            double since = t - (Start / 1000.0);
            double slowed = Math.Clamp(since - seconds, 0, Slowing / 1000.0);
            return degrees(Math.Min(since, seconds)) + ((speed + 120) * (slowed - (slowed * slowed * 500 / Slowing))) - (120 * Math.Max(since - seconds, 0));
        });
        long end = Start + (long)(1000 * seconds);
        _checkedFrom = end + Slowing + 200;
        options = options with { Input = [.. options.Input.Append(new TypedLine(Start, command)).OrderBy(line => line.Milliseconds)] };
        Trial = new Trial(options with { Field = new MountedMagnet(build.Mounting, _shaft), Seconds = (_checkedFrom + CheckingTurn + 100) / 1000.0 }, bench =>
        {
            build.Flaws.ApplyTo(bench.Chip);
            new StreamWatcher(bench).MessageSent += message =>
            {
                if (bench.Board.Now <= 1000 * end && (message.StartsWith("ok calibrated", StringComparison.Ordinal) || message.StartsWith("error calibrate", StringComparison.Ordinal)))
                {
                    (Reply, End) = (message, bench.Board.Now / 1000);
                }
            };
        });
    }

    public Trial Trial { get; }

    /// <summary>The closing reply, or an empty string if none came in time.</summary>
    public string Reply { get; private set; } = "";

    /// <summary>When that came, in milliseconds.</summary>
    public long End { get; private set; }

    public bool Succeeded => Reply.StartsWith("ok", StringComparison.Ordinal);

    /// <summary>The reply's, in degrees.</summary>
    public double Estimate => EstimateIn(Reply)!.Value;

    /// <summary>The worst row of the last turn, in degrees. It is infinite if one has no angle.</summary>
    public double Error => PeakError(_shaft, Trial.Between(_checkedFrom));

    /// <summary>Rows a second until the reply.</summary>
    public double Rate => 1000.0 * Trial.Between(Start, End).Count / (End - Start);

    public double RateAfterwards => Trial.AnglesASecond(_checkedFrom, _checkedFrom + CheckingTurn);

    /// <summary>The longest time between two rows, from before the command until after the reply, in milliseconds.</summary>
    public long LongestGap
    {
        get
        {
            List<Row> rows = Trial.Between(Start - 100, End + 500);
            return rows.Zip(rows.Skip(1), (earlier, later) => later.Time - earlier.Time).Max();
        }
    }

    /// <summary>The error that a closing reply gives, in degrees, or null if it gives none.</summary>
    public static double? EstimateIn(string reply) => EstimatedError().Match(reply) is { Success: true } match ? double.Parse(match.Groups[1].Value) : null;

    /// <summary>One turn through a move. Here and below, the options' seed also sets the first angle, the direction, and how the motion meets the samples.</summary>
    public static CalibrationTrial Turn(SimulationOptions options, Build build, Move move) =>
        new(options, build, "calibrate", t => Place(options, move.Travel(Math.Clamp(t - 0.3 - (0.0017 * options.Seed), 0, move.Seconds))), move.Seconds + 4);

    /// <summary>A mounting with the offsets and the axes of the typical part. Its drifts come with <see cref="SimulationOptions.TypicalPart"/>.</summary>
    public static Build TypicalBuild(Mounting mounting) => new(mounting, new ChipFlaws(new(30, -40, 20), 1, 0.3));

    /// <summary>No calibration, to compare with.</summary>
    public static CalibrationTrial None(SimulationOptions options, Build build) => new(options, build, "stream on", _ => Place(options, 0), 0);

    /// <summary>Calibrates by a spin and saves that. The result gives another run's chip the same NVRAM.</summary>
    public static Action<Workbench> Saved(Mounting mounting)
    {
        SimulationOptions options = new SimulationOptions().Typing(Start, "calibrate spin").Typing(14_000, "save");
        var saving = new Trial(options with { Field = new MountedMagnet(mounting, Motion.Steady(130)), Seconds = 15 });
        return bench => saving.CopyNvramTo(bench.Chip);
    }

    /// <summary>A little over a turn, at a speed that swings between none and double.</summary>
    public static CalibrationTrial ByHand(SimulationOptions options, Build build) =>
        Turn(options, build, new Move("By hand", 4.5, t => 90 * (t - (Math.Sin(5 * t) / 5))));

    public static CalibrationTrial Spin(SimulationOptions options, Build build, double rpm) =>
        new(options, build, "calibrate spin", t => Place(options, 6 * rpm * t), rpm < 100 ? 20 : 12);

    /// <summary>Sixteen exact positions, which take the longest to fit.</summary>
    public static CalibrationTrial Points(SimulationOptions options, Build build) => Points(options, build, 16);

    /// <summary>Exact positions round a turn. The shaft moves on at the start of each half second.</summary>
    public static CalibrationTrial Points(SimulationOptions options, Build build, int count)
    {
        double step = 360.0 / count;
        options = Enumerable.Range(0, count).Aggregate(options, (typed, i) => typed.Typing(Start + 300 + (500 * i), $"point {step * i}"));
        options = options.Typing(Start + 200 + (500 * count), "done");
        return new(options, build, "calibrate points", t => Place(options, step * Steps(Math.Clamp(2 * t, 0.5, count - 0.5))), (count / 2.0) + 4);

        static double Steps(double time) => Math.Floor(time) - 1 + Math.Min(time % 1 / 0.2, 1);
    }

    /// <summary>The worst row of a turn at 20 rpm, in degrees, if the calibration is saved and the power returns at a temperature in °C.</summary>
    public double ErrorAt(double celsius)
    {
        double end = Trial.Options.Seconds;
        var saving = new Trial(Trial.Options.Typing(1000 * end, "save") with { Seconds = end + 1 }, bench => _build.Flaws.ApplyTo(bench.Chip));
        var shaft = Motion.Steady(20);
        SimulationOptions options = Trial.Options with { Input = [], Field = new MountedMagnet(_build.Mounting, shaft), Seconds = 4 };
        var later = new Trial(options.AtTemperature(celsius), bench =>
        {
            _build.Flaws.ApplyTo(bench.Chip);
            saving.CopyNvramTo(bench.Chip);
        });
        return PeakError(shaft, later.Between(1000));
    }

    /// <summary>The range of the rows' positions less the shaft's, in degrees, from just before the run. A lost turn adds 360.</summary>
    public double Slip(long from = Start - 100) => ((int[])[1, -1]).Min(sign =>
    {
        double[] offsets = [.. Trial.Between(from).Where(row => row.Angle is not null).Select(row => row.Position!.Value - (sign * _shaft.PositionAt(1000 * row.Time)))];
        return offsets.Max() - offsets.Min();
    });

    private static double PeakError(Motion shaft, List<Row> rows) => rows.TrueForAll(row => row.Angle is not null) ? shaft.PeakError(rows) : double.PositiveInfinity;

    private static double Place(SimulationOptions options, double travel) => (37 * options.Seed) + (options.Seed % 2 == 0 ? -travel : travel);

    [GeneratedRegex(@"estimated error (\d+\.\d+) deg")]
    private static partial Regex EstimatedError();
}
