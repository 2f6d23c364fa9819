using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;

namespace Mlx90393.Tests.Firmware;

/// <summary>A chip and a bus that differ from our reading of the datasheet.</summary>
public class QuirkTests
{
    [Theory]
    [ClassData(typeof(Rigs))]
    public void EachQuirkLeavesTheAnglesRightInEitherModeWithOrWithoutInt(BoardKind board, BusKind bus)
    {
        IEnumerable<SimulationOptions> runs =
            from quirk in (Quirk[])[Quirk.FirstRead, Quirk.Unlatched, Quirk.SlowBurst]
            from pace in Rigs.BothPaces(Rigs.On(board, bus, new Magnet(20, 600), 1.3).With(quirk))
            from hasInt in (bool[])[true, false]
            from options in (SimulationOptions[])[pace, pace.Typing(200, "mode burst"), pace.FlatOut("burst")]
            select options with { UseIntPin = hasInt };
        Assert.All(runs, options =>
        {
            var trial = new Trial(options);
            trial.NeverLies(0.15);
            trial.Flows(from: 700);
            Assert.Equal(0, trial.Said("INT is stuck") + trial.Said("fault"));
        });
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void AResetIsNoticedAlthoughTheNextReadPassesWithTheOldWords(BoardKind board, BusKind bus)
    {
        // At the top rate, a quick result is otherwise taken to show that there was no reset.
        SimulationOptions rig = Rigs.On(board, bus, new Magnet(20, 600), 1.3).With(Quirk.FirstRead);
        foreach (SimulationOptions options in (SimulationOptions[])[rig with { UseIntPin = false }, rig.FlatOut("single")])
        {
            for (double time = 800; time < 811; time += 0.23)
            {
                var trial = new Trial(options with { Faults = [new(time, FaultKind.Reset)] });
                Assert.Equal(1, trial.Said("recovered"));
                trial.NeverLies(0.15);
            }
        }
    }

    [Fact]
    public void TheSearchFindsAChipWhoseFirstReadPasses()
    {
        var trial = new Trial(Rigs.Default(seconds: 2).With(Quirk.FirstRead) with { Address = 0x18, UseIntPin = false });
        trial.Flows(from: 1500);
        trial.NeverLies();
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void AJitteryBusCostsFewRowsAndNoMoreThanItsOwnDelay(BoardKind board, BusKind bus)
    {
        foreach (SimulationOptions options in Rigs.BothPaces(Rigs.On(board, bus, new Magnet(20, 600), 3).Unkind()))
        {
            foreach (SimulationOptions mode in (SimulationOptions[])[options, options.Typing(200, "mode burst")])
            {
                var trial = new Trial(mode);
                Assert.InRange(trial.AnglesASecond(1000, 2800), 72, 101);

                // 600 rpm are 3.6° a millisecond.
                Assert.InRange(trial.WorstAngleError(), 0, 3.6);
            }
        }
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 2)]
    [InlineData(0, 3)]
    [InlineData(60, 4)]
    [InlineData(60, 5)]
    [InlineData(-60, 6)]
    public void FlippedBitsCostNoTurnAndALeapOfTheStrengthIsNotOk(double rpm, int seed)
    {
        var shaft = Motion.Steady(rpm, 50 * seed);
        var trial = new Trial(Rigs.Default(shaft, 61).With(Quirk.FlippedBit) with { Seed = seed });
        Tracking tracking = Tracking.Of(trial, shaft, 0, 60_000, mostDelay: 0.01);
        Assert.Equal((0, 0), (tracking.TurnsLost, trial.Said("missed")));
        Assert.InRange(tracking.AngleShare, 0.99, 0.9999);
        Assert.InRange(trial.WorstFieldError(), 0, 0.25 * 20);
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void AStormOfFaultsWithEveryQuirkGivesNoWrongRow(BoardKind board, BusKind bus)
    {
        SimulationOptions unkind = Rigs.On(board, bus, seconds: 40).Unkind();
        foreach (SimulationOptions options in (SimulationOptions[])[unkind, unkind with { UseIntPin = false }, unkind.With(Quirk.FlippedBit)])
        {
            var storm = new FaultStorm(options, "single", meanCalm: 1000);
            storm.Run();
            Assert.InRange(storm.Faults, 20, 60);
        }
    }
}
