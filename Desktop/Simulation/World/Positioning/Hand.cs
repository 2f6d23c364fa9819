namespace Mlx90393.Simulation;

/// <summary>A script for a slider or a stick: where it goes when, and what is typed meanwhile. Times are in milliseconds.</summary>
public sealed class Hand(Mechanism mechanism)
{
    /// <summary>How long it takes to go to a place.</summary>
    public const double MoveTime = 100;

    /// <summary>How long each point of a calibration takes: the move, and a rest that is long enough for the slowest board.</summary>
    public const double PointTime = 500;

    // The firmware fits the points in this time.
    private const double FitTime = 1000;

    private readonly List<(double Start, Place From, Func<double, Place> Motion)> _moves = [];
    private readonly List<TypedLine> _input = [];

    public MovingMagnet Field => new(mechanism, seconds => PlaceAt(1000 * seconds));

    public IReadOnlyList<TypedLine> Input => _input;

    /// <summary>When the last move starts, or the last line is typed.</summary>
    public double End => _moves.Select(move => move.Start).Concat(_input.Select(line => line.Milliseconds)).DefaultIfEmpty().Max();

    public Place PlaceAt(double time)
    {
        int index = _moves.FindLastIndex(move => move.Start <= time);
        if (index < 0)
        {
            return mechanism.Rest;
        }

        (double start, Place from, Func<double, Place> motion) = _moves[index];
        double share = (1 - double.CosPi(Math.Min((time - start) / MoveTime, 1))) / 2;
        return from.Towards(motion((time - start) / 1000), share);
    }

    /// <summary>Sets off for a place, and stays there. Give the moves in the order of their times.</summary>
    public void Go(double time, Place place) => Follow(time, _ => place);

    /// <summary>Joins a motion, which is a function of the seconds from then on.</summary>
    public void Follow(double time, Func<double, Place> motion) => _moves.Add((time, PlaceAt(time), motion));

    public void Type(double time, string line) => _input.Add(new(time, line));

    /// <summary>Starts a calibration, goes to each point and types it, and finishes. Returns the time at which that is over.</summary>
    public double Calibrate(double time, IEnumerable<Place> points)
    {
        Type(time, "calibrate points");
        foreach (Place point in points)
        {
            Go(time, point);
            Type(time + PointTime - MoveTime, mechanism.PointCommand(point));
            time += PointTime;
        }

        Type(time, "done");
        Go(time, mechanism.Rest);
        return time + FitTime;
    }
}
