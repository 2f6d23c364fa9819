using System.Numerics;
using System.Runtime.Intrinsics;

namespace Mlx90393.Cli.Plotting;

/// <summary>An error in degrees that repeats once and twice in a turn.</summary>
/// <param name="Weights">Of cos a, sin a, cos 2a and sin 2a.</param>
internal readonly record struct Harmonics(Vector4 Weights)
{
    // The determinant of the normal equations is 1 for evenly spread angles, and 0 where two terms cannot be told apart.
    private const float LeastSpread = 0.2f;

    public Harmonics First => new(Weights with { Z = 0, W = 0 });

    public Harmonics Second => new(Weights with { X = 0, Y = 0 });

    /// <summary>The peak of <see cref="First"/> or <see cref="Second"/>, and a measure of size for both together.</summary>
    public double Amplitude => Weights.Length();

    public double At(double angleDeg) => Vector4.Dot(Weights, Terms(angleDeg));

    /// <summary>The root mean square of what these harmonics leave of the points.</summary>
    public double RestDeg(IEnumerable<ErrorPoint> points)
    {
        Harmonics self = this;
        return Math.Sqrt(points.Average(point => Math.Pow(point.ErrorDeg - self.At(point.AngleDeg), 2)));
    }

    /// <summary>The least-squares fit, or null if the points fall on too few angles.</summary>
    public static Harmonics? Fit(IEnumerable<ErrorPoint> points)
    {
        // Sums of millions need doubles; the four equations that they give do not.
        var sums = new Vector256<double>[5];
        int count = 0;
        foreach (ErrorPoint point in points)
        {
            Vector4 terms = Terms(point.AngleDeg);
            var wide = Vector256.Create((double)terms.X, terms.Y, terms.Z, terms.W);
            sums[0] += wide * terms.X;
            sums[1] += wide * terms.Y;
            sums[2] += wide * terms.Z;
            sums[3] += wide * terms.W;
            sums[4] += wide * point.ErrorDeg;
            count++;
        }

        Vector4 Row(int row) => Vector128.Narrow(sums[row].GetLower(), sums[row].GetUpper()).AsVector4() * 2 / count;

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
