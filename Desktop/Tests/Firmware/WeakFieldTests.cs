using Mlx90393.Simulation;
using Mlx90393.Tests.Examples;

namespace Mlx90393.Tests.Firmware;

/// <summary>Fields as weak as a water meter's.</summary>
public class WeakFieldTests
{
    private const string Limits = "limits 0.01 0.02 50";

    // Either loop alone can pass for an ellipse, so it matters where the run starts.
    [Theory]
    [InlineData("calibrate")]
    [InlineData("calibrate spin")]
    public void AFieldWithTwoLoopsIsRefused(string command) => Assert.All(Enumerable.Range(0, 6), start =>
    {
        var field = new FormulaField(t =>
        {
            float a = (float)(2 * Math.PI * t / 1.5) + start;
            return new((30 * MathF.Cos(a)) + (22 * MathF.Cos(2 * a)), (30 * MathF.Sin(a)) + (22 * MathF.Sin(2 * a)), 0);
        });
        Assert.StartsWith("error calibrate: bad fit (the field traces no ellipse", new Trial(Rigs.Default(field, 8).Typing(600, Limits, command)).Replies()[1]);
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
}
