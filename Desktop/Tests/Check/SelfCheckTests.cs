using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;
using static Mlx90393.Tests.Check.CheckRun;

namespace Mlx90393.Tests.Check;

/// <summary>The check must give back what the simulation was told, on slow and ideal boards and on both buses.</summary>
public class SelfCheckTests
{
    private static readonly Dictionary<string, Action<Workbench>> Defects = new()
    {
        ["unplugged"] = bench => bench.Chip.Unplug(),
        ["memory error"] = bench => bench.Transferred += _ => bench.Chip.FailMemory(),
        ["dead thermometer"] = bench => bench.Chip.Celsius = 140,
        ["stuck bit"] = bench => bench.Transferred += _ => bench.Chip.Memory.SetRam(0x1F, bench.Chip.Memory.GetRam(0x1F) & 0xFF7F),
        ["INT low"] = bench => bench.Chip.IntFault = IntFault.StuckLow,
        ["INT high"] = bench => bench.Chip.IntFault = IntFault.StuckHigh,
        ["slow clock"] = bench => bench.Chip.Traits.ClockErrorPercent = 14,
        ["fast clock"] = bench => bench.Chip.Traits.ClockErrorPercent = -14,
    };

    public static TheoryData<BoardKind, BusKind, double> Rigs => new()
    {
        { BoardKind.Esp32, BusKind.I2c, 42 },
        { BoardKind.Esp32, BusKind.Spi, 75 },
        { BoardKind.Esp32, BusKind.I2c, 0 },
        { BoardKind.Stm32, BusKind.I2c, 25 },
        { BoardKind.Stm32, BusKind.Spi, 25 },
    };

    [Theory]
    [MemberData(nameof(Rigs))]
    public void AChipAsTheDatasheetHasItIsReportedSo(BoardKind board, BusKind bus, double pace)
    {
        CheckRun run = Of(Usual with { Board = board, Bus = bus, CpuNanoseconds = pace }, chip => chip.Traits.ClockErrorPercent = -10);

        Assert.Null(run.Failures ?? run.Warnings);
        Assert.Equal(pace, run.Number("pace"), (0.05 * pace) + 0.1);
        Assert.Equal(90, run.Number("clock", "takes"), 1.0);
        Assert.Equal(-100, run.Number("coil", "by"), 4.0);
        Assert.Equal("at gain 7, 19.7 mT clips", run["overrange"]);
        Assert.StartsWith("acts at once", run["EX in a burst"]);
        Assert.Equal("INT stays high, the result is kept", run["unread burst"]);
        Assert.Equal(0, run.Number("early RM", "in"));
        Assert.InRange(run.Number("HR", "within"), 1, 4);
        Assert.InRange(run.Bench.Board.Now, 0, 11_000_000);
    }

    [Theory]
    [MemberData(nameof(Rigs))]
    public void AChipThatDiffersInEveryWayIsReportedSoAndPasses(BoardKind board, BusKind bus, double pace)
    {
        CheckRun run = Of(Usual with { Board = board, Bus = bus, CpuNanoseconds = pace }, chip =>
        {
            chip.Traits.ClockErrorPercent = 10;
            chip.Traits.SelfTestMicrotesla = 0;
            chip.Traits.FoldsBeyondRange = true;
            chip.Traits.ExitWaitsForInterval = true;
            chip.Traits.IntFallsAtNextConversion = true;
            chip.Traits.SingleBitClearsEarly = true;
            chip.Traits.RecallMicroseconds = 15_000;
            chip.Traits.FloatingMiso = 0x00;
        });

        Assert.Null(run.Failures);
        Assert.Equal(110, run.Number("clock", "takes"), 1.0);
        Assert.Equal(0, run.Number("coil", "by"), 4.0);
        Assert.Equal((2 * 13.2) - 19.7, run.Number("overrange", "folds to"), 0.15);
        Assert.StartsWith("waits for the interval", run["EX in a burst"]);
        Assert.Equal("INT falls, the result is kept", run["unread burst"]);
        Assert.InRange(run.Number("early RM", "in"), 1, 64);
        Assert.InRange(run.Number("HR", "within"), 15, 19);
    }

    [Fact]
    public void AResultThatExpiresIsSeenWithoutIntToo()
    {
        CheckRun run = Of(Usual with { UseIntPin = false }, chip => chip.Traits.IntFallsAtNextConversion = chip.Traits.ResultExpiresWithInt = true);

        Assert.Null(run.Failures);
        Assert.StartsWith("skipped", run["INT"]);
        Assert.Equal("INT not seen, the result is lost", run["unread burst"]);
    }

    // Datasheet figures 2 and 3 at filter 5. Counts of 0.6 and 1 µT add little, and 48 differences scatter by about 13 %.
    [Fact]
    public void TheNoiseIsTheDatasheets()
    {
        CheckRun run = Of(Usual with { Field = new Magnet(8) });

        Assert.Equal(7, run.Number("noise", "gain"));
        Assert.Equal(1.1, run.Number("noise", "XY"), 0.35);
        Assert.Equal(1.7, run.Number("noise", "Z"), 0.55);
        Assert.StartsWith("skipped", run["overrange"]);
    }

    [Theory]
    [InlineData(0, 0, "XY")]
    [InlineData(30, 3000, "skipped")]
    [InlineData(200, 0, "skipped")]
    public void NoFieldFailsIt(double millitesla, double rpm, string noise)
    {
        CheckRun run = Of(Usual with { Field = new Magnet(millitesla, rpm) });

        Assert.Null(run.Failures);
        Assert.StartsWith(noise, run["noise"]);
        Assert.DoesNotContain("folds", run["overrange"]);
    }

    [Fact]
    public void TheCollectionPauseIsTheBoards()
    {
        CheckRun run = Of(Usual with { HeapKilobytes = 4000 });

        Assert.InRange(run.Number("collection", "or"), run.Number("collection") + 0.1, run.Bench.Board.Meter.Heap.LongestPause / 1000.0 + 0.3);
        Assert.InRange(run.Number("collection", ";"), 3900, 4000);
    }

    [Theory]
    [InlineData("unplugged", "sensor", "No answer")]
    [InlineData("memory error", "sensor", "memory error")]
    [InlineData("dead thermometer", "sensor", "temperature")]
    [InlineData("stuck bit", "registers", "0xFF7F")]
    [InlineData("INT low", "INT", "did not rise")]
    [InlineData("INT high", "INT", "high with no result")]
    [InlineData("slow clock", "clock", "takes 11")]
    [InlineData("fast clock", "clock", "takes 8")]
    public void ADefectFailsItsStepAndIsNamed(string defect, string step, string cause)
    {
        var run = new CheckRun(Usual);
        Defects[defect](run.Bench);

        run.Start();

        Assert.Equal(step, run.Failures);
        Assert.StartsWith("FAIL", run[step]);
        Assert.Contains(cause, run[step]);
        Assert.DoesNotContain("INT falls", run["unread burst"]);
    }

    [Theory]
    [InlineData(BusKind.I2c, 0xFF)]
    [InlineData(BusKind.Spi, 0xFF)]
    [InlineData(BusKind.Spi, 0x00)]
    public void ASensorThatIsPulledOutAtAnyTimeFailsItPromptly(BusKind bus, byte floating)
    {
        for (int milliseconds = 500; milliseconds < 3500; milliseconds += 370)
        {
            CheckRun run = Of(Usual with { Bus = bus, Faults = [new Fault(milliseconds, FaultKind.Unplug)] }, chip => chip.Traits.FloatingMiso = floating);

            Assert.NotNull(run.Failures);
            Assert.InRange(run.Bench.Board.Now / 1000, 0, milliseconds + 2500);
        }
    }

    [Fact]
    public void AResetInABurstIsAFailureAndNoFinding()
    {
        var run = new CheckRun(Usual);
        int bursts = 0;
        run.Bench.Transferred += transfer =>
        {
            if (transfer.Command[0] == 0x1F && ++bursts == 4)
            {
                run.Bench.Board.Timeline.At(transfer.Time + 100_000, run.Bench.Chip.Reset);
            }
        };

        Assert.Equal("unread burst", run.Start().Failures);
    }

    [Theory]
    [InlineData(BusKind.I2c)]
    [InlineData(BusKind.Spi)]
    public void RamIsRestoredAndNothingIsStored(BusKind bus)
    {
        var run = new CheckRun(Usual with { Bus = bus });
        ChipMemory memory = run.Bench.Chip.Memory;
        int stores = 0;
        int[] before = [];
        run.Bench.Stored += _ => stores++;
        memory.Preload(0x1F, 0x1234);

        run.Start(sensor =>
        {
            // Two-phase spinning, a filter that only it allows, compensation, a new drift, a threshold and user words.
            foreach ((int address, int word) in new[] { (0, 0x0020), (2, 0x0820), (1, 0x0403), (3, 0x4455), (4, 0x80C8), (7, 99), (0x0A, 0xCAFE), (0x1F, 0xBEEF) })
            {
                sensor.WriteRegister(address, (ushort)word);
            }

            before = Ram();
        });

        Assert.Null(run.Failures);
        Assert.Equal(before, Ram());
        Assert.Equal((0, ChipMode.Idle), (stores, run.Bench.Chip.Mode));

        int[] Ram() => [.. Enumerable.Range(0, 0x20).Select(address => (int)memory.GetRam(address))];
    }
}
