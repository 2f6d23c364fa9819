namespace Mlx90393.Simulation;

/// <summary>A stick that stands over the chip, with a magnet in its lower end that is magnetised along it.</summary>
public sealed record StickMechanism(Mounting Mounting) : Mechanism(Mounting)
{
    /// <summary>The pivot is in the magnet: a 5 × 3 mm neodymium one, with its centre 8 mm above the chip.</summary>
    public static StickMechanism BallJoint { get; } = new(new Mounting { Diameter = 5, Thickness = 3, Remanence = 1250, Gap = 6.5 });

    public static StickMechanism Gimbal { get; } = BallJoint with { Pivot = 8 };

    public static StickMechanism PivotAtChip { get; } = BallJoint with { Pivot = -BallJoint.Height };

    /// <summary>How far the pivot is above the magnet's centre, in millimetres.</summary>
    public double Pivot { get; init; }

    /// <summary>The tilt at an end of either axis, in degrees.</summary>
    public double Tilt { get; init; } = 25;

    /// <summary>Whether it reaches the corners, as two hinges do, one carried by the other. In a round gate it tilts equally far every way.</summary>
    public bool HasSquareGate { get; init; }

    /// <summary>From the chip to the centre of the upright magnet.</summary>
    public double Height => Mounting.Gap + (Mounting.Thickness / 2);

    public override string Use => "joystick";

    public override Place Rest => default;

    public override IEnumerable<Place> Everywhere =>
        (from x in Enumerable.Range(-4, 9) from y in Enumerable.Range(-4, 9) select WithinGate(new(x / 4.0, y / 4.0))).Distinct();

    /// <summary>The first so many of: the centre, the four ends, the four diagonals of the gate, and half-way to each end.</summary>
    public override Place[] Points(int count)
    {
        double diagonal = HasSquareGate ? 1 : 0.707;
        Place[] all =
        [
            new(0, 0),
            new(1, 0), new(0, 1), new(-1, 0), new(0, -1),
            new(diagonal, diagonal), new(-diagonal, diagonal), new(-diagonal, -diagonal), new(diagonal, -diagonal),
            new(0.5, 0), new(0, 0.5), new(-0.5, 0), new(0, -0.5),
        ];
        return all[..count];
    }

    public override string PointCommand(Place place) => FormattableString.Invariant($"point {place.X} {place.Y}");

    /// <summary>Out to the gate and along it, once round in 4 s. It is pushed in by 0.6 mm for every third second.</summary>
    public override Place Exercise(double seconds)
    {
        (double sin, double cos) = double.SinCosPi(seconds / 2);
        double reach = Math.Min(seconds, 2);
        return WithinGate(new(reach * cos, reach * sin, seconds % 3 >= 2 ? 0.6 : 0));
    }

    /// <summary>Where the gate stops a stick that is pushed towards a place.</summary>
    public Place WithinGate(Place place)
    {
        double reach = Math.Max(1, HasSquareGate ? Math.Max(Math.Abs(place.X), Math.Abs(place.Y)) : double.Hypot(place.X, place.Y));
        return place with { X = place.X / reach, Y = place.Y / reach };
    }

    protected override (Vector Centre, Vector Direction) Carry(Place place, Vector direction)
    {
        Vector Lean(Vector vector) => HasSquareGate
            ? vector.Tilted(Tilt * place.X, 0).Tilted(Tilt * place.Y, 90)
            : vector.Tilted(Tilt * double.Hypot(place.X, place.Y), double.RadiansToDegrees(Math.Atan2(place.Y, place.X)));

        return (new Vector(0, 0, Height + Pivot) + Lean(new(0, 0, -Pivot - place.Push)), Lean(direction));
    }
}
