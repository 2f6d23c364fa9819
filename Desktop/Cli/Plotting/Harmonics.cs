using System.Numerics;

namespace Mlx90393.Cli.Plotting;

/// <summary>An error in degrees that repeats once and twice in a turn.</summary>
/// <param name="Weights">Of cos a, sin a, cos 2a and sin 2a.</param>
internal readonly record struct Harmonics(Vector4 Weights)
{
    // The determinant of the normal equations is 1 for evenly spread angles, and 0 where two terms cannot be told apart.
    private const float LeastSpread = 0.2f;

    public Harmonics First => new(Weights with { Z = 0, W = 0 });

    public Harmonics Second => new(Weights with { X = 0, Y = 0 });

    /// <summary>Of <see cref="First"/> or <see cref="Second"/>.</summary>
    public double Amplitude => Weights.Length();

    public double At(double angleDeg) => Vector4.Dot(Weights, Terms(angleDeg));

    /// <summary>The least-squares fit, or null if the points fall on too few angles.</summary>
    public static Harmonics? Fit(IEnumerable<ErrorPoint> points)
    {
        // Sums of millions need doubles; the four equations that they give do not.
        var sums = new double[5, 4];
        int count = 0;
        foreach (ErrorPoint point in points)
        {
            Vector4 terms = Terms(point.AngleDeg);
            for (int row = 0; row < 5; row++)
            {
                double factor = row < 4 ? terms[row] : point.ErrorDeg;
                sums[row, 0] += factor * terms.X;
                sums[row, 1] += factor * terms.Y;
                sums[row, 2] += factor * terms.Z;
                sums[row, 3] += factor * terms.W;
            }

            count++;
        }

        Vector4 Row(int row) => new Vector4((float)sums[row, 0], (float)sums[row, 1], (float)sums[row, 2], (float)sums[row, 3]) * 2 / count;

        var normal = Matrix4x4.Create(Row(0), Row(1), Row(2), Row(3));
        return normal.GetDeterminant() >= LeastSpread && Matrix4x4.Invert(normal, out Matrix4x4 inverse)
            ? new Harmonics(Vector4.Transform(Row(4), inverse))
            : null;
    }

    private static Vector4 Terms(double angleDeg)
    {
        (float sin, float cos) = MathF.SinCos((float)double.DegreesToRadians(angleDeg));
        return new Vector4(cos, sin, (cos * cos) - (sin * sin), 2 * sin * cos);
    }
}

/// <summary>How far the reported angle was ahead of the true one.</summary>
internal readonly record struct ErrorPoint(double AngleDeg, double ErrorDeg);
