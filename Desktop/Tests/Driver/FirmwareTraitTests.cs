using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using Mlx90393.Simulation.Trials;
using VirtualBoard;

namespace Mlx90393.Tests.Driver;

/// <summary>The firmware, at each board's own pace, on chips that differ from our reading of the datasheet.</summary>
public class FirmwareTraitTests
{
    private const double WorstAngle = 0.5;

    private static readonly Dictionary<string, Action<ChipTraits>> Traits = new()
    {
        ["none"] = _ => { },
        ["slow EX"] = traits => traits.ExitWaitsForInterval = true,
        ["early idle"] = traits => traits.SingleBitClearsEarly = true,
        ["slow HR"] = traits => traits.RecallMicroseconds = 15_000,
        ["INT falls"] = traits => traits.IntFallsAtNextConversion = true,
        ["folds"] = traits => traits.FoldsBeyondRange = true,
        ["kind"] = traits => traits.UseKindChoices(),
    };

    public static TheoryData<BoardKind, BusKind> Rigs => new() { { BoardKind.Esp32, BusKind.I2c }, { BoardKind.Stm32, BusKind.Spi } };

    // The chip is left in its slowest burst by whatever ran before. Then come a save, a reset of the chip, and a fast burst.
    [Theory]
    [MemberData(nameof(Rigs))]
    public void EveryTraitIsSurvived(BoardKind board, BusKind bus) => Assert.All(Traits, trait =>
    {
        var options = new SimulationOptions
        {
            Board = board,
            Bus = bus,
            Field = new Magnet(20, 60),
            Seconds = 6,
            Input = [new(2500, "save"), new(4500, "filter 2"), new(4600, "mode burst")],
        };
        var trial = new Trial(options, bench =>
        {
            trait.Value(bench.Chip.Traits);
            bench.Chip.Memory.SetRam(1, 63);
            bench.Board.Timeline.At(1600, () => Assert.True(bench.Chip.Transfer(bus == BusKind.Spi, [0x1E], new byte[1])));
            bench.Board.Timeline.At(3_500_000, bench.Chip.Reset);
        });

        Assert.Contains(trial.Messages, message => message.Contains("ok save"));
        Assert.DoesNotContain(trial.Messages, message => message.Contains("error"));
        Assert.InRange(trial.AnglesASecond(4000, 4500), 50, 102);
        Assert.InRange(trial.AnglesASecond(5000, 5900), 50, 102);
        Assert.InRange(trial.WorstAngleError(), 0, WorstAngle);
    });

    // 5 mT is read at gain 7, whose range ends at 13.2 mT. A jump that folds to about the old strength is not caught: see docs/development/datasheet.md.
    [Theory]
    [InlineData(16, 60)]
    [InlineData(45, 0)]
    public void AFieldThatJumpsOutOfRangeAndFoldsGivesNoWrongAngle(double millitesla, double rpm) => Assert.All([0.0, 20, 45, 130], degrees =>
    {
        var magnet = new Magnet(5, rpm, degrees);
        var trial = new Trial(new SimulationOptions { Field = magnet, Seconds = 3 }, bench =>
        {
            bench.Chip.Traits.FoldsBeyondRange = true;
            bench.Board.Timeline.At(1_503_000, () => magnet.Millitesla = millitesla);
        });

        // Near an axis, a jump between X and Y turns that one sample and changes its strength by under an eighth: acos(1 / 1.12) is 27°.
        Assert.InRange(trial.WorstAngleError(), 0, 27);
        Assert.InRange(trial.WorstAngleError(1510), 0, WorstAngle);

        // Up to 30 ms of arrears may still be made up for.
        Assert.InRange(trial.AnglesASecond(2000, 2900), 50, 100 * 930 / 900.0);
    });

    [Theory]
    [MemberData(nameof(Rigs))]
    public void AChipThatDropsItsBurstResultsIsNamed(BoardKind board, BusKind bus)
    {
        var options = new SimulationOptions { Board = board, Bus = bus, Field = new Magnet(20, 60), Seconds = 4, Input = [new(1000, "mode burst")] };
        var trial = new Trial(options, bench => bench.Chip.Traits.IntFallsAtNextConversion = bench.Chip.Traits.ResultExpiresWithInt = true);

        Assert.True(trial.Messages.Exists(message => message.Contains("burst") && !message.Contains("ok mode")), string.Join("\n", trial.Messages));
        Assert.InRange(trial.AnglesASecond(3000, 3900), 50, 102);
        Assert.InRange(trial.WorstAngleError(), 0, WorstAngle);
    }
}
