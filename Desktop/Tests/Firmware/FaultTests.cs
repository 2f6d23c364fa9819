using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;

namespace Mlx90393.Tests.Firmware;

public class FaultTests
{
    private static readonly string[] Modes = ["single", "burst"];

    [Theory]
    [ClassData(typeof(Rigs))]
    public void AnAbsentSensorGivesFaultRowsAndOneMessageUntilItComes(BoardKind board, BusKind bus)
    {
        foreach ((SimulationOptions options, byte floating) in Rigs.BothPaces(Rigs.On(board, bus, seconds: 3)).SelectMany(_ => (byte[])[0x00, 0xFF], (options, floating) => (options, floating)))
        {
            var trial = new Trial(options with { Faults = [new(0, FaultKind.Unplug, 2000)] }, bench => bench.Chip.Traits.FloatingMiso = floating);
            Assert.InRange(trial.Between(0, 2000).Count, 70, 201);
            Assert.All(trial.Between(0, 2000), row => Assert.Equal("fault", row.Status));
            Assert.Equal(1, trial.Said("fault: No answer on " + bus.ToString().ToUpperInvariant()));

            // The banner, the pins, the search for other addresses, the fault, and four lines when the sensor comes.
            Assert.InRange(trial.Messages.Count, 1, 8);

            // This is the sensor's first start, which a board has as long for as at power-on.
            trial.Flows(from: 2000 + (options.CpuNanoseconds == 0 ? 230 : Rigs.Ready));
            trial.NeverLies();
        }
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void AnUnpluggedSensorComesBackWithItsTurnsInDoubt(BoardKind board, BusKind bus)
    {
        foreach (SimulationOptions options in Modes.SelectMany(mode => Rigs.BothPaces(Rigs.On(board, bus, new Magnet(20, 600), 2).Typing(200, "mode " + mode))))
        {
            var trial = new Trial(options with { Faults = [new(803, FaultKind.Unplug, 400)] });
            Assert.NotEmpty(trial.Between(803, 1203));
            Assert.All(trial.Between(803, 1203), row => Assert.Equal("fault", row.Status));
            Assert.Equal((1, 1, 1), (trial.Said("fault: "), trial.Said("recovered"), trial.Said("turns may have been missed")));
            trial.Flows(from: 1450);
            trial.NeverLies();
            Assert.Equal(1, trial.Workbench.Chip.Memory.StoreCount);
        }
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void AChipThatResetsItselfAtAnyInstantIsNoticed(BoardKind board, BusKind bus)
    {
        var random = new Random(2);
        for (int i = 0; i < 60; i++)
        {
            // 14 mT is measured at gain 5, so there only RES differs from what is stored.
            var magnet = new Magnet(random.GetItems<double>([3, 9, 14, 20, 45], 1)[0], random.Next(2) * 300, random.Next(360));
            SimulationOptions options = Rigs.BothPaces(Rigs.On(board, bus, magnet, 1.1).Typing(200, "mode " + Modes[i % 2]))[i / 40];
            var trial = new Trial(options with { Faults = [new(700 + (10 * random.NextDouble()), FaultKind.Reset)] });
            trial.NeverLies();
            trial.Flows(from: 950);
            Assert.Equal(1, trial.Said("recovered"));
            Assert.DoesNotContain(trial.Rows, row => row.Status is "range" or "nomagnet");
        }
    }

    // At gain 0 a count is 3 µT, around 0x8000. The stored settings make it 0.5 µT around 0, and clip at 44,000 counts.
    // Both give the same word for 19,661 µT, where 2 B − 32,768 = B / 3, and for 33,696 µT, which is 3 × (44,000 − 32,768).
    [Theory]
    [InlineData(33_696, 33_696)]
    [InlineData(-33_696, 33_800)]
    [InlineData(19_661, -33_696)]
    [InlineData(-33_600, -19_661)]
    public void AResetThatLeavesTheReadingAsItWasIsNoticed(double x, double y)
    {
        // The status shows a reset during a conversion, so these leave time between conversions.
        SimulationOptions board = Rigs.On(BoardKind.Stm32, BusKind.Spi);
        foreach (SimulationOptions rig in (SimulationOptions[])[board, board.Ideal(), board.Ideal().Typing(200, "filter 2", "rate 300")])
        {
            for (double time = 700; time < 710; time += 0.9)
            {
                var trial = new Trial(rig with { Field = new FixedField(x, y, 0), Seconds = 1.1, Faults = [new(time, FaultKind.Reset)] });
                Assert.Equal(1, trial.Said("recovered"));
                trial.NeverLies(0.05);
            }
        }
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void AGlitchOnIntDoesNotShiftTheTimeOfABurst(BoardKind board, BusKind bus)
    {
        // Each can hide the arrival of a result for 0.9 ms, in which the magnet turns 8°.
        Fault[] glitches = [.. Enumerable.Range(0, 60).Select(i => new Fault(500 + (41.3 * i), FaultKind.IntLow, 0.9))];
        var trial = new Trial(Rigs.On(board, bus, new Magnet(20, 1500), 3.2).Ideal().Typing(200, "mode burst") with { Faults = glitches });
        trial.NeverLies(0.15);
        trial.Flows(from: 300, longestGap: 30);
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void AnyFaultDuringStartUpIsSurvivedAndStoresNothingWrong(BoardKind board, BusKind bus)
    {
        for (double time = 0; time < Rigs.Ready; time += 2.3)
        {
            var trial = new Trial(Rigs.On(board, bus, new Magnet(20, 600), (time + Rigs.Ready + 150) / 1000) with { Faults = [new(time, FaultKind.Reset)] });
            trial.NeverLies();
            trial.Flows(from: (long)time + Rigs.Ready, Limits.GapWhileSettling);
            ChipMemory memory = trial.Workbench.Chip.Memory;
            Assert.Equal((0x005C, 0x0000, 0x02B4), (memory.GetNvram(0), memory.GetNvram(1), memory.GetNvram(2)));
        }
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void AStuckIntIsMentionedOnceAndCostsFewRows(BoardKind board, BusKind bus)
    {
        foreach (FaultKind kind in (FaultKind[])[FaultKind.IntLow, FaultKind.IntHigh])
        {
            foreach ((double time, string mode) in ((double, string)[])[(0, "single"), (804, "single"), (804, "burst")])
            {
                var trial = new Trial(Rigs.On(board, bus, seconds: 1.8).Typing(200, "mode " + mode) with { Faults = [new(time, kind)] });
                trial.NeverLies();
                trial.Flows(from: 600, longestGap: 40);
                Assert.InRange(trial.Between(900, 1700).Count, 65, 83);
                Assert.Equal(1, trial.Said("INT is stuck"));
            }
        }
    }

    [Fact]
    public void ALooseWireCannotFloodTheStream()
    {
        Fault[] faults = [.. Enumerable.Range(2, 100).Select(i => new Fault(300 * i, FaultKind.Unplug, 20))];
        var trial = new Trial(Rigs.Default(seconds: 31) with { Faults = faults });
        Assert.InRange(trial.Messages.Count, 10, 50);
        trial.NeverLies();
        trial.Flows(from: 30_570);
    }

    [Fact]
    public void ASwappedSensorDoesNotInheritTheZero()
    {
        SimulationOptions options = Rigs.Default(new Magnet(20, 0, 100)).Typing(600, "zero") with { Faults = [new(800, FaultKind.Unplug, 100)] };
        var trial = new Trial(options, bench => bench.Board.Timeline.At(850_000, () => bench.Chip.Memory.Preload(0x2A, 0x1234)));
        Assert.Equal(1, trial.Said("id: 1234"));
        trial.NeverLies(from: 900);
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void AStormOfFaultsAcrossTheLimitOfA32BitClockGivesNoWrongRow(BoardKind board, BusKind bus)
    {
        foreach ((SimulationOptions options, string mode) in Rigs.BothPaces(Rigs.On(board, bus, seconds: 30)).SelectMany(_ => Modes, (options, mode) => (options, mode)))
        {
            var storm = new FaultStorm(options with { ClockStart = 4_294_957_290_000 }, mode, meanCalm: 500);
            storm.Run();
            Assert.InRange(storm.Faults, 35, 75);

            // No rows come while the sensor is started, which takes up to a quarter of a second after each fault.
            Assert.InRange(storm.Rows, 2900 - (25 * storm.Faults), 3100);
        }
    }
}
