using Mlx90393.Cli.Logs;
using Mlx90393.Cli.Plotting;
using Mlx90393.Simulation;

namespace Mlx90393.Cli.Tests.Plotting;

/// <summary>That <c>plot</c> understands what the firmware itself sends around each method of calibration.</summary>
public sealed class CalibrationPlotTests : ScratchFolder
{
    [Theory]
    [InlineData("calibrate")]
    [InlineData("calibrate spin")]
    public void ComparesTheErrorAroundACalibrationWhileTheShaftTurns(string command) => AssertCompared(Motion.Steady(113), [new TypedLine(3000, command)]);

    // The shaft spins for 5 s, rests at eight positions for a second each, and spins again.
    [Fact]
    public void ComparesTheErrorAroundACalibrationAtKnownPoints() => AssertCompared(
        new Motion(t => t < 5 ? 360 * t : t < 15 ? 1800 + (45 * (Math.Floor(t - 5) + Math.Max(0, (5 * (t % 1)) - 4))) : 2250 + (360 * (t - 15))),
        [new(5100, "calibrate points"), .. Enumerable.Range(0, 8).Select(i => new TypedLine(5300 + (1000 * i), $"point {45 * i}")), new(12_700, "done")]);

    private static double RawError(int degrees)
    {
        Vector field = Mountings.Poor.FieldAt(degrees);
        return Math.IEEERemainder(double.RadiansToDegrees(Math.Atan2(field.Y, field.X)) - degrees, 360);
    }

    private void AssertCompared(Motion motion, TypedLine[] input)
    {
        var run = Recording.Of(new SimulationOptions { Seconds = 20, Field = new MountedMagnet(Mountings.Poor, motion), Input = input });
        double[] errors = [.. Enumerable.Range(0, 360).Select(RawError)];

        var report = ErrorReport.Of(LogReader.Read(Save(Streams.Text(run.Lines))));

        Assert.Equal(errors.Max(error => Math.Abs(error - errors.Average())), report.Before.Error!.PeakDeg, 0.2);
        Assert.StartsWith("calibrated at", report.Change!.Description);
        Assert.InRange(report.Change.After.Error!.PeakDeg, 0, report.Before.Error.PeakDeg / 3);
    }
}
