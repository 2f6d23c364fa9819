using Mlx90393.Simulation;

namespace Mlx90393.Tests.Firmware;

/// <summary>What a calibration does to the stream on each board: while it runs, while it fits, and once it is in use.</summary>
public class CalibrationPaceTests
{
    private static readonly Build[] Builds = [new(Mountings.Poor, new ChipFlaws()), new(Mountings.BesideRing, new ChipFlaws())];

    [Theory]
    [ClassData(typeof(Boards))]
    public void OneTurnKeepsTheStreamGoing(string board) => Assert.All(Builds, build =>
    {
        var run = CalibrationTrial.ByHand(Boards.Named(board), build);
        KeepsItsPace(board, run);
        Assert.InRange(run.Slip(), 0, 180);
    });

    [Theory]
    [ClassData(typeof(Boards))]
    public void ASpinKeepsTheStreamGoingAndEndsInTwelveSeconds(string board) => Assert.All(Builds, build => Assert.All([100, 300], rpm =>
    {
        var run = CalibrationTrial.Spin(Boards.Named(board), build, rpm);
        KeepsItsPace(board, run);

        // With PSRAM, the longest gap can be over half a turn.
        bool hasExcuse = run.LongestGap * rpm * 0.006 > 180 && run.Trial.Said("turns may have been missed") > 0;
        Assert.True(run.Slip() <= 180 || hasExcuse, $"It slipped by {run.Slip():F0}°.");
    }));

    // The points also set the position, so the turns are compared only from the reply on.
    [Theory]
    [ClassData(typeof(Boards))]
    public void KnownPointsKeepTheStreamGoing(string board) => Assert.All(Builds, build =>
    {
        var run = CalibrationTrial.Points(Boards.Named(board), build);
        KeepsItsPace(board, run);
        Assert.InRange(run.Slip(run.End), 0, 180);
    });

    [Theory]
    [ClassData(typeof(Boards))]
    public void TheFastestSpinBesideARingLeavesUnderATenth(string board) => Assert.All(Enumerable.Range(1, 6), seed =>
    {
        var run = CalibrationTrial.Spin(Boards.Named(board) with { Seed = seed }, Build.Random(Tolerance.Loose, seed) with { Mounting = Mountings.BesideRing }, 600);
        Assert.StartsWith("ok calibrated", run.Reply);
        Assert.InRange(run.Error, 0, 0.1);
    });

    private static void KeepsItsPace(string board, CalibrationTrial run)
    {
        bool hasPsram = board == Processor.Esp32Psram.Name;
        Assert.StartsWith("ok calibrated", run.Reply);
        Assert.InRange(run.LongestGap, 0, hasPsram ? 140 : 80);
        Assert.InRange(run.Rate, hasPsram ? 35 : 60, 101);
        Assert.InRange(run.RateAfterwards, Boards.LeastRate(board), 101);
    }
}
