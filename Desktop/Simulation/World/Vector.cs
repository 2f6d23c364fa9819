namespace Mlx90393.Simulation;

/// <summary>Three components in double precision, which System.Numerics lacks.</summary>
public readonly record struct Vector(double X, double Y, double Z)
{
    public double Length => Math.Sqrt((X * X) + (Y * Y) + (Z * Z));

    public static Vector operator +(Vector a, Vector b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vector operator -(Vector a, Vector b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vector operator *(double factor, Vector a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    /// <summary>The point that is a share of the way from one to another.</summary>
    public static Vector Lerp(Vector from, Vector to, double share) => from + (share * (to - from));

    /// <summary>Turned about Z, from X towards Y.</summary>
    public Vector Turned(double degrees)
    {
        (double sin, double cos) = double.SinCosPi(degrees / 180);
        return new((cos * X) - (sin * Y), (sin * X) + (cos * Y), Z);
    }

    /// <summary>Turned so that Z leans by <paramref name="degrees"/> towards a direction in the XY plane.</summary>
    public Vector Tilted(double degrees, double direction)
    {
        (double sin, double cos) = double.SinCosPi(degrees / 180);
        Vector v = Turned(-direction);
        return new Vector((cos * v.X) + (sin * v.Z), v.Y, (cos * v.Z) - (sin * v.X)).Turned(direction);
    }
}
