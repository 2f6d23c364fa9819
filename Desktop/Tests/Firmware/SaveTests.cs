using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;

namespace Mlx90393.Tests.Firmware;

public class SaveTests
{
    private const int First = 0x0A;

    // Format 1 (docs/encoder.md): clockwise and calibrated; offsets 400 and −400 µT, gain ratio 1.03, 1°; zero at 90°. Never change it.
    private static readonly int[] Format1 = [0x524F, 0x0103, 0x0640, 0xF9C0, 0x0BB8, 0x03E8, 0x4000, 0x6C2B];

    [Theory]
    [ClassData(typeof(Rigs))]
    public void ZeroAndDirectionFollowTheSensorAndTheNextBootStoresNothing(BoardKind board, BusKind bus)
    {
        SimulationOptions options = Rigs.On(board, bus, new Magnet(40, 0, 100)).Typing(200, "filter 3", "mode burst", "direction cw").Typing(400, "zero", "save");
        var first = new Trial(options);
        Assert.Equal("ok saved", first.Replies()[^1]);
        first.Flows(from: 600);
        ChipMemory memory = first.Workbench.Chip.Memory;
        Assert.Equal((2, 0x005C, 0x0000, 0x02B4), (memory.StoreCount, memory.GetNvram(0), memory.GetNvram(1), memory.GetNvram(2)));
        Assert.Equal(3, (memory.GetRam(2) >> 2) & 7);

        var second = new Trial(Rigs.On(board, bus, new Magnet(20, 0, 70)), bench => first.CopyNvramTo(bench.Chip));
        Assert.All(second.Rows, row => Assert.Equal(30, row.Position!.Value, 0.03));
        Assert.Equal(0, second.Workbench.Chip.Memory.StoreCount);
    }

    [Fact]
    public void OnlySaveStores()
    {
        var trial = new Trial(Rigs.Default(seconds: 3).Typing(200, "zero", "direction cw", "reg 0x12 7", "filter 3", "calibrate").Typing(2700, "defaults"));
        Assert.Equal(1, trial.Said("ok calibrated"));
        Assert.Equal(1, trial.Workbench.Chip.Memory.StoreCount);
    }

    [Fact]
    public void ARecordOfFormat1IsReadWhole()
    {
        var trial = new Trial(Rigs.Default(new Magnet(20, 0, 60)).Typing(300, "save"), bench =>
        {
            bench.Chip.Spoil();
            Preload(bench, Format1);
        });
        Assert.All(trial.Rows, row => Assert.Equal(30, row.Angle!.Value, 0.03));
        Assert.Equal("ok saved", Assert.Single(trial.Replies()));
        Assert.Equal(Format1, RecordOf(trial));
    }

    [Theory]
    [InlineData(3, 0x0100, "damaged", true)]
    [InlineData(7, 0x0001, "damaged", true)]
    [InlineData(0, 0x0001, "foreign", false)]
    public void ABadRecordIsReportedAndNotUsed(int word, int flipped, string report, bool mayBeOverwritten)
    {
        int[] words = [.. Format1];
        words[word] ^= flipped;
        var trial = new Trial(Rigs.Default().Typing(300, "save"), bench => Preload(bench, words));
        Assert.Equal(1, trial.Said("record: " + report));
        trial.NeverLies();
        Assert.StartsWith(mayBeOverwritten ? "ok" : "error save: words 0x0A to 0x11", Assert.Single(trial.Replies()));
        Assert.Equal(!mayBeOverwritten, words.SequenceEqual(RecordOf(trial)));
    }

    [Fact]
    public void ForceOverwritesOnlyTheRecordsWords()
    {
        var trial = new Trial(Rigs.Default().Typing(300, "save force"), bench => Preload(bench, [.. Enumerable.Range(1, 22)]));
        Assert.Equal("ok saved", Assert.Single(trial.Replies()));
        Assert.Equal([0x524F, 0x0100, 0, 0, 0, 0, 0, 0x2A17], RecordOf(trial));
        Assert.Equal(Enumerable.Range(9, 14), Enumerable.Range(First + 8, 14).Select(trial.Workbench.Chip.Memory.GetNvram));
    }

    [Theory]
    [InlineData(BusKind.I2c)]
    [InlineData(BusKind.Spi)]
    public void AResetAtAnyInstantOfASaveLeavesTheOldRecordOrTheNewAndATrueReply(BusKind bus)
    {
        List<bool> outcomes = [];
        for (double time = 300; time < 370; time += 0.37)
        {
            SimulationOptions options = Rigs.On(BoardKind.Stm32, bus, seconds: 0.7).Typing(200, "defaults").Typing(300, "save");
            var trial = new Trial(options with { Faults = [new(time, FaultKind.Reset)] }, bench => Preload(bench, Format1));
            bool saved = trial.Replies()[1] == "ok saved";
            Assert.True(RecordOf(trial).SequenceEqual([0x524F, 0x0100, 0, 0, 0, 0, 0, 0x2A17]) || (!saved && RecordOf(trial).SequenceEqual(Format1)));
            Assert.Equal(0x02B4, trial.Workbench.Chip.Memory.GetNvram(2));
            trial.NeverLies(from: 300);
            trial.Flows(from: 550);
            outcomes.Add(saved);
        }

        Assert.Equal(2, outcomes.Distinct().Count());
    }

    private static void Preload(Workbench bench, int[] words) => Assert.All(words, (word, index) => bench.Chip.Memory.Preload(First + index, word));

    private static int[] RecordOf(Trial trial) => [.. Enumerable.Range(First, 8).Select(trial.Workbench.Chip.Memory.GetNvram)];
}
