using System.Numerics;
using Examples;
using Mlx90393.Nano.Simulator;
using VirtualBoard;
using static Mlx90393.Tests.Examples.ExampleRun;

namespace Mlx90393.Tests.Examples;

/// <summary>The examples for each way of reading the chip. A tolerance is one count, and the rounding of the printed number.</summary>
public class ReadingExampleTests
{
    // A new chip is set to gain 7 and RES 2, where a count on Z is 4 × 0.242 µT.
    private const double DefaultTolerance = 1.02;

    public static TheoryData<BoardKind> Boards => ExampleRun.Boards;

    [Fact]
    public void MainReadsTheFieldAndTheTemperature()
    {
        var run = new ExampleRun(BoardKind.Esp32, new FixedField(1200, -340, 5600));
        run.Bench.Run(global::Examples.Program.Main);
        AssertNumbers([1200, -340, 5600, 25], Assert.Single(run.Lines), DefaultTolerance);
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void SingleReadSaysWhatToCheckWithoutAChip(BoardKind board)
    {
        var run = new ExampleRun(board, new FixedField(0, 0, 0));
        run.Bench.Chip.Unplug();
        Assert.Contains("No answer on I2C", Assert.Single(run.Run(SingleRead.Run)));
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void SpiReadResolvesTheEarthsFieldAsleep(BoardKind board)
    {
        var run = new ExampleRun(board, new FixedField(19.3, -1.4, 45.1));
        run.Run(() => SpiRead.Run(run.Wiring.SpiBus, run.Wiring.ChipSelectPin, run.Wiring.IntPin));

        AssertNumbers([19.3, -1.4, 45.1], Assert.Single(run.Lines), 0.25);

        // Three axes at OSR 3 and filter 7 take 200 ms.
        Assert.InRange(run.Bench.Board.Timeline.IdleTime, 190_000, 230_000);
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void BurstCatchesEveryConversionOfAMainsField(BoardKind board)
    {
        var run = new ExampleRun(board, new FormulaField(seconds => new Vector3(20 + (300 * (float)Math.Sin(2 * Math.PI * 50 * seconds)), 0, 0)));
        List<long> samples = [];
        run.Bench.Transferred += transfer => samples.AddRange(transfer.IsSample ? [transfer.Time] : []);
        run.Run(() => Burst.Run(run.Wiring.IntPin));

        AssertNumbers([20 - 300, 20 + 300], Assert.Single(run.Lines), DefaultTolerance);

        // XY at OSR 0 and filter 2: 100 + 2 × (67 + 64 × 6) = 1,002 µs. One lost conversion would add as much.
        Assert.Equal(1000, samples.Count);
        Assert.Equal(999 * 1002, samples[^1] - samples[0], 500.0);
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void BurstStillFindsThePeaksAtTheBoardsOwnPace(BoardKind board)
    {
        var run = new ExampleRun(board, new FormulaField(seconds => new Vector3(300 * (float)Math.Sin(2 * Math.PI * 50 * seconds), 0, 0)), cpuNanoseconds: null);
        AssertNumbers([-300, 300], Assert.Single(run.Run(() => Burst.Run(run.Wiring.IntPin))), 3);
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void WakeOnChangeReportsOnlyStepsOverTheThreshold(BoardKind board)
    {
        // Steps of 0, 400, 1,000 on X, 0, 400, and 700 on Z, against a threshold of 500.
        var run = new ExampleRun(board, FormulaField.EachSecond(
            new(0, 0, 0), new(0, 0, 0), new(400, 0, 0), new(1400, 0, 0), new(1400, 0, 0), new(1400, -400, 0), new(1400, -400, 700)));
        run.Run(() => WakeOnChange.Run(run.Wiring.IntPin));

        Assert.Collection(
            run.Lines,
            line => AssertNumbers([1400, 0, 0], line, DefaultTolerance),
            line => AssertNumbers([1400, -400, 700], line, DefaultTolerance));
        Assert.True(run.Bench.Board.Timeline.BusyTime < run.Bench.Board.Now / 50, "The processor should sleep.");
        Assert.Equal(ChipMode.Idle, run.Bench.Chip.Mode);
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void TriggerMeasuresOnceForEachPulse(BoardKind board)
    {
        // The field tells which measurement this is.
        int conversions = 0;
        var run = new ExampleRun(board, new FormulaField(_ => new Vector3(0, 0, 1000 * ++conversions)));
        run.Wiring.TrigPin = 27;
        run.Run(() => Trigger.Run(run.Wiring.IntPin));

        Assert.Equal(5, conversions);
        Assert.Equal(5, run.Lines.Count);
        Assert.All(run.Lines, (line, index) => AssertNumbers([1000 * (index + 1)], line, DefaultTolerance));
    }

    [Fact]
    public void TriggerNamesAMissingWire()
    {
        var run = new ExampleRun(BoardKind.Esp32, new FixedField(0, 0, 0));
        Assert.Equal(Enumerable.Repeat("No result. Check the wire to INT/TRIG.", 5), run.Run(() => Trigger.Run()));
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void AutomaticGainFollowsTheFieldUpAndDown(BoardKind board)
    {
        // X and Y end at 66 mT. At gain 0, a count on Z is 20 × 0.242 µT.
        var run = new ExampleRun(board, FormulaField.EachSecond(new(30, 0, 40), new(24_000, -32_000, 0), new(70_000, 0, 0), new(0, 3000, 4000), new(0, 3000, 4000)));
        Assert.Collection(
            run.Run(AutomaticGain.Run),
            line => AssertNumbers([50], line, 1.2),
            line => AssertNumbers([40_000], line, 4.9),
            line => Assert.Equal("Too strong", line),
            line => AssertNumbers([5000], line, 5.7),
            line => AssertNumbers([5000], line, 1.2));
    }

    // At a new chip's gain, X and Y end at 13.2 mT and Z at 21.3.
    [Fact]
    public void NoExamplePrintsAClippedField()
    {
        Action[] examples = [SingleRead.Run, () => Burst.Run(), () => WakeOnChange.Run(), () => Trigger.Run(), () => SeveralSensors.Run(1)];
        Assert.All(examples, example =>
        {
            // The sign changes, so that there is something to wake on.
            var run = new ExampleRun(BoardKind.Esp32, FormulaField.EachSecond(new Vector3(30_000), new Vector3(-30_000)));
            run.Wiring.TrigPin = 27;
            Assert.NotEmpty(run.Run(example));
            Assert.All(run.Lines, line => Assert.Contains("too strong", line, StringComparison.OrdinalIgnoreCase));
        });
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void SimulatorTestNeedsNoChipOnTheBoard(BoardKind board)
    {
        var run = new ExampleRun(board, new FixedField(0, 0, 0));
        run.Bench.Chip.Unplug();
        Assert.Equal(["Passed: closed", "Passed: open", "Passed: unknown", "Passed: open"], run.Run(SimulatorTest.Run));
    }
}
