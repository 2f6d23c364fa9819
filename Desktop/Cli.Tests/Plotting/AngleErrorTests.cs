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

    // The calibration falls at each part of a lap in turn. It may also shift the angle, by too little to change a lap's speed or by much.
    [Theory]
    [InlineData(true, 47, 0)]
    [InlineData(false, 47, 0)]
    [InlineData(false, -47, 1)]
    [InlineData(false, 47, 100)]
    [InlineData(false, 530, 0)]
    public void MeasuresEachSideOfACalibrationEvenWithoutItsMessage(bool withMessage, double rpm, double shiftDeg)
    {
        for (int at = 600; at < 730; at += 7)
        {
            string[] before = [.. Spin(t => 6 * rpm * t, 14)], after = [.. Streams.Rows(t => Streams.Distorted(6 * rpm * t, 0.1, 0.05) + shiftDeg, 14)];

            ErrorReport report = Report([.. before[..at], withMessage ? "# ok calibrated" : "", .. after[at..]]);

            AssertHarmonics(First, Second, report.Before);
            AssertHarmonics(0.1, 0.05, report.Change!.After);
            Assert.StartsWith(withMessage ? $"calibrated at {at / 100.0:0.00} s" : "the laps disagree", report.Change.Description);
        }
    }

    [Fact]
    public void ComparesTheRawErrorWithThatOfTheLastCalibration()
    {
        IEnumerable<string> Part(int index, double scale) => Streams.Rows(t => Streams.Distorted(360 * t, scale * First, scale * Second), 5 + index, startMs: 10_000 * index);

        ErrorReport report = Report([.. Part(0, 1), "# ok calibrated", .. Part(1, 0.5), "# ok calibrated", .. Part(2, 0.1), "# ok defaults", .. Part(3, 1)]);

        AssertHarmonics(First, Second, report.Before);
        AssertHarmonics(0.1 * First, 0.1 * Second, report.Change!.After);
    }

    [Fact]
    public void GivesNoFiguresFromTwoLapsThatDisagree() =>
        Assert.Contains("the laps disagree", WhyNot(Streams.Rows(t => t < 1.2 ? Streams.Distorted(360 * t, First, Second) : 360 * t, seconds: 2.5)));

    [Fact]
    public void TakesNeitherNoiseNorAWobblingMotorForAChange()
    {
        var random = new Random(1);

        Assert.Null(Report(Spin(t => (360 * t) + random.NextDouble(), seconds: 300)).Change);
        Assert.Null(Report(Spin(t => (360 * t) + (0.3 * Math.Sin(2.1 * t)), seconds: 60)).Change);
    }

    // An ellipse of 4 to 1 is off by asin(3 / 5) at most.
    [Fact]
    public void MeasuresTheErrorBesideARingMagnet()
    {
        static double Seen(double a) => a + Math.Atan2(-3 * Math.Sin(2 * a), 5 + (3 * Math.Cos(2 * a)));

        Assert.Equal(36.87, Report(Streams.Rows(t => double.RadiansToDegrees(Seen(5 * t)), seconds: 10)).Before.Error!.PeakDeg, 0.5);
    }

    [Fact]
    public void NeedsASteadySpin()
    {
        Assert.Contains("steady spin", WhyNot(Spin(t => 100, seconds: 5)));
        Assert.Contains("steady spin", WhyNot(Spin(t => 360 * t, seconds: 1.5)));
        Assert.Contains("steady spin", WhyNot(Spin(t => (90 * t) + (18 * Math.Sin(1.5 * Math.PI * t)), seconds: 14)));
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

    private static AngleError AssertHarmonics(double first, double second, ErrorMeasurement measurement)
    {
        Assert.NotNull(measurement.Error);
        Assert.Equal(first, measurement.Error.Harmonics.First.Amplitude, Tolerance);
        Assert.Equal(second, measurement.Error.Harmonics.Second.Amplitude, Tolerance);
        return measurement.Error;
    }

    private ErrorReport Report(IEnumerable<string> lines) => ErrorReport.Of(LogReader.Read(Save(Streams.Text(lines))));

    private AngleError AssertRecovered(IEnumerable<string> lines)
    {
        ErrorReport report = Report(lines);
        Assert.Null(report.Change);
        return AssertHarmonics(First, Second, report.Before);
    }

    private string WhyNot(IEnumerable<string> lines)
    {
        ErrorMeasurement measurement = Report(lines).Before;
        Assert.Null(measurement.Error);
        return measurement.WhyNot;
    }
}
