using Mlx90393.Simulation;

namespace Mlx90393.Tests.Firmware;

/// <summary>What happens after a calibration: heat, a mounting that moves, and a knob that is pressed.</summary>
public class LastingCalibrationTests
{
    private const string Misfit = "no longer fits";

    private static readonly SimulationOptions Typical = new() { TypicalPart = true };

    [Theory]
    [InlineData(-20)]
    [InlineData(70)]
    public void ASavedCalibrationHoldsInColdAndHeat(double celsius)
    {
        foreach (Mounting mounting in (Mounting[])[Mountings.Poor, Mountings.Poor.WithField(20), new Mounting { StrayField = new(2000, 0, 0) }.WithField(20)])
        {
            Build build = CalibrationTrial.TypicalBuild(mounting);
            Assert.InRange(CalibrationTrial.Spin(Typical, build, 130).ErrorAt(celsius), 0, 0.15);
            Assert.InRange(CalibrationTrial.Points(Typical, build, 8).ErrorAt(celsius), 0, 0.15);
            var byHand = CalibrationTrial.ByHand(Typical, build);
            Assert.InRange(byHand.ErrorAt(celsius), 0, byHand.Error + 0.1);
        }
    }

    // Ferrite loses 0.2 % for each kelvin, and here the chip does not even share the magnet's heat.
    [Fact]
    public void AShaftAtRestReadsTheSameAsAnyMagnetWeakens()
    {
        var shaft = new Motion(t => 780 * Math.Min(t, 13));
        SimulationOptions options = Rigs.Default(new WarmMagnet(new MountedMagnet(Mountings.Poor, shaft), Ramp.Through((15, 25), (25, 100))), 30);
        var trial = new Trial(options.Typing(600, "calibrate spin"));
        Assert.Equal(trial.Between(14_900)[0].Angle!.Value, trial.Rows[^1].Angle!.Value, 0.03);
        Assert.Equal(0, trial.Said(Misfit));
    }

    [Theory]
    [InlineData("calibrate", 1.5, 0.25, 0)]
    [InlineData("calibrate", 0.5, 1, 0)]
    [InlineData("calibrate spin", 1.1, 0.25, 63)]
    [InlineData("calibrate spin", 0.5, 0.5, 180)]
    public void AMountingThatMovesIsReportedOnceWithinAFewTurns(string command, double chipOffset, double magnetOffset, double chipDirection)
    {
        Mounting moved = Mountings.Ordinary with { ChipOffset = chipOffset, ChipOffsetDirection = chipDirection, MagnetOffset = magnetOffset };
        SimulationOptions options = Rigs.Default(new MountedMagnet(Mountings.Ordinary, Motion.Steady(100)).ShiftedAt(15, moved), 22);
        var trial = new Trial(options.Typing(600, command).Typing(14_900, "zero").Typing(17_400, "direction ccw"));
        int said = trial.Messages.FindIndex(message => message.Contains(Misfit, StringComparison.Ordinal));
        Assert.Equal(1, trial.Said(Misfit));
        Assert.Equal([trial.Replies()[1], trial.Replies()[2]], [trial.Messages[said - 1], trial.Messages[said + 1]]);
    }

    [Fact]
    public void AMountingThatMovedWhileThePowerWasOffIsReportedUntilTheNextCalibration()
    {
        SimulationOptions options = Rigs.Default(new MountedMagnet(Mountings.Poor with { MagnetOffsetDirection = 90 }, Motion.Steady(60)), 14);
        var trial = new Trial(options.Typing(4500, "info").Typing(5000, "calibrate").Typing(13_000, "info"), CalibrationTrial.Saved(Mountings.Poor));
        Assert.Equal((1, 1), (trial.Said("the calibration " + Misfit), trial.Said("ok calibrated")));
        Assert.Equal([true, false], trial.Messages.Where(line => line.StartsWith("calibration: ", StringComparison.Ordinal)).Select(line => line.Contains(Misfit, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("calibrate")]
    [InlineData("calibrate spin")]
    public void WarmingUpAndSpeedAreNoMisfit(string command)
    {
        var shaft = new Motion(t => (780 * t) + (200 * Math.Pow(Math.Max(t - 14, 0), 2)));
        SimulationOptions options = Rigs.Default(new MountedMagnet(Mountings.Poor, shaft), 32) with { TypicalPart = true };
        var trial = new Trial(options.Typing(600, command).AtTemperature(Ramp.Through((13, 25), (18, 70), (28, -20))));
        Assert.StartsWith("ok calibrated", Assert.Single(trial.Replies()));
        Assert.Equal(0, trial.Said(Misfit));
    }

    // A push of 1 mm takes 22 mT to 36. It comes once a turn, twice a turn, or out of step.
    [Theory]
    [InlineData("stream on", 2)]
    [InlineData("stream on", 1)]
    [InlineData("stream on", 2.7)]
    [InlineData("calibrate", 2)]
    [InlineData("calibrate", 1.3)]
    public void APressedKnobIsNoMisfit(string command, double period)
    {
        MountedMagnet knob = Enumerable.Range(0, 8).Aggregate(
            new MountedMagnet(new Mounting().WithField(22), Motion.Steady(30)), (magnet, push) => magnet.Pressed(1, 5 + (push * period), 5 + ((push + 0.5) * period)));
        var trial = new Trial(Rigs.Default(knob, 5 + (8 * period)).Typing(600, command));
        Assert.InRange(trial.Rows.Max(row => row.Field)!.Value, 33, 39);
        Assert.Equal((0, 0), (trial.Said(Misfit), trial.Said("far from round")));
    }
}
