using System.Device.I2c;
using Examples;
using Mlx90393.Nano;
using Mlx90393.Nano.Simulator;
using VirtualBoard;

namespace Mlx90393.Tests.Examples;

/// <summary>One of five chips on a bus goes away.</summary>
public class DropOutTests
{
    private const int Count = 5;

    [Theory]
    [InlineData(BoardKind.Esp32, 300, 320)]
    [InlineData(BoardKind.Stm32, 303, 323)]
    [InlineData(BoardKind.Esp32, 305, 10_000)]
    [InlineData(BoardKind.Stm32, 0, 200)]
    public void TheErrorNamesItAndEverySensorHasItsResult(BoardKind board, int goneAtMilliseconds, int backAtMilliseconds)
    {
        List<string> lines = RunWithThirdChipGone(board, goneAtMilliseconds, backAtMilliseconds);

        Assert.EndsWith("address is 0x0E.", Assert.Single(lines.SkipLast(Count)));
        Assert.All(lines.TakeLast(Count), (line, index) => ExampleRun.AssertNumbers([index, 500 * (index + 1)], line, 0.9));
    }

    [Fact]
    public void AChipThatNeverAnswersHasNoResult()
    {
        List<string> lines = RunWithThirdChipGone(BoardKind.Esp32, 0, 10_000);

        Assert.Equal("Sensor 2: no reading", lines[^3]);
        ExampleRun.AssertNumbers([4, 2500], lines[^1], 0.9);
    }

    [Fact]
    public void ASensorOnItsOwnDeviceNamesItsAddressToo() => new ExampleRun(BoardKind.Esp32, FieldOf(0)).Run(() =>
    {
        using var sensor = new Mlx90393Sensor(I2cDevice.Create(new I2cConnectionSettings(1, 0x18)));
        Assert.EndsWith("address is 0x18.", Assert.Throws<Mlx90393Exception>(() => sensor.Read()).Message);
    });

    private static FixedField FieldOf(int index) => new(300 * (index + 1), -400 * (index + 1), 0);

    private static List<string> RunWithThirdChipGone(BoardKind board, int goneAtMilliseconds, int backAtMilliseconds)
    {
        var run = new ExampleRun(board, FieldOf(0));
        List<SimulatedChip> chips = [run.Bench.Chip, .. Enumerable.Range(1, Count - 1).Select(index => run.Bench.AddI2cChip(0x0C + index, FieldOf(index)))];
        chips.ForEach(chip => chip.Traits.Noise = false);
        run.Bench.Board.Timeline.At(1000L * goneAtMilliseconds, chips[2].Unplug);
        run.Bench.Board.Timeline.At(1000L * backAtMilliseconds, chips[2].Plug);
        return run.Run(() => SeveralSensors.Run(Count));
    }
}
