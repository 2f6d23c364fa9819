namespace Mlx90393.Simulation;

/// <summary>Where the chip sits.</summary>
public enum Placement
{
    /// <summary>It faces the end of the shaft.</summary>
    End,

    /// <summary>It lies beside the magnet, level with its middle, as when the shaft goes on through a ring.</summary>
    Beside,
}

/// <summary>Which two of the chip's axes are square to the shaft. XZ and YZ are a sensor on edge.</summary>
public enum SensorPlane
{
    XY,
    XZ,
    YZ,
}

/// <summary>
/// A diametric magnet on a shaft, and a chip near it. Lengths are in millimetres and angles in degrees.
/// The shaft runs along Z. Directions go from X towards Y, and the magnet's are those at shaft angle 0.
/// On the axis of a true mounting, the field points along the shaft's angle.
/// </summary>
public sealed record Mounting
{
    public double Diameter { get; init; } = 6;

    public double Thickness { get; init; } = 2.5;

    /// <summary>The diameter of a ring's hole.</summary>
    public double Bore { get; init; }

    /// <summary>The material's strength, in millitesla: about 400 for ferrite, 1,000 for SmCo and 1,250 for neodymium.</summary>
    public double Remanence { get; init; } = 1000;

    public Placement Placement { get; init; }

    /// <summary>To the chip's Hall plates, from the magnet's face or, beside it, from its rim.</summary>
    public double Gap { get; init; } = 3;

    public SensorPlane Plane { get; init; }

    /// <summary>How far the chip is moved across the shaft's axis.</summary>
    public double ChipOffset { get; init; }

    public double ChipOffsetDirection { get; init; }

    public double ChipTilt { get; init; }

    public double ChipTiltDirection { get; init; }

    /// <summary>How far the magnet's centre is from the shaft's axis.</summary>
    public double MagnetOffset { get; init; }

    public double MagnetOffsetDirection { get; init; }

    public double MagnetTilt { get; init; }

    public double MagnetTiltDirection { get; init; }

    /// <summary>A steady field from elsewhere, such as the Earth's, along the chip's axes, in microtesla.</summary>
    public Vector StrayField { get; init; }

    /// <summary>Why this cannot be built, or null if it can.</summary>
    public string? Problem =>
        !(Diameter > 0 && Thickness > 0) ? "The magnet's diameter and thickness must be above 0."
        : !(Bore >= 0 && Bore < Diameter) ? "The bore must be smaller than the magnet's diameter."
        : Enumerable.Range(0, 360).Any(degrees => Touches(ChipSeenFromMagnet(degrees))) ? "The magnet would touch the chip as it turns. Widen the gap."
        : null;

    /// <summary>The field along the chip's axes at a shaft angle, in microtesla. It is slow: <see cref="MountedMagnet"/> keeps a table.</summary>
    public Vector FieldAt(double degrees)
    {
        // On the axis the field opposes the magnetisation, so the north pole is at -X.
        Vector point = ChipSeenFromMagnet(degrees);
        Vector share = (Bore > 0 ? Cylinder.Field(Bore, Thickness, point) : default) - Cylinder.Field(Diameter, Thickness, point);
        Vector field = (1000 * Remanence * share).Tilted(MagnetTilt, MagnetTiltDirection).Turned(degrees).Tilted(-ChipTilt, ChipTiltDirection);
        return AlongChipAxes(field);
    }

    /// <summary>The same mounting with a material so strong that the magnet's field at shaft angle 0 is this many millitesla.</summary>
    public Mounting WithField(double millitesla) => this with { Remanence = Remanence * 1000 * millitesla / (FieldAt(0) - StrayField).Length };

    /// <summary>A magnet's field as a chip in this <see cref="Plane"/> sees it, with the stray field.</summary>
    internal Vector AlongChipAxes(Vector field) => StrayField + Plane switch
    {
        SensorPlane.XZ => new Vector(field.X, -field.Z, field.Y),
        SensorPlane.YZ => new Vector(field.Z, field.X, field.Y),
        _ => field,
    };

    private Vector ChipSeenFromMagnet(double degrees)
    {
        Vector place = Placement == Placement.End ? new(0, 0, -Gap - (Thickness / 2)) : new((Diameter / 2) + Gap, 0, 0);
        Vector chip = place + new Vector(ChipOffset, 0, 0).Turned(ChipOffsetDirection);
        Vector centre = new Vector(MagnetOffset, 0, 0).Turned(MagnetOffsetDirection);
        return (chip.Turned(-degrees) - centre).Tilted(-MagnetTilt, MagnetTiltDirection);
    }

    // The Hall plates lie about this deep in the chip's package.
    private bool Touches(Vector point) => !(Math.Abs(point.Z) > (Thickness / 2) + 0.3 || double.Hypot(point.X, point.Y) > (Diameter / 2) + 0.3);
}
