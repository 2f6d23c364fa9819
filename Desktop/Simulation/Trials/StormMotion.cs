namespace Mlx90393.Simulation.Trials;

/// <summary>
/// A magnet whose speed wanders over ±330 rpm and whose field wanders through every gain.
/// Every 8 s it also makes the next move of the catalogue.
/// </summary>
internal sealed class StormMotion
{
    private const double Period = 8;

    private readonly Move[] _moves;
    private readonly double[] _travelBefore;

    public StormMotion(Random random)
    {
        _moves = [.. Moves.Catalogue];
        random.Shuffle(_moves);
        _travelBefore = [.. Enumerable.Range(0, _moves.Length + 1).Select(count => _moves[..count].Sum(move => move.Travel(move.Seconds)))];
        Motion = new(t => (20_000 * Math.Sin(t / 10)) + Travel(t), t => 26 + (22 * Math.Sin(t / 17)));
    }

    public Motion Motion { get; }

    /// <summary>The move that is under way at this time in milliseconds, or has only just ended.</summary>
    public Move? MoveAt(long time)
    {
        (long index, double since) = Locate(time / 1000.0);
        Move move = _moves[index % _moves.Length];
        return since > -0.01 && since < move.Seconds + 0.15 ? move : null;
    }

    // Which move's turn it is, and the seconds since it began.
    private static (long Index, double Since) Locate(double t) => ((long)(t / Period), (t % Period) - (Period / 2));

    private double Travel(double t)
    {
        (long index, double since) = Locate(t);
        (long rounds, long place) = Math.DivRem(index, _moves.Length);
        Move move = _moves[place];
        return (rounds * _travelBefore[^1]) + _travelBefore[place] + move.Travel(Math.Clamp(since, 0, move.Seconds));
    }
}
