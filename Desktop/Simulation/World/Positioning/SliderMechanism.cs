namespace Mlx90393.Simulation;

/// <summary>A magnet that slides along X, from 0 to <see cref="Travel"/> millimetres. The chip is under the middle.</summary>
public sealed record SliderMechanism(Mounting Mounting) : Mechanism(Mounting)
{
    /// <summary>A 6 × 3 mm neodymium magnet with a pole towards the chip, and its centre 8 mm above it.</summary>
    public static SliderMechanism Fader { get; } = new(new Mounting { Diameter = 6, Thickness = 3, Remanence = 1250, Gap = 6.5 });

    /// <summary>A 6 × 10 mm one that lies along the travel, at the same height.</summary>
    public static SliderMechanism Rod { get; } = new(Fader.Mounting with { Thickness = 10, Gap = 5 }) { IsLying = true };

    public double Travel { get; init; } = 20;

    /// <summary>Whether the magnet's axis runs along the travel. Otherwise it points at the chip.</summary>
    public bool IsLying { get; init; }

    public override string Use => "linear";

    public override Place Rest => new(Travel / 2);

    public override IEnumerable<Place> Everywhere => Points(41);

    public override Place[] Points(int count) => [.. Enumerable.Range(0, count).Select(i => new Place(Math.Round(Travel * i / (count - 1), 3)))];

    public override string PointCommand(Place place) => FormattableString.Invariant($"point {place.X}");

    /// <summary>From end to end and back, every 4 s.</summary>
    public override Place Exercise(double seconds) => new(Travel / 2 * (1 + double.SinPi(seconds / 2)));

    protected override (Vector Centre, Vector Direction) Carry(Place place, Vector direction)
    {
        double height = Mounting.Gap + ((IsLying ? Mounting.Diameter : Mounting.Thickness) / 2);
        return (new(place.X - (Travel / 2), 0, height), direction.Tilted(IsLying ? 90 : 0, 0));
    }
}
