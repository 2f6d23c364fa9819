using Mlx90393.Simulation.Trials;

namespace Mlx90393.Benchmarks;

/// <summary>What is left of a build's error after one way of calibrating it, through the firmware's console on an ESP32.</summary>
/// <param name="Error">The worst angle against the shaft, in degrees, over a later turn at 30 rpm.</param>
/// <param name="Refused">Whether the calibration failed, or had not ended before that turn.</param>
/// <param name="Estimate">The error that the closing reply gave, or NaN.</param>
internal sealed record Calibrated(double Error, bool Refused, double Estimate)
{
    // In seconds.
    private const double Start = 1;
    private const double CheckingTurn = 2;

    public static Calibrated Not(Build build) => Run(build, new(), _ => 0, Start);

    /// <summary>A turn and a half by hand, in 6 s.</summary>
    public static Calibrated ByTurn(Build build)
    {
        var hand = Motion.ByHand();
        return Run(build, new SimulationOptions().Typing(700, "calibrate"), t => hand.PositionAt(Microseconds.FromSeconds(Math.Min(t, 7))), 9);
    }

    /// <summary>A motor at 130 rpm, for 12 s.</summary>
    public static Calibrated BySpin(Build build) => Run(build, new SimulationOptions().Typing(1000 * Start, "calibrate spin"), t => 6 * 130 * t, Start + 12);

    /// <summary>Eight exact positions round a turn.</summary>
    public static Calibrated ByPoints(Build build)
    {
        const int Points = 8;
        const double Period = 1.5;
        const double Moving = 0.4;
        SimulationOptions options = Enumerable.Range(0, Points)
            .Aggregate(new SimulationOptions().Typing(700, "calibrate points"), (typed, point) => typed.Typing(1000 * (Start + (point * Period)), $"point {360 / Points * point}"));
        double end = Start + (Points * Period);

        // The shaft moves on late in each period, and has rested for 0.2 s when the next point is typed.
        double Position(double t) => 360.0 / Points * Enumerable.Range(1, Points - 1).Sum(point => Math.Clamp((t - (Start + (point * Period) - 0.2 - Moving)) / Moving, 0, 1));
        return Run(build, options.Typing(1000 * end, "done"), Position, end + 3);
    }

    private static Calibrated Run(Build build, SimulationOptions options, Func<double, double> position, double end)
    {
        // The checking turn goes backwards, so that a delay which passed for an error of the angle shows twice.
        var shaft = new Motion(t => position(Math.Min(t, end)) - (360 * Math.Max(t - end, 0) / CheckingTurn));
        long from = (long)(1000 * end) + 300;
        long to = from + (long)(1000 * CheckingTurn);
        string? reply = null;
        var trial = new Trial(options.On(Processor.Esp32) with { Field = new MountedMagnet(build.Mounting, shaft), Seconds = (to / 1000.0) + 0.1 }, bench =>
        {
            build.Flaws.ApplyTo(bench.Chip);
            new StreamWatcher(bench).MessageSent += message =>
                reply = bench.Board.Now <= 1000 * from && message.StartsWith("ok calibrated", StringComparison.Ordinal) ? message : reply;
        });

        List<Row> rows = trial.Between(from, to);
        return new(
            rows.Count > 0 && rows.TrueForAll(row => row.Angle is not null) ? shaft.PeakError(rows) : double.PositiveInfinity,
            Refused: reply is null,
            CalibrationTrial.EstimateIn(reply ?? "") ?? double.NaN);
    }
}
