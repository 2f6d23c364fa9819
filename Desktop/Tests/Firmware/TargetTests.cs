namespace Mlx90393.Tests.Firmware;

/// <summary>The targets count simulated time, so the host's speed plays no part.</summary>
public class TargetTests
{
    // Three minutes fill a heap of 4 MB.
    private static readonly List<Target> All = [.. Targets.All(minutes: 3)];

    // The targets that are NOT met, as docs/performance.md says, and the range that keeps each from getting worse.
    private static readonly Dictionary<string, (double Least, double Most)> Shortfalls = new()
    {
        ["`filter 2`, `mode burst`, `rate max`, ESP32"] = (220, double.MaxValue),
        ["`rate 10` at rest, ESP32 with PSRAM"] = (70, 100),
        ["First angle after power-on, ESP32 with PSRAM"] = (0, 750),
    };

    public static TheoryData<string> Reached => [.. All.Select(target => target.What).Except(Shortfalls.Keys)];

    public static TheoryData<string> Missed => [.. Shortfalls.Keys];

    [Theory]
    [MemberData(nameof(Reached))]
    public void IsMet(string what)
    {
        Target target = All.Single(target => target.What == what);
        (string measured, _, bool met) = target.Measure();
        Assert.True(met, $"Target: {target.Goal}. Measured: {measured}.");
    }

    [Theory]
    [MemberData(nameof(Missed))]
    public void IsNoWorseThanItsFloor(string what)
    {
        double figure = All.Single(target => target.What == what).Measure().Figure;
        Assert.InRange(figure, Shortfalls[what].Least, Shortfalls[what].Most);
    }
}
