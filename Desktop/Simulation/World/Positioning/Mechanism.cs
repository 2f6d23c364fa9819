namespace Mlx90393.Simulation;

/// <summary>Something that moves a magnet over the chip. The magnet is a cylinder, magnetised along its axis.</summary>
/// <param name="Mounting">The magnet's size, strength and tilt, the gap beneath it, and the chip's offset, tilt and plane. The rest is for shafts.</param>
public abstract record Mechanism(Mounting Mounting)
{
    // The Hall plates lie about this deep in the chip's package.
    private const double Package = 0.3;

    /// <summary>How far the chip is turned on its board, in degrees from X towards Y.</summary>
    public double ChipTurn { get; init; }

    /// <summary>The word for it in the firmware's <c>sense</c> command.</summary>
    public abstract string Use { get; }

    /// <summary>Where it is until it is moved.</summary>
    public abstract Place Rest { get; }

    /// <summary>Places all over its travel, out to the ends.</summary>
    public abstract IEnumerable<Place> Everywhere { get; }

    /// <summary>Why this cannot be built, or null if it can.</summary>
    public string? Problem => Everywhere.Any(Touches) ? "The magnet would touch the chip as it moves. Widen the gap." : null;

    /// <summary>The places for a calibration from so many points.</summary>
    public abstract Place[] Points(int count);

    /// <summary>The firmware's command that takes a point here.</summary>
    public abstract string PointCommand(Place place);

    /// <summary>A motion that shows all of the travel, from <see cref="Rest"/>.</summary>
    public abstract Place Exercise(double seconds);

    /// <summary>The field along the chip's axes, in microtesla.</summary>
    public Vector FieldAt(Place place)
    {
        (Vector axis, Vector across, double along) = ChipSeenFromMagnet(place);
        double distance = across.Length;

        // The field of a body depends symmetrically on its magnetisation, and its three straight parts add up to nothing.
        // So two fields of a diametric cylinder give that of an axial one.
        Vector inLine = Cylinder.Field(Mounting.Diameter, Mounting.Thickness, new(distance, 0, along));
        Vector abreast = Cylinder.Field(Mounting.Diameter, Mounting.Thickness, new(0, distance, along));
        Vector share = (distance > 0 ? inLine.Z / distance * across : default) - ((inLine.X + abreast.X) * axis);

        Vector field = (1000 * Mounting.Remanence * share).Tilted(-Mounting.ChipTilt, Mounting.ChipTiltDirection).Turned(-ChipTurn);
        return Mounting.AlongChipAxes(field);
    }

    public bool Touches(Place place)
    {
        (_, Vector across, double along) = ChipSeenFromMagnet(place);
        return Math.Abs(along) <= (Mounting.Thickness / 2) + Package && across.Length <= (Mounting.Diameter / 2) + Package;
    }

    /// <summary>
    /// One unit as it leaves the bench. The same seed gives the same unit. The gap is off by up to 0.3 mm and the chip by up to 0.5 mm sideways,
    /// and the chip and the magnet are each tilted by up to 3°. The chip has the flaws of <see cref="Build.Random"/>.
    /// </summary>
    public (Mechanism Mechanism, ChipFlaws Flaws) RandomBuild(int seed)
    {
        (Mounting drawn, ChipFlaws flaws) = Build.Random(new Tolerance(ChipOffset: 0.5, MagnetOffset: 0.3, MagnetTilt: 3), seed);
        Mounting mounting = Mounting with
        {
            // A slider or a stick has no shaft to be off, so that draw, which lies in a circle, serves for the gap.
            Gap = Mounting.Gap + new Vector(drawn.MagnetOffset, 0, 0).Turned(drawn.MagnetOffsetDirection).X,
            ChipOffset = drawn.ChipOffset,
            ChipOffsetDirection = drawn.ChipOffsetDirection,
            ChipTilt = 3 * drawn.ChipTilt,
            ChipTiltDirection = drawn.ChipTiltDirection,
            MagnetTilt = drawn.MagnetTilt,
            MagnetTiltDirection = drawn.MagnetTiltDirection,
        };
        return (this with { Mounting = mounting }, flaws);
    }

    /// <summary>The magnet's centre, from where the chip is meant to be; and which way a direction of the upright magnet now points.</summary>
    protected abstract (Vector Centre, Vector Direction) Carry(Place place, Vector direction);

    private (Vector Axis, Vector Across, double Along) ChipSeenFromMagnet(Place place)
    {
        (Vector centre, Vector axis) = Carry(place, new Vector(0, 0, 1).Tilted(Mounting.MagnetTilt, Mounting.MagnetTiltDirection));
        Vector chip = new Vector(Mounting.ChipOffset, 0, 0).Turned(Mounting.ChipOffsetDirection) - centre;
        double along = (chip.X * axis.X) + (chip.Y * axis.Y) + (chip.Z * axis.Z);
        return (axis, chip - (along * axis), along);
    }
}
