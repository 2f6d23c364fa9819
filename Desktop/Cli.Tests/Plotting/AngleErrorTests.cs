using Mlx90393.Cli.Logs;
using Mlx90393.Cli.Plotting;

namespace Mlx90393.Cli.Tests.Plotting;

public sealed class AngleErrorTests : ScratchFolder
{
    private const double First = 1.2, Second = 0.7;

    // The stream rounds angles to 0.01°.
    private const double Tolerance = 0.005;

    [Theory]
    [InlineData(60, 2.5)]
    [InlineData(-60, 10)]
    [InlineData(3, 100)]
    [InlineData(600, 5)]
    [InlineData(1450, 5)]
    public void RecoversBothHarmonics(double rpm, double seconds)
    {
        AngleError error = AssertRecovered(Spin(t => 6 * rpm * t, seconds));

        Assert.Equal(rpm, error.Rpm, Math.Abs(rpm) * 0.001);
        Assert.Equal(Streams.Distorted(100, First, Second) - 100, error.Harmonics.At(100), Tolerance);
        Assert.InRange(error.RestDeg, 0, Tolerance);
    }

    [Fact]
    public void KeepsItsPrecisionAfterAYearOfTurning() =>
        AssertRecovered(Streams.Rows(t => Streams.Distorted(360 * (31e6 + t), First, Second), seconds: 10, startMs: 31_000_000_000));

    [Fact]
    public void LeavesOutTheRunUpAndTheStop()
    {
        AngleError error = AssertRecovered(Spin(t => t < 4 ? 45 * t * t : 720 + (360 * (Math.Min(t, 14) - 4)), seconds: 20));

        Assert.InRange(error.FromSeconds, 4, 6);
        Assert.InRange(error.ToSeconds, 11, 14);
    }

    // The speed rises by 0.3 % in all, which is 40° away from any single straight line.
    [Fact]
    public void DoesNotCountSlowDriftAsError() => AssertRecovered(Spin(t => 360 * t * (1 + (0.0015 * t / 300)), seconds: 300));

    [Fact]
    public void DoesNotMixTheTurnsBeforeAndAfterACalibration() => AssertRecovered(
        [.. Streams.Rows(t => 360 * t, seconds: 4), "# ok calibrated", .. Streams.Rows(t => Streams.Distorted(360 * (t + 4), First, Second), 8, startMs: 4000)]);

    [Fact]
    public void NeedsASteadySpin()
    {
        Assert.Contains("steady spin", WhyNot(Spin(t => 100, seconds: 5)));
        Assert.Contains("steady spin", WhyNot(Spin(t => 360 * t, seconds: 1.5)));
        Assert.Contains("steady spin", WhyNot(Spin(t => 60 * t * t, seconds: 10)));
        Assert.Contains("steady spin", WhyNot(Spin(t => 360 * (Math.Floor(t) + Math.Min(1, 2 * (t % 1))), seconds: 10)));
    }

    [Fact]
    public void NeedsSamplesAtEnoughAngles()
    {
        Assert.Contains("too few angles", WhyNot(Spin(t => 6 * 1500 * t, seconds: 5)));
        Assert.Contains("too few angles", WhyNot(Streams.Rows(t => 6 * 61 * t, seconds: 500, stepMs: 1000)));
    }

    private static IEnumerable<string> Spin(Func<double, double> trueDeg, double seconds) =>
        Streams.Rows(t => Streams.Distorted(trueDeg(t), First, Second), seconds);

    private AngleError AssertRecovered(IEnumerable<string> lines)
    {
        var error = AngleError.Measure(LogReader.Read(Save(Streams.Text(lines))), out _);
        Assert.NotNull(error);
        Assert.Equal(First, error.Harmonics.First.Amplitude, Tolerance);
        Assert.Equal(Second, error.Harmonics.Second.Amplitude, Tolerance);
        return error;
    }

    private string WhyNot(IEnumerable<string> lines)
    {
        Assert.Null(AngleError.Measure(LogReader.Read(Save(Streams.Text(lines))), out string whyNot));
        return whyNot;
    }
}
