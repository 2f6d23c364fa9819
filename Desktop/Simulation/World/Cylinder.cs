namespace Mlx90393.Simulation;

/// <summary>The field outside a cylinder that is magnetised evenly across its diameter.</summary>
internal static class Cylinder
{
    // The sum is exact to a millionth at a tenth of the radius from the surface, and better further off.
    private const int Strips = 160;

    private static readonly (double Sin, double Cos)[] Directions = [.. Enumerable.Range(0, Strips).Select(i => double.SinCosPi(2.0 * i / Strips))];

    /// <summary>The field at a point, as a share of the remanence. The cylinder is centred on the origin, with its axis along Z and its north pole at +X.</summary>
    /// <remarks>Its field is that of a charge cos φ on the curved surface. Each strip along the axis has a closed form.</remarks>
    public static Vector Field(double diameter, double thickness, Vector point)
    {
        double radius = diameter / 2;
        double low = point.Z - (thickness / 2);
        double high = point.Z + (thickness / 2);
        Vector sum = default;
        foreach ((double sin, double cos) in Directions)
        {
            double x = point.X - (radius * cos);
            double y = point.Y - (radius * sin);
            double square = (x * x) + (y * y);
            double toLow = Math.Sqrt(square + (low * low));
            double toHigh = Math.Sqrt(square + (high * high));

            // The two forms are equal. The first stays finite in line with the strip, and the second beside it.
            double outwards = low * high > 0
                ? ((high * high) - (low * low)) / (toLow * toHigh * ((high * toLow) + (low * toHigh)))
                : ((high / toHigh) - (low / toLow)) / square;
            sum += cos * new Vector(outwards * x, outwards * y, (1 / toLow) - (1 / toHigh));
        }

        return radius / (2 * Strips) * sum;
    }
}
