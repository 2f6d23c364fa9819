namespace Mlx90393.Simulation;

/// <summary>One unit as it leaves the bench: a mounting, and the chip in it.</summary>
public sealed record Build(Mounting Mounting, ChipFlaws Flaws)
{
    // The two magnets of Melexis' Getting Started Guide with the gaps that it gives, and the common 6 × 2.5 mm one.
    private static readonly (double Diameter, double Thickness, double LeastGap, double MostGap)[] Magnets =
        [(10.52, 2.72, 4, 7), (6.5, 2.69, 3, 5), (6, 2.5, 3, 7)];

    /// <summary>A centred magnet of 20 mT, and a chip with offsets of 2 %, a gain mismatch of 3 % and 1° of non-orthogonality.</summary>
    public static Build Flawed { get; } = new(new Mounting().WithField(20), new ChipFlaws(new(400, -400, 0), 3, 1));

    /// <summary>
    /// A build within a tolerance. The same seed gives the same build. Each offset of the mounting lies anywhere in its circle.
    /// The chip has offsets of 40 µT rms, and up to 2 % of gain mismatch, 1° of non-orthogonality and 1° of tilt.
    /// </summary>
    public static Build Random(Tolerance tolerance, int seed)
    {
        // System.Random's first numbers are alike for seeds that are close together.
        var random = new Random(unchecked((int)((uint)seed * 2654435761u >> 1)));
        double Within(double limit) => limit * ((2 * random.NextDouble()) - 1);
        double Radius(double limit) => limit * Math.Sqrt(random.NextDouble());
        double Direction() => 360 * random.NextDouble();
        double Offset() => 40 * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(Within(1));

        (double diameter, double thickness, double leastGap, double mostGap) = Magnets[random.Next(Magnets.Length)];
        var mounting = new Mounting
        {
            Diameter = diameter,
            Thickness = thickness,
            Gap = double.Lerp(leastGap, mostGap, random.NextDouble()),
            ChipOffset = Radius(tolerance.ChipOffset),
            ChipOffsetDirection = Direction(),
            ChipTilt = Math.Abs(Within(1)),
            ChipTiltDirection = Direction(),
            MagnetOffset = Radius(tolerance.MagnetOffset),
            MagnetOffsetDirection = Direction(),
            MagnetTilt = Math.Abs(Within(tolerance.MagnetTilt)),
            MagnetTiltDirection = Direction(),
        };
        return new(mounting, new ChipFlaws(new(Offset(), Offset(), Offset()), Within(2), Within(1)));
    }
}
