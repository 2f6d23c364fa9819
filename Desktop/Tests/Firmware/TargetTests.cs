namespace Mlx90393.Tests.Firmware;

/// <summary>The targets count simulated time, so the host's speed plays no part.</summary>
public class TargetTests
{
    // Three minutes fill a heap of 4 MB.
    private static readonly List<Target> All = [.. Targets.All(minutes: 3)];

    public static TheoryData<string> Names => [.. All.Select(target => target.What)];

    [Theory]
    [MemberData(nameof(Names))]
    public void IsMet(string what)
    {
        Target target = All.Single(target => target.What == what);
        (string measured, bool met) = target.Measure();
        Assert.True(met, $"Target: {target.Goal}. Measured: {measured}.");
    }
}
