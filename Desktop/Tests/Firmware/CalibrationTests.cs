using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;

namespace Mlx90393.Tests.Firmware;

public class CalibrationTests
{
    [Theory]
    [ClassData(typeof(Rigs))]
    public void OneUnevenTurnRemovesTheFlaws(BoardKind board, BusKind bus)
    {
        var trial = new Trial(Rigs.On(board, bus, Motion.ByHand(sign: bus == BusKind.Spi ? -1 : 1), 10).Typing(500, "calibrate"), bench => bench.Chip.Spoil());
        Assert.InRange(trial.Between(0, 4400).Max(trial.Field.AngleError), 2, 3.5);
        Assert.StartsWith("ok calibrated: residual 0.0", Assert.Single(trial.Replies()));
        Assert.Equal((10, 0), (trial.Said("calibrating "), trial.Said("would help")));
        trial.NeverLies(0.05, from: 5500);
        Assert.Equal(1, trial.Workbench.Chip.Memory.StoreCount);
    }

    // At 42 ns the chip's clock is measured to 0.75 %. So is the turn between X and Y, which is 8.2° at 610 rpm and 20° at 1,500.
    [Theory]
    [InlineData(20, "rate 100", 42, 0.05)]
    [InlineData(-610, "rate 100", 42, 0.05 + 0.06)]
    [InlineData(1450, "rate 100", 0, 0.05)]
    [InlineData(1500, "rate 100", 42, 0.05 + 0.15)]
    [InlineData(600, "mode burst", 42, 0.05)]
    [InlineData(7, "rate 10", 42, 0.05)]
    public void TheSkewIsNotTakenForNonOrthogonality(double rpm, string command, double cpuNanoseconds, double tolerance)
    {
        var magnet = new Magnet(20, rpm);
        var trial = new Trial(Rigs.Default(magnet, 16).Typing(500, command, "calibrate") with { CpuNanoseconds = cpuNanoseconds }, bench =>
        {
            bench.Chip.Spoil();
            bench.Board.Timeline.At(10_000_000, () => bench.Chip.Field = new Magnet(20, 12));
        });
        Assert.StartsWith("ok calibrated", trial.Replies()[^1]);
        Assert.InRange(trial.Between(10_500).Max(new Magnet(20, 12).AngleError), 0, tolerance);
    }

    // `save` comes while the fit is still at work, and waits for it.
    [Theory]
    [InlineData(6)]
    [InlineData(45)]
    public void ASavedCalibrationHoldsAfterARestartAtAnotherGain(double millitesla)
    {
        var first = new Trial(Rigs.Default().Typing(600, "calibrate").Typing(2000, "save") with { Seconds = 3.5 }, bench => bench.Chip.Spoil());
        var second = new Trial(Rigs.On(BoardKind.Stm32, BusKind.Spi, new Magnet(millitesla, -60)), bench =>
        {
            bench.Chip.Spoil();
            first.CopyNvramTo(bench.Chip);
        });
        Assert.NotEqual(first.Rows[^1].Gain, second.Rows[^1].Gain);
        second.NeverLies(0.05);
    }

    [Fact]
    public void ATurnWithPausesAndReversalsWillDo()
    {
        var trial = new Trial(
            Rigs.Default(new Motion(t => (20 * Math.Max(0, t - 4)) + (60 * Math.Sin(Math.Max(0, t - 4)))), 30).Typing(500, "calibrate"),
            bench => bench.Chip.Spoil());
        Assert.StartsWith("ok calibrated", Assert.Single(trial.Replies()));
        trial.NeverLies(0.05, from: 24_000);
    }

    [Theory]
    [InlineData("arc", "too little arc")]
    [InlineData("removed", "no magnet")]
    [InlineData("wobble", "bad fit")]
    [InlineData("unplug", "the sensor failed")]
    [InlineData("cancel", "cancelled")]
    public void AFailureSaysWhyAndKeepsTheOldCalibration(string trouble, string cause)
    {
        // A good calibration in the first three seconds, trouble from then on, and a steady turn from 22 s.
        Motion troubled = trouble switch
        {
            "arc" => new(t => 150 * Math.Sin(t)),
            "removed" => new(t => 90 * t, t => t > 5 ? 0 : 20),
            "wobble" => new(t => 90 * t, t => 20 + Math.Sin(1.5 * Math.PI * t)),
            _ => new(t => 90 * t),
        };
        SimulationOptions options = Rigs.Default(seconds: 24).Typing(600, "calibrate").Typing(3500, "calibrate");
        options = trouble == "cancel" ? options.Typing(5000, "cancel") : options with { Faults = trouble == "unplug" ? [new(5000, FaultKind.Unplug, 50)] : [] };
        var trial = new Trial(options, bench =>
        {
            bench.Chip.Spoil();
            bench.Board.Timeline.At(3_000_000, () => bench.Chip.Field = troubled);
            bench.Board.Timeline.At(22_000_000, () => bench.Chip.Field = options.Field);
        });
        Assert.Matches($"^error calibrate: .*{cause}", trial.Replies()[1]);
        Assert.Equal(options.Input.Count, trial.Replies().Count);
        trial.NeverLies(0.05, from: 22_400);
    }

    [Fact]
    public void EachMistakeAmongThePointsIsNamed()
    {
        // It rests at 0° until 1 s, turns until 5 s, rests at 40°, and from 6.2 s at 80°.
        var shaft = new Motion(t => (10 * Math.Clamp(t - 1, 0, 4)) + (200 * Math.Clamp(t - 6, 0, 0.2)));
        var trial = new Trial(Rigs.Default(shaft, 9)
            .Typing(600, "calibrate points", "point 5", "point 0", "done", "save", "calibrate").Typing(1200, "point 20")
            .Typing(5200, "point 40").Typing(6300, "point 80", "point x", "done", "zero"));
        string[] replies =
        [
            "ok calibrate points", "ok point 1: 5.00 deg", "ok point 2: 0.00 deg", "error done: It takes at least 3", "error save: a calibration is running",
            "error calibrate: one is already running", "error point: The shaft is not at rest", "ok point 3", "ok point 4", "error point: the position must be",
            "error calibrate: bad fit (a point is wrong", "ok zero",
        ];
        Assert.Equal(replies.Length, trial.Replies().Count);
        Assert.All(replies.Zip(trial.Replies()), pair => Assert.StartsWith(pair.First, pair.Second));
        trial.Flows(from: Rigs.Ready, longestGap: 50);
    }

    [Theory]
    [InlineData("cancel", "cancelled", "ok cancel")]
    [InlineData("done", "the sensor failed", "error done: no calibration is taking points")]
    public void PointsThatEndBetweenCommandsSendNoSecondReply(string command, string cause, string reply)
    {
        SimulationOptions options = Rigs.Default().Typing(600, "calibrate points").Typing(1200, command);
        var trial = new Trial(options with { Faults = command == "done" ? [new(800, FaultKind.Unplug, 50)] : [] });
        Assert.Equal(1, trial.Said("calibration ended: " + cause));
        Assert.Equal(2, trial.Replies().Count);
        Assert.StartsWith(reply, trial.Replies()[1]);
    }
}
