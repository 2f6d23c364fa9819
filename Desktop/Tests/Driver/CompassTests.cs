using System.Numerics;
using Mlx90393.Nano.Compass;

namespace Mlx90393.Tests.Driver;

/// <summary>Random boards, with 2 µT of noise and 2 % of outliers.</summary>
public class CompassTests
{
    private static readonly IEnumerable<int> Seeds = Enumerable.Range(0, 30);

    [Theory]
    [InlineData(25)]
    [InlineData(46)]
    [InlineData(65)]
    public void ASweepByHandFindsTheIron(float field) => Assert.All(Seeds, seed =>
    {
        var hand = new HandSweep(seed, field);
        CompassCalibration calibration = hand.Record(hand.Wandering(1500)).Solve();

        // No worse than the noise of one reading, in any direction.
        (double offset, double norm, double degrees) = hand.ErrorsOf(calibration);
        Assert.InRange(offset, 0, 1);
        Assert.InRange(norm * field, 0, 2);
        Assert.InRange(double.DegreesToRadians(degrees) * field, 0, 2);
        Assert.Equal(field, calibration.Field, 0.03 * field);
    });

    [Fact]
    public void WithoutNoiseItIsExact() => Assert.All(Seeds, seed =>
    {
        var hand = new HandSweep(seed) { Noise = 0, Outliers = 0 };
        CompassCalibration calibration = hand.Record(hand.Scattered(1000)).Solve();
        Assert.InRange(hand.ErrorsOf(calibration).Degrees, 0, 0.1);
        Assert.InRange(calibration.Residual, 0, 0.05);
    });

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 0.05f)]
    [InlineData(0.5f, 0.1f)]
    [InlineData(1.1f, 0)]
    public void AFlatSweepIsRefusedUntilMoreIsAdded(float dip, float wobble) => Assert.All(Seeds, seed =>
    {
        var hand = new HandSweep(seed);
        CompassSweep sweep = hand.Record(Enumerable.Repeat(Vector3.UnitX, 500).Concat(hand.Flat(2000, dip, wobble)));
        Assert.Contains("one plane", Assert.Throws<InvalidOperationException>(sweep.Solve).Message);

        Assert.InRange(hand.ErrorsOf(hand.Record(hand.Scattered(150), sweep).Solve()).Offset, 0, 2);
    });

    [Fact]
    public void SoAreTwoPlanesAndHalfASphere() => Assert.All(Seeds, seed =>
    {
        var hand = new HandSweep(seed);
        Assert.Throws<InvalidOperationException>(hand.Record(hand.Flat(500, 0, 0).Concat(hand.Flat(500, 0, 0))).Solve);
        Assert.Throws<InvalidOperationException>(hand.Record(hand.Scattered(2000).Where(direction => direction.Z > 0)).Solve);
    });

    // The cap below z = -0.6 begins 53° from the pole. Less the 25° that count as covered, (1 - cos 28°) / 2 = 6 % is left; more, as clusters lie inside the rim.
    [Fact]
    public void CoverageShowsAMissedSide() => Assert.All(Seeds, seed =>
    {
        var hand = new HandSweep(seed);
        Assert.InRange(hand.Record(hand.Scattered(2000).Where(direction => direction.Z > -0.6)).Solve().Coverage, 0.8, 0.96);
    });

    [Fact]
    public void AnOffsetThatChangedHalfwayIsRefused() => Assert.All(Seeds, seed =>
    {
        var hand = new HandSweep(seed);
        CompassSweep sweep = hand.Record(hand.Wandering(1500));
        foreach (Vector3 reading in hand.Wandering(1500).Select(hand.TrueReading))
        {
            sweep.Add(reading.X + 30, reading.Y, reading.Z);
        }

        Assert.Contains("field changed", Assert.Throws<InvalidOperationException>(sweep.Solve).Message);
    });

    [Fact]
    public void ALongSweepTakesNoMoreMemory()
    {
        var hand = new HandSweep(1) { Outliers = 0 };
        Vector3[] readings = [.. hand.Scattered(1000).Select(hand.TrueReading)];
        var sweep = new CompassSweep();
        long before = 0;
        for (int i = 0; i < 50_000; i++)
        {
            before = i == 10_000 ? GC.GetAllocatedBytesForCurrentThread() : before;
            sweep.Add(readings[i % 1000].X, readings[i % 1000].Y, readings[i % 1000].Z);
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1000);
        Assert.InRange(hand.ErrorsOf(sweep.Solve()).Offset, 0, 0.1);
    }
}
