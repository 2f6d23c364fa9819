using System.Numerics;
using Mlx90393.Nano.Compass;

namespace Mlx90393.Tests.Driver;

/// <summary>A board with random iron on it, and the readings that it gives while it is turned. Fields are in microtesla.</summary>
internal sealed class HandSweep
{
    private readonly Random _random;
    private readonly Matrix4x4 _softIron;

    /// <summary>Offsets of 10 to 70 µT, and gains up to 10 % apart along three random axes.</summary>
    public HandSweep(int seed, float field = 46)
    {
        _random = new Random(seed);
        Field = field;
        Offset = new Vector3(NextOffset(), NextOffset(), NextOffset());
        var axes = Matrix4x4.CreateFromAxisAngle(NextDirection(), 6 * _random.NextSingle());
        _softIron = axes * Matrix4x4.CreateScale(0.95f, 0.95f + (0.1f * _random.NextSingle()), 1.05f) * Matrix4x4.Transpose(axes);
    }

    public float Field { get; }

    public Vector3 Offset { get; }

    public float Noise { get; init; } = 2;

    /// <summary>The share of readings that are off, by 10 µT to 10 mT.</summary>
    public double Outliers { get; init; } = 0.02;

    public Vector3 NextDirection() => Vector3.Normalize(NextNoise());

    /// <summary>Directions in no order.</summary>
    public IEnumerable<Vector3> Scattered(int count) => Enumerable.Range(0, count).Select(_ => NextDirection());

    /// <summary>A hand: it turns about a wandering axis, by up to 11° a reading, and often rests.</summary>
    public IEnumerable<Vector3> Wandering(int count)
    {
        Vector3 direction = NextDirection();
        Vector3 axis = NextDirection();
        float step = 0;
        for (int i = 0; i < count; i++)
        {
            step = i % 40 > 0 ? step : _random.Next(3) == 0 ? 0 : 0.2f * _random.NextSingle();
            axis = Vector3.Normalize(axis + (0.15f * NextNoise()));
            yield return direction = Vector3.Transform(direction, Quaternion.CreateFromAxisAngle(axis, step));
        }
    }

    /// <summary>Turns about one axis, which wobbles by so many radians rms. The dip is the field's angle out of the plane.</summary>
    public IEnumerable<Vector3> Flat(int count, float dip, float wobble)
    {
        Vector3 axis = NextDirection();
        Vector3 start = (MathF.Cos(dip) * Vector3.Normalize(Vector3.Cross(axis, NextDirection()))) + (MathF.Sin(dip) * axis);
        return Enumerable.Range(0, count).Select(i =>
            Vector3.Normalize(Vector3.Transform(start, Quaternion.CreateFromAxisAngle(axis, 0.05f * i)) + (wobble * NextNoise())));
    }

    public Vector3 TrueReading(Vector3 direction) => Vector3.Transform(Field * direction, _softIron) + Offset;

    public CompassSweep Record(IEnumerable<Vector3> directions, CompassSweep? sweep = null)
    {
        sweep ??= new CompassSweep();
        foreach (Vector3 direction in directions)
        {
            float spike = _random.NextDouble() < Outliers ? MathF.Pow(10, 1 + (3 * _random.NextSingle() * _random.NextSingle())) : 0;
            Vector3 reading = TrueReading(direction) + (Noise * NextNoise()) + (spike * NextDirection());
            sweep.Add(reading.X, reading.Y, reading.Z);
        }

        return sweep;
    }

    /// <summary>The worst errors of a calibration: of an offset in µT, of the norm as a share, and of the direction in degrees.</summary>
    public (double Offset, double Norm, double Degrees) ErrorsOf(CompassCalibration calibration)
    {
        Vector3 miss = Vector3.Abs(new Vector3((float)calibration.OffsetX, (float)calibration.OffsetY, (float)calibration.OffsetZ) - Offset);
        double norm = 0, degrees = 0;
        foreach (Vector3 direction in Scattered(100))
        {
            Vector3 reading = TrueReading(direction);
            double x = reading.X, y = reading.Y, z = reading.Z;
            calibration.Correct(ref x, ref y, ref z);
            var corrected = new Vector3((float)x, (float)y, (float)z);
            norm = Math.Max(norm, Math.Abs((corrected.Length() / calibration.Field) - 1));
            degrees = Math.Max(degrees, double.RadiansToDegrees(Math.Atan2(Vector3.Cross(corrected, direction).Length(), Vector3.Dot(corrected, direction))));
        }

        return (Math.Max(miss.X, Math.Max(miss.Y, miss.Z)), norm, degrees);
    }

    private float NextOffset() => (10 + (60 * _random.NextSingle())) * (_random.Next(2) == 0 ? 1 : -1);

    private Vector3 NextNoise() => new(NextNormal(), NextNormal(), NextNormal());

    private float NextNormal() => MathF.Sqrt(-2 * MathF.Log(1 - _random.NextSingle())) * MathF.Cos(2 * MathF.PI * _random.NextSingle());
}
