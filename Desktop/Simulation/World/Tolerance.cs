namespace Mlx90393.Simulation;

/// <summary>How carefully something is built: the most that the chip and the magnet are off the axis, in millimetres, and the magnet's tilt, in degrees.</summary>
public sealed record Tolerance(double ChipOffset, double MagnetOffset, double MagnetTilt)
{
    public static Tolerance Fine { get; } = new(0.25, 0.1, 1);

    public static Tolerance Ordinary { get; } = new(0.5, 0.25, 2);

    public static Tolerance Loose { get; } = new(1, 0.5, 3);

    public static IReadOnlyList<Tolerance> All { get; } = [Fine, Ordinary, Loose];

    public override string ToString() => $"{ChipOffset} mm, {MagnetOffset} mm, {MagnetTilt}°";
}
