using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;

namespace Mlx90393.Tests.Firmware;

public class SaveTests
{
    private const int First = 0x0A;

    // Format 1 (docs/development/record-formats.md): clockwise and calibrated; offsets 400 and −400 µT, gain ratio 1.03, 1°; zero at 90°. Never change it.
    private static readonly int[] Format1 = [0x524F, 0x0103, 0x0640, 0xF9C0, 0x0BB8, 0x03E8, 0x4000, 0x6C2B];

    // Format 2: clockwise, in X and Z; offsets 400 and −400 µT, gain ratio 0.5, 20°; zero at 90°; limits 10, 20 and 70,000 µT;
    // hysteresis 0.5°; harmonics 1.5 cos a − 0.25 sin a + 0.1 cos 2a − 0.001 sin 4a. Never change it.
    private static readonly int[] Format2 =
    [
        0x524F, 0x021F, 0x0640, 0xF9C0, 0xCBEB, 0x1F40, 0x4000, 0xCA38, 0x000A, 0x0014, 0x1170, 0x0100, 0x00FA,
        0x05DC, 0xFF06, 0x0064, 0x0000, 0x0000, 0x0000, 0x0000, 0xFFFF, 0xAB95,
    ];

    private static readonly int[] Defaults = [0x524F, 0x0100, 0, 0, 0, 0, 0, 0x2A17];

    [Theory]
    [ClassData(typeof(Rigs))]
    public void ZeroAndDirectionFollowTheSensorAndTheNextBootStoresNothing(BoardKind board, BusKind bus)
    {
        SimulationOptions options = Rigs.On(board, bus, new Magnet(40, 0, 100)).Typing(600, "filter 3", "mode burst", "direction cw").Typing(800, "zero", "save");
        var first = new Trial(options);
        Assert.Equal("ok saved", first.Replies()[^1]);
        first.Flows(from: 1300, longestGap: 30);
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
        var trial = new Trial(Rigs.Default(seconds: 3.5).Typing(600, "limits 1 2 30", "zero", "direction cw", "reg 0x12 7", "filter 3", "calibrate").Typing(3200, "defaults"));
        Assert.Equal(1, trial.Said("ok calibrated"));
        Assert.Equal(1, trial.Workbench.Chip.Memory.StoreCount);
    }

    [Fact]
    public void ARecordOfFormat1IsReadWhole()
    {
        var trial = new Trial(Rigs.Default(new Magnet(20, 0, 60)).Typing(600, "save"), bench =>
        {
            bench.Chip.Spoil();
            Preload(bench, Format1);
        });
        Assert.All(trial.Rows, row => Assert.Equal(30, row.Angle!.Value, 0.03));
        Assert.Equal("ok saved", Assert.Single(trial.Replies()));
        Assert.Equal(Format1, RecordOf(trial));
    }

    // At a = 60°, X is 400 + 10,000 cos 60° and Z is −400 + 5,000 sin 80°. The harmonics add 0.75 − 0.217 − 0.05 + 0.001.
    [Fact]
    public void ARecordOfFormat2IsReadWhole()
    {
        var trial = new Trial(Rigs.Default(new FixedField(5400, 7000, 4524.04)).Typing(600, "info", "save"), bench => Preload(bench, Format2));
        Assert.All(trial.Rows, row => Assert.Equal(90 - 60.484, row.Angle!.Value, 0.1));
        Assert.Equal((1, 1), (trial.Said("limits: 0.010 0.020 70.000 mT"), trial.Said("hysteresis: 0.50 deg")));
        Assert.Equal(1, trial.Said("calibration: offsets 400.0 and -400.0 uT, gain ratio 0.5000, non-orthogonality 20.000 deg, axes XZ, with harmonics"));
        Assert.Equal("ok saved", trial.Replies()[^1]);
        Assert.Equal(Format2, RecordOf(trial, 22));
    }

    [Theory]
    [InlineData(0x12, 0xFFFF, "save", "ok saved", false)]
    [InlineData(0x18, 7, "save", "ok saved", true)]
    [InlineData(0x17, 7, "save", "error save: word 0x17 holds other data, and this record needs the words up to 0x17", true)]
    [InlineData(0x12, 7, "save force", "ok saved", false)]
    public void Format2TakesOnlyBlankWordsUnlessForced(int address, int word, string command, string reply, bool kept)
    {
        var trial = new Trial(Rigs.Default().Typing(600, "hysteresis 1", command), bench => bench.Chip.Memory.Preload(address, word));
        Assert.StartsWith(reply, trial.Replies()[^1], StringComparison.OrdinalIgnoreCase);
        Assert.Equal(kept, trial.Workbench.Chip.Memory.GetNvram(address) == word);
        Assert.Equal(reply == "ok saved" ? 0x0204 : 0, RecordOf(trial)[1]);
    }

    [Fact]
    public void AShorterRecordGivesTheOtherWordsBack()
    {
        var trial = new Trial(Rigs.Default().Typing(600, "defaults", "save"), bench => Preload(bench, Format2));
        Assert.Equal([.. Defaults, .. new int[14]], RecordOf(trial, 22));
    }

    [Fact]
    public void ARecordWhoseEndIsTornIsNotUsedAndMayBeOverwritten()
    {
        var trial = new Trial(Rigs.Default().Typing(600, "hysteresis 0.01", "save"), bench => Preload(bench, Format2[..15]));
        Assert.Equal(1, trial.Said("record: damaged"));
        Assert.Equal("ok saved", trial.Replies()[^1]);
        trial.NeverLies();
    }

    [Theory]
    [InlineData(3, 0x0100, "damaged", true)]
    [InlineData(7, 0x0001, "damaged", true)]
    [InlineData(0, 0x0001, "foreign", false)]
    public void ABadRecordIsReportedAndNotUsed(int word, int flipped, string report, bool mayBeOverwritten)
    {
        int[] words = [.. Format1];
        words[word] ^= flipped;
        var trial = new Trial(Rigs.Default().Typing(600, "save"), bench => Preload(bench, words));
        Assert.Equal(1, trial.Said("record: " + report));
        trial.NeverLies();
        Assert.StartsWith(mayBeOverwritten ? "ok" : "error save: words 0x0A to 0x11", Assert.Single(trial.Replies()), StringComparison.OrdinalIgnoreCase);
        Assert.Equal(!mayBeOverwritten, words.SequenceEqual(RecordOf(trial)));
    }

    [Fact]
    public void ForceOverwritesOnlyTheRecordsWords()
    {
        var trial = new Trial(Rigs.Default().Typing(600, "save force"), bench => Preload(bench, [.. Enumerable.Range(1, 22)]));
        Assert.Equal("ok saved", Assert.Single(trial.Replies()));
        Assert.Equal(Defaults, RecordOf(trial));
        Assert.Equal(Enumerable.Range(9, 14), Enumerable.Range(First + 8, 14).Select(trial.Workbench.Chip.Memory.GetNvram));
    }

    [Theory]
    [InlineData(BusKind.I2c)]
    [InlineData(BusKind.Spi)]
    public void AResetAtAnyInstantOfASaveLeavesTheOldRecordOrTheNewAndATrueReply(BusKind bus)
    {
        List<bool> outcomes = [];
        for (double time = 800; time < 900; time += 0.97)
        {
            SimulationOptions options = Rigs.On(BoardKind.Stm32, bus, seconds: 1.5).Typing(600, "defaults").Typing(800, "save");
            var trial = new Trial(options with { Faults = [new(time, FaultKind.Reset)] }, bench => Preload(bench, Format1));
            bool saved = trial.Replies()[1] == "ok saved";
            Assert.True(RecordOf(trial).SequenceEqual(Defaults) || (!saved && RecordOf(trial).SequenceEqual(Format1)));
            Assert.Equal(0x02B4, trial.Workbench.Chip.Memory.GetNvram(2));
            trial.NeverLies(from: 700);
            trial.Flows(from: 1250);
            outcomes.Add(saved);
        }

        Assert.Equal(2, outcomes.Distinct().Count());
    }

    private static void Preload(Workbench bench, int[] words) => Assert.All(words, (word, index) => bench.Chip.Memory.Preload(First + index, word));

    private static int[] RecordOf(Trial trial, int length = 8) => [.. Enumerable.Range(First, length).Select(trial.Workbench.Chip.Memory.GetNvram)];
}
