using Mlx90393.Simulation;
using Mlx90393.Tests.Examples;

namespace Mlx90393.Tests.Firmware;

/// <summary>Fields as weak as a water meter's.</summary>
public class WeakFieldTests
{
    private const string Limits = "limits 0.01 0.02 50";

    // Either loop alone can pass for an ellipse, so it matters where the run starts.
    [Theory]
    [InlineData("calibrate", "traces no ellipse")]
    [InlineData("calibrate spin", "traces no ellipse|too uneven")]
    public void AFieldWithTwoLoopsIsRefused(string command, string cause) => Assert.All(Enumerable.Range(0, 6), start =>
    {
        var field = new FormulaField(t =>
        {
            float a = (float)(2 * Math.PI * t / 1.5) + start;
            return new((30 * MathF.Cos(a)) + (22 * MathF.Cos(2 * a)), (30 * MathF.Sin(a)) + (22 * MathF.Sin(2 * a)), 0);
        });
        Assert.Matches($"^error calibrate: .*({cause})", new Trial(Rigs.Default(field, 10).Typing(600, Limits, command)).Replies()[1]);
    });

    [Theory]
    [InlineData(SensorPlane.XY)]
    [InlineData(SensorPlane.XZ)]
    [InlineData(SensorPlane.YZ)]
    public void ASlowWeakTurnWillDoInAnyPlane(SensorPlane plane) => Assert.All([1, 2], seed =>
    {
        var field = new MountedMagnet(Mountings.OnEdge(plane).WithField(0.05), Motion.Steady(60 / 14.0));
        Assert.StartsWith("ok calibrated", new Trial(Rigs.Default(field, 17).Typing(600, Limits, "calibrate") with { Seed = seed }).Replies()[1]);
    });

    [Theory]
    [InlineData(0.2, 55)]
    [InlineData(2, -5)]
    [InlineData(20, 55)]
    public void EveryTurnIsCountedWhileTheBaselineDrifts(double turnsASecond, double celsius)
    {
        Trial trial = Meter(t => turnsASecond * t, celsius);
        Assert.Equal(0, TurnsLost(trial, t => turnsASecond * t), 0.2);
        Assert.Equal(0, trial.Said("no longer fits"));
    }

    [Theory]
    [InlineData(0.5, 55)]
    [InlineData(2, -5)]
    public void ADriftAtRestCostsAtMostTwoTurnsAndIsSaid(double turnsASecond, double celsius) => Assert.All([5.0, 5.3, 5.6, 5.9], stop =>
    {
        double Turns(double t) => turnsASecond * (Math.Min(t, stop) + Math.Max(t - 42, 0));
        Trial trial = Meter(Turns, celsius);
        Assert.InRange(TurnsLost(trial, Turns), 0, 2.2);
        Assert.Contains(trial.Messages, message => message.Contains("drifted", StringComparison.Ordinal) && message.Contains("missed", StringComparison.Ordinal));
    });

    // It rests where Y is least or most. From one of the two, Y drifts through the centre.
    [Fact]
    public void AFieldAtRestThatDriftsOntoTheCenterCountsNoTurns() => Assert.All([4.25, 4.75], rest =>
        Assert.InRange(TurnsLost(Meter(t => Math.Min(t, rest), 55), _ => 0), 0, 1));

    /// <summary>The chip goes from 25 °C to another temperature between 10 and 40 s. Its Y drifts as far as the worst real one's.</summary>
    private static Trial Meter(Func<double, double> turns, double celsius)
    {
        SimulationOptions options = Rigs.Default(new MountedMagnet(Mountings.WaterMeter, new Motion(t => 360 * turns(t))), 52) with { TypicalPart = true };
        var trial = new Trial(options.Typing(600, Limits, "calibrate").AtTemperature(Ramp.Through((10, 25), (40, celsius))), bench => bench.Chip.Traits.OffsetDriftY = 0.7);
        Assert.StartsWith("ok calibrated", trial.Replies()[1]);
        return trial;
    }

    // Beside the magnet the field turns against the shaft.
    private static double TurnsLost(Trial trial, Func<double, double> turns)
    {
        double Offset(Row row) => (row.Position!.Value / 360) + turns(row.Time / 1000.0);
        return Math.Abs(Offset(trial.Rows[^1]) - Offset(trial.Between(9000)[0]));
    }
}
