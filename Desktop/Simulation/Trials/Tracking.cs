namespace Mlx90393.Simulation.Trials;

/// <summary>How well some rows followed a shaft. A figure that needs angles is NaN if no row has one.</summary>
/// <param name="Rows">Rows a second.</param>
/// <param name="AngleShare">The share of them that have an angle.</param>
/// <param name="Error">The worst angle in degrees, once <paramref name="Delay"/> is allowed for.</param>
/// <param name="Delay">By how many milliseconds the angles are older than their rows say. It is the constant that fits best.</param>
/// <param name="TurnsLost">The most whole turns by which any row is off, against the first.</param>
/// <param name="RpmError">The mean of the rows' speeds, less the true mean.</param>
public sealed record Tracking(double Rows, double AngleShare, double Error, double Delay, double TurnsLost, double RpmError)
{
    /// <summary>The constant delay that RotaryDemo is allowed, in milliseconds.</summary>
    public const double MostDelay = 0.5;

    /// <summary>The plain way stamps a row with the time of its SM, and is allowed any delay.</summary>
    public const double AnyDelay = 10;

    /// <summary>Runs RotaryDemo through a move, and judges its rows from shortly before it until they have settled.</summary>
    public static (Trial Trial, Tracking Tracking) Follow(SimulationOptions options, Move move, Action<Workbench>? prepare = null)
    {
        var trial = new Trial(options.Following(move), prepare);
        return (trial, Of(trial, move.Motion, Move.JudgedFrom, move.JudgedTo));
    }

    /// <summary>The same for the plain way.</summary>
    public static Tracking FollowPlainly(SimulationOptions options, Move move) =>
        Of(PlainWay.Run(options.Following(move)), move.Motion, Move.JudgedFrom, move.JudgedTo, AnyDelay);

    /// <summary>Judges the rows from one time up to another, in milliseconds.</summary>
    public static Tracking Of(Trial trial, Motion shaft, long from, long to, double mostDelay = MostDelay)
    {
        List<Row> rows = trial.Between(from, to);
        List<Row> angles = rows.FindAll(row => row.Angle is not null);
        double rate = 1000.0 * rows.Count / (to - from);
        if (angles.Count < 2)
        {
            return new(rate, rows.Count == 0 ? 0 : (double)angles.Count / rows.Count, double.NaN, double.NaN, double.NaN, double.NaN);
        }

        double Lead(Row row, double delay) => row.Position!.Value - shaft.PositionAt((long)(1000 * (row.Time - delay)));
        double Worst(double delay) => angles.Max(row => Math.Abs(Math.IEEERemainder(Lead(row, delay), 360)));
        double BestNear(double middle, double step) =>
            Enumerable.Range(-20, 41).Select(i => Math.Clamp(middle + (i * step), -mostDelay, mostDelay)).OrderBy(Math.Abs).MinBy(Worst);
        double best = BestNear(BestNear(0, mostDelay / 20), mostDelay / 400);

        double turnsLost = angles.Max(row => Math.Abs(Math.Round((Lead(row, best) - Lead(angles[0], best)) / 360)));

        // Each speed counts for the time since the row before it, as it would for a host that integrates it.
        double reported = angles.Zip(angles.Skip(1), (earlier, later) => later.Rpm!.Value * (later.Time - earlier.Time)).Sum();
        double travel = shaft.PositionAt(1000 * angles[^1].Time) - shaft.PositionAt(1000 * angles[0].Time);
        double rpmError = (reported - (travel / 0.006)) / (angles[^1].Time - angles[0].Time);
        return new(rate, (double)angles.Count / rows.Count, Worst(best), best, turnsLost, rpmError);
    }
}
