using System.Device.I2c;
using Mlx90393.Nano.Platform;
using Mlx90393.Simulation;
using VirtualBoard;

namespace Mlx90393.Tests.Firmware;

/// <summary>Boards with too little time, bus or memory.</summary>
public class SlowBoardTests
{
    private readonly Findings _findings = new();

    [Theory]
    [InlineData(BoardKind.Esp32)]
    [InlineData(BoardKind.Stm32)]
    public void ASpinThatOutrunsTheSamplesGivesItsTrueSpeedOrRange(BoardKind board)
    {
        // Somewhere among these paces the board takes 50 samples a second, and 1,800 rpm looks like -1,200.
        // Nearly a whole turn for each sample can pass unseen, so no board here is slower than about 40 a second.
        for (double pace = 60; pace < 110; pace *= 1.12)
        {
            Motion[] shafts = [Motion.Steady(1800), new(t => 10_800 * (t < 1.5 ? 0 : t < 3 ? (t - 1.5) * (t - 1.5) / 3 : t - 2.25)), new(t => 10_800 * Math.Max(t - 2.5, 0))];
            foreach ((int index, Motion shaft) in shafts.Index())
            {
                List<Row> rows = new Trial(new SimulationOptions { Board = board, CpuNanoseconds = pace, Field = shaft, Seconds = 5 }).Between(3500);
                Row? wrong = rows.Find(row => row.Status != "range" && !(Math.Abs((row.Rpm ?? 0) - 1800) < 90));
                _findings.Expect(rows.Count > 10 && wrong is null, $"{pace:F0} ns, shaft {index}", $"{rows.Count} rows, {wrong}");
            }
        }

        _findings.AssertNone();
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void AVerySlowBoardGivesAnglesAsFastAsItCan(BoardKind board, BusKind bus)
    {
        var trial = new Trial(Rigs.On(board, bus, Motion.Steady(0, 40), 6.2) with { CpuNanoseconds = 200 });
        Assert.All(trial.Rows, row => Assert.Equal("ok", row.Status));
        Assert.InRange(trial.AnglesASecond(4000, 6000), 18, 100);
        trial.NeverLies(0.05);
    }

    [Theory]
    [InlineData("ESP32", 0)]
    [InlineData("ESP32", 42)]
    [InlineData("STM32F769I", 0)]
    [InlineData("STM32F769I", 25)]
    public void ABurstOnASlowBusWithoutIntIsRight(string board, double pace)
    {
        var shaft = Motion.Steady(600);
        SimulationOptions options = Boards.Named(board).Typing(200, "mode burst") with { CpuNanoseconds = pace, UseIntPin = false, Field = shaft, Seconds = 4.2 };
        var trial = new Trial(options, program: () =>
        {
            IClock clock = options.Board == BoardKind.Stm32 ? new RotaryDemo.Stm32.Stm32Clock() : new RotaryDemo.Esp32.Esp32Clock();
            new RotaryDemo.Firmware(Connections.OpenBus(BusKind.I2c, I2cBusSpeed.StandardMode), null, clock, Connections.CreatePort(options.BaudRate)).Run();
        });

        Tracking tracking = Tracking.Of(trial, shaft, 1000, 4000);
        Assert.True(tracking is { Rows: >= 85, AngleShare: 1, Error: <= 0.25, TurnsLost: 0, RpmError: > -1 and < 1 }, $"{tracking}");
        Assert.Equal((0, 1), (trial.Said("missed"), trial.Said("cannot keep up")));
    }

    [Theory]
    [InlineData("single")]
    [InlineData("burst")]
    public void EightyKilobytesOfHeapAreEnough(string mode)
    {
        // A full heap would be reported as an unexpected exception, which ends a trial.
        SimulationOptions options = Boards.Named("ESP32").Typing(200, "mode " + mode).Typing(1000, "calibrate").Typing(7000, "help", "info", "save", "info");
        var trial = new Trial(options with { HeapKilobytes = 80, Field = Motion.ByHand(), Seconds = 20.2, Faults = [new(9000, FaultKind.Unplug, 300)] });
        Assert.Equal(6, trial.Replies().Count(reply => reply.StartsWith("ok ", StringComparison.Ordinal)));
        Assert.InRange(trial.AnglesASecond(10_000, 20_000), 82, 100.5);
        Assert.InRange(trial.LongestGap(10_000, 20_000), 1, 40);
    }
}
