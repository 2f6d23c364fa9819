namespace Mlx90393.Simulation;

/// <summary>Mountings that users of magnetic encoders report.</summary>
public static class Mountings
{
    /// <summary>Ordinary tolerances: the chip 0.5 mm and the magnet 0.25 mm off the axis.</summary>
    public static Mounting Ordinary { get; } = new() { ChipOffset = 0.5, MagnetOffset = 0.25 };

    /// <summary>A poor build: the chip 1 mm and the magnet 0.5 mm off the axis.</summary>
    public static Mounting Poor { get; } = new() { ChipOffset = 1, MagnetOffset = 0.5 };

    /// <summary>The chip 2 mm off the axis of a centred magnet.</summary>
    public static Mounting ChipFarOff { get; } = new() { ChipOffset = 2 };

    /// <summary>Beside a ferrite ring: X swings by 24 mT and Y by 12, and the field turns against the shaft.</summary>
    public static Mounting BesideRing { get; } = new Mounting { Diameter = 10, Thickness = 8, Bore = 4, Placement = Placement.Beside, Gap = 6 }.WithField(24);

    /// <summary>Outside a water meter: X swings from 13 to 76 µT and Y by half as much, so the field never goes round the origin.</summary>
    public static Mounting WaterMeter { get; } = (BesideRing with { Gap = 40, StrayField = new(44.5, -20, 30) }).WithField(0.0315);

    /// <summary>A true mounting with the sensor on edge, in 20 mT.</summary>
    public static Mounting OnEdge(SensorPlane plane) => new Mounting { Plane = plane }.WithField(20);
}
