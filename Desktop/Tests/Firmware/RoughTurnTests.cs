using Mlx90393.Simulation;

namespace Mlx90393.Tests.Firmware;

/// <summary>One turn of a shaft that is not smooth. The sensor's flaws are 3° in the angle, and an exact fit leaves none of that.</summary>
public class RoughTurnTests
{
    [Theory]
    [ClassData(typeof(Boards))]
    public void ExactlyOneTurnOfAKnobWithDetentsWillDo(string board) =>
        Assert.All<(double Degrees, double Milliseconds, double PerSecond)>([(15, 20, 8), (15, 3, 12), (30, 5, 3), (45, 5, 3)], knob => Assert.All(Seeds(4), seed =>
        {
            CalibrationTrial run = Turn(Boards.Named(board), Moves.Detents(knob.Degrees, knob.Milliseconds, knob.PerSecond, 360 / knob.Degrees / knob.PerSecond), seed);
            Assert.StartsWith("ok calibrated", run.Reply);
            Assert.InRange(run.Error, 0, 0.05);
        }));

    // From about 45 clicks a second, no two samples fall into the same detent. A weak field keeps the default filter, and its larger skew.
    [Theory]
    [InlineData(20, 18, 1)]
    [InlineData(1.5, 2, 2)]
    public void FastClicksAreRefusedOrTheEstimateHolds(double millitesla, int leastAccepted, double timesTheEstimate)
    {
        var build = new Build(new Mounting().WithField(millitesla), Build.Flawed.Flaws with { Offset = default });
        List<CalibrationTrial> runs = [.. Seeds(20).Select(seed =>
            CalibrationTrial.Turn(new SimulationOptions { Seed = seed }.Typing(600, "limits 0.5 1 50"), build, Moves.Detents(15, 5, 25 + (4 * seed), 3)))];
        Assert.All(runs, run => Assert.Matches("^ok calibrated|too roughly", run.Reply));
        runs.RemoveAll(run => !run.Succeeded);
        Assert.InRange(runs.Count, leastAccepted, 20);

        // Each row also has up to four times the chip's noise of 1.1 µT.
        Assert.All(runs, run => Assert.InRange(run.Error, 0, (timesTheEstimate * run.Estimate) + double.RadiansToDegrees(0.0044 / millitesla)));
    }

    [Fact]
    public void AnyMotionGivesAnEstimateThatHolds() => Assert.All(Seeds(12), seed =>
    {
        Move move = Moves.Random(seed, topRpm: 900, seconds: 4);
        CalibrationTrial run = Turn(new SimulationOptions(), move with { Travel = t => move.Travel(t) + (240 * t) }, seed);
        Assert.StartsWith("ok calibrated", run.Reply);
        Assert.InRange(run.Error, 0, Math.Max(0.05, run.Estimate));
    });

    private static IEnumerable<int> Seeds(int count) => Enumerable.Range(1, count);

    private static CalibrationTrial Turn(SimulationOptions options, Move move, int seed) => CalibrationTrial.Turn(options with { Seed = seed }, Build.Flawed, move);
}
