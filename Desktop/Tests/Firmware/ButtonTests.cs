using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;

namespace Mlx90393.Tests.Firmware;

/// <summary>The button, whose contact bounces.</summary>
public class ButtonTests
{
    [Theory]
    [InlineData(BoardKind.Esp32)]
    [InlineData(BoardKind.Esp32S3)]
    [InlineData(BoardKind.Esp32C3)]
    [InlineData(BoardKind.Stm32)]
    public void AShortPressSetsTheZero(BoardKind board)
    {
        Trial trial = Run(board, new FixedField(0, 20_000, 0), 2, new ButtonPress(1000, 150));
        Assert.Equal(["ok zero"], trial.Replies());
        Assert.Equal(90, trial.Between(0, 1100)[^1].Angle!.Value, 0.1);
        Assert.Equal(0, Math.IEEERemainder(trial.Rows[^1].Angle!.Value, 360), 0.1);

        // Only the base settings were stored.
        Assert.Equal(1, trial.Workbench.Chip.Memory.StoreCount);
    }

    [Theory]
    [InlineData(BoardKind.Esp32)]
    [InlineData(BoardKind.Stm32)]
    public void ALongPressCalibratesAndSaves(BoardKind board)
    {
        Trial trial = Run(board, new Magnet(20, 30), 12, new ButtonPress(1000, 2500));
        Assert.Collection(trial.Replies(), reply => Assert.StartsWith("ok calibrated", reply), reply => Assert.StartsWith("ok saved", reply));

        var next = new Trial(Rigs.On(board, BusKind.I2c), bench => trial.CopyNvramTo(bench.Chip));
        Assert.Equal(1, next.Said("record: valid"));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(11_000)]
    public void AGlitchOrATerminalThatHoldsThePinDoesNothing(int milliseconds) =>
        Assert.Equal(0, Run(BoardKind.Esp32, new Magnet(20), 13, new ButtonPress(1000, milliseconds)).Said("button:"));

    [Fact]
    public void APressDuringTheCalibrationCancelsItAndSavesNothing()
    {
        Trial trial = Run(BoardKind.Esp32, new Magnet(20), 6, new ButtonPress(1000, 2500), new ButtonPress(4500, 100));
        Assert.Equal(["button: calibrate", "button: cancel"], ButtonLines(trial));
        Assert.Equal("ok cancel", trial.Replies()[^1]);
    }

    [Fact]
    public void ARefusedCalibrationDoesNotSaveAnEarlierOne()
    {
        var trial = new Trial(Rigs.Default(new Magnet(20, 30), seconds: 14) with
        {
            Input = [new TypedLine(700, "calibrate")],
            Faults = [new Fault(9000, FaultKind.Unplug, 3000)],
            ButtonPresses = [new ButtonPress(9000, 2500)],
        });
        Assert.Collection(trial.Replies(), reply => Assert.StartsWith("ok calibrated", reply), reply => Assert.StartsWith("error calibrate", reply));
        Assert.Equal(["button: calibrate"], ButtonLines(trial));
    }

    private static Trial Run(BoardKind board, IField field, double seconds, params ButtonPress[] presses) =>
        new(Rigs.On(board, BusKind.I2c, field, seconds) with { ButtonPresses = presses });

    private static List<string> ButtonLines(Trial trial) => trial.Messages.FindAll(message => message.StartsWith("button:", StringComparison.Ordinal));
}
