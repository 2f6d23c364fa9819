using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;

namespace Mlx90393.Tests.Firmware;

public class StartUpTests
{
    [Theory]
    [ClassData(typeof(Rigs))]
    public void FollowsTheGuidesExample(BoardKind board, BusKind bus)
    {
        var trial = new Trial(Rigs.On(board, bus), bench =>
        {
            bench.Chip.Memory.Preload(0x2A, 0xA1AF);
            bench.Chip.Memory.Preload(0x2B, 0x4EBB);
            bench.Chip.Memory.Preload(0x2C, 0x0421);
        });

        // EX, RT, the three ID words, WR and RR for each of the guide's three words, HS, and then SM and RM, which a check for a reset may follow.
        string commands = string.Join(' ', trial.Transfers.Select(transfer => Convert.ToHexString(transfer.Command)));
        Assert.Matches("^(00 )?(80 ).*F0 .*50A8 50AC 50B0 .*60005C00 5000 .*60000004 5004 .*6002B408 5008 .*E0 .*( 3[67] 4[67]( 50..)?){50}", commands);
        Assert.Equal(1, trial.Said("id: A1AF 4EBB 0421"));
        trial.Flows(from: Rigs.Ready, longestGap: 30);
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void StoresOnceAndKeepsTheFactoryTrim(BoardKind board, BusKind bus)
    {
        var ramp = new Motion(_ => 30, t => 3 + (40 * Math.Max(t - 0.5, 0)));
        var first = new Trial(Rigs.On(board, bus, ramp), bench => bench.Chip.Memory.Preload(0, 0xA67C));
        ChipMemory memory = first.Workbench.Chip.Memory;
        Assert.Equal((1, 0xA65C, 0x0000, 0x02B4, 0x4534), (memory.StoreCount, memory.GetNvram(0), memory.GetNvram(1), memory.GetNvram(2), memory.GetNvram(3)));
        Assert.True(first.Rows.DistinctBy(row => row.Gain).Count() >= 3, "The gain must change for this to show anything.");

        var second = new Trial(Rigs.On(board, bus, ramp), bench => first.CopyNvramTo(bench.Chip));
        Assert.Equal(0, second.Workbench.Chip.Memory.StoreCount);
        Assert.Equal(0xA6, second.Workbench.Chip.Memory.GetRam(0) >> 8);
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void SamplesAHundredTimesASecond(BoardKind board, BusKind bus)
    {
        // The benchmark holds the rate at a board's own pace, which here has 10 % of slack. One sample more or less can fall into the 4 s.
        Throughput[] runs = Array.ConvertAll(Rigs.BothPaces(Rigs.On(board, bus)), Throughput.Of);
        Assert.InRange(runs[0].Rows, 88, 100.25);
        Assert.InRange(runs[1].Rows, 99.75, 100.25);
        Assert.All(runs, run => Assert.InRange(run.Transfers, 1.99, 3.01));
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void WorksWithoutInt(BoardKind board, BusKind bus)
    {
        var trial = new Trial(Rigs.On(board, bus, new Magnet(20, 600)) with { UseIntPin = false });
        trial.NeverLies();
        trial.Flows(from: Rigs.Ready);
        Assert.Equal(0, trial.Said("INT"));
    }

    [Fact]
    public void ShowsLifeOnTheDebugConsole()
    {
        var run = Recording.Of(Rigs.Default(seconds: 4.9));
        Assert.Equal(run.Lines.Where(line => line[0] == '#'), run.Console.Where(line => line[0] == '#'));
        Assert.Equal(5, run.Console.Count(line => char.IsDigit(line[0])));
        Assert.All(run.Console, line => Assert.Contains(line, run.Lines));
    }

    [Theory]
    [InlineData(BusKind.I2c, 0x1E)]
    [InlineData(BusKind.Spi, 0x1F)]
    [InlineData(BusKind.I2c, 0x2E)]
    [InlineData(BusKind.Spi, 0x3F)]
    public void TakesOverAChipThatWasLeftMeasuring(BusKind bus, byte opcode)
    {
        var trial = new Trial(Rigs.On(BoardKind.Stm32, bus), bench => bench.Board.Timeline.At(1600, () =>
        {
            byte[] status = [0];
            bench.Chip.Memory.SetRam(2, 0x001D);
            bench.Chip.Transfer(bus == BusKind.Spi, [opcode], status);
            Assert.NotEqual(ChipMode.Idle, bench.Chip.Mode);
        }));
        trial.NeverLies();
        trial.Flows(from: Rigs.Ready);
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void TakesOverAUsedChipAndKeepsItsUserWords(BoardKind board, BusKind bus)
    {
        for (int seed = 0; seed < 25; seed++)
        {
            var random = new Random(seed);
            int[] words = [.. Enumerable.Range(0, 0x20).Select(_ => random.Next(0x10000))];
            words[1] = (words[1] & ~0x6000) | (random.GetItems<int>([0, 1, bus == BusKind.Spi ? 2 : 3], 1)[0] << 13);
            var trial = new Trial(Rigs.On(board, bus, seconds: 0.8), bench => Assert.All(words, (word, address) => bench.Chip.Memory.Preload(address, word)));
            trial.NeverLies();
            trial.Flows(from: Rigs.Ready);
            Assert.Equal(words[0x0A..], Enumerable.Range(0x0A, 0x16).Select(trial.Workbench.Chip.Memory.GetNvram));
            Assert.Equal(words[3], trial.Workbench.Chip.Memory.GetNvram(3));
        }
    }
}
