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
        Assert.InRange(trial.Between(0, 4500).Max(trial.Field.AngleError), 2, 3.5);
        Assert.StartsWith("ok calibrated: residual 0.0", Assert.Single(trial.Replies()));
        Assert.Equal(10, trial.Said("calibrating "));
        trial.NeverLies(0.05, from: 5500);
        Assert.Equal(1, trial.Workbench.Chip.Memory.StoreCount);
    }

    [Theory]
    [InlineData(20, "rate 100")]
    [InlineData(-610, "rate 100")]
    [InlineData(1450, "rate 100")]
    [InlineData(600, "mode burst")]
    [InlineData(15, "rate 10")]
    public void TheSkewIsNotTakenForNonOrthogonality(double rpm, string command)
    {
        var magnet = new Magnet(20, rpm);
        var trial = new Trial(Rigs.Default(magnet, 16).Typing(500, command, "calibrate"), bench =>
        {
            bench.Chip.Spoil();
            bench.Board.Timeline.At(10_000_000, () => bench.Chip.Field = new Magnet(20, 12));
        });
        Assert.StartsWith("ok calibrated", trial.Replies()[^1]);
        Assert.InRange(trial.Between(10_500).Max(new Magnet(20, 12).AngleError), 0, 0.05);
    }

    [Theory]
    [InlineData(6)]
    [InlineData(45)]
    public void ASavedCalibrationHoldsAfterARestartAtAnotherGain(double millitesla)
    {
        var first = new Trial(Rigs.Default().Typing(200, "calibrate").Typing(2400, "save") with { Seconds = 3 }, bench => bench.Chip.Spoil());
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
    [InlineData("strobe", "too fast")]
    [InlineData("unplug", "the sensor failed")]
    [InlineData("cancel", "cancelled")]
    public void AFailureSaysWhyAndKeepsTheOldCalibration(string trouble, string cause)
    {
        // A good calibration in the first two seconds, trouble from then on, and a steady turn from 18 s.
        Motion troubled = trouble switch
        {
            "arc" => new(t => 150 * Math.Sin(t)),
            "removed" => new(t => 90 * t, t => t > 4 ? 0 : 20),
            "wobble" => new(t => 90 * t, t => 20 + Math.Sin(1.5 * Math.PI * t)),
            "strobe" => new(t => 9000 * t),
            _ => new(t => 90 * t),
        };
        SimulationOptions options = Rigs.Default(seconds: 20).Typing(200, "calibrate").Typing(2500, "calibrate");
        options = trouble == "cancel" ? options.Typing(4000, "cancel") : options with { Faults = trouble == "unplug" ? [new(4000, FaultKind.Unplug, 50)] : [] };
        var trial = new Trial(options, bench =>
        {
            bench.Chip.Spoil();
            bench.Board.Timeline.At(2_000_000, () => bench.Chip.Field = troubled);
            bench.Board.Timeline.At(18_000_000, () => bench.Chip.Field = options.Field);
        });
        Assert.Matches($"^error calibrate: .*{cause}", trial.Replies()[1]);
        Assert.Equal(options.Input.Count, trial.Replies().Count);
        trial.NeverLies(0.05, from: 18_200);
    }
}
