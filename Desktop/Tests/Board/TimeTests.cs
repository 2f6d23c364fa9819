using System.Device.I2c;
using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;
using VirtualBoard.DesktopRuntime;
using static Mlx90393.Tests.Board.BareBoard;

namespace Mlx90393.Tests.Board;

/// <summary>Clocks, sleeps and threads, and the course of a run.</summary>
public class TimeTests
{
    private readonly BareBoard _bare = new(BoardKind.Esp32);

    // The sleep starts at 19.9 ms. One under a tick keeps the ESP32's processor busy.
    [Theory]
    [InlineData(1, 20_000, 0)]
    [InlineData(10, 20_000, 99)]
    [InlineData(11, 30_000, 99)]
    [InlineData(20, 30_000, 10_099)]
    public void AnEsp32SleepCountsFromTheLastTick(int milliseconds, long end, long idle)
    {
        _bare.Run(() =>
        {
            _bare.SpendUntil(19_900);
            SimulatedThread.Sleep(milliseconds);
        });
        Assert.Equal((end, idle), (_bare.Now, _bare.Bench.Board.Timeline.IdleTime));
    }

    [Fact]
    public void AnStm32SleepIsRightToAMillisecond()
    {
        var bare = new BareBoard(BoardKind.Stm32);
        bare.Run(() =>
        {
            bare.SpendUntil(19_900);
            Assert.InRange(bare.TimeOf(() => SimulatedThread.Sleep(5)), 4000, 6000);
        });
    }

    [Theory]
    [InlineData(BoardKind.Esp32, 10, 17_654)]
    [InlineData(BoardKind.Stm32, 17, 17_000)]
    public void ClocksHaveTheBoardsSteps(BoardKind kind, long tickCount, long microseconds)
    {
        var bare = new BareBoard(kind);
        bare.Run(() =>
        {
            bare.SpendUntil(17_654 - Call);
            Assert.Equal(TimeSpan.FromMicroseconds(microseconds), SimulatedDateTime.UtcNow - DateTime.UnixEpoch);
            Assert.Equal(tickCount, SimulatedEnvironment.TickCount64);
        });
    }

    [Fact]
    public void BusyThreadsTakeTurnsOf20Milliseconds()
    {
        List<(string Name, long Time)> turns = [];
        _bare.Run(() =>
        {
            new SimulatedThread(() => Work("second")).Start();
            Work("main");
        });
        Assert.Equal([("main", 10), ("second", 20), ("main", 40), ("second", 60), ("main", 80)], turns);

        void Work(string name)
        {
            while (SimulatedEnvironment.TickCount64 < 90)
            {
                if (turns.Count == 0 || turns[^1].Name != name)
                {
                    turns.Add((name, _bare.Now / 1000));
                }
            }
        }
    }

    [Fact]
    public void AWaitEndsOnTheSignalOrTheTimeout() => _bare.Run(() =>
    {
        var signal = new SimulatedAutoResetEvent(false);
        var thread = new SimulatedThread(() =>
        {
            SimulatedThread.Sleep(50);
            signal.Set();
        });
        thread.Start();
        Assert.Equal((false, 30_000), (signal.WaitOne(20, false), _bare.Now));
        Assert.Equal((true, 60_000), (signal.WaitOne(1000, false), _bare.Now));
        Assert.True(thread.Join(0));
    });

    [Fact]
    public void AFieldThatChangesDuringASleepDoesNotReachBackToAnEarlierConversion()
    {
        _bare.Bench.Board.Timeline.At(Start + 5000, () => _bare.Field.X = 150);
        _bare.Run(() =>
        {
            using I2cDevice device = _bare.OpenI2c();
            Send(device, "32");
            SimulatedThread.Sleep(20);
            Assert.Equal("000000", Send(device, "42", 3));
        });
    }

    [Fact]
    public void AProgramThatNeverReturnsTimesOut() => Assert.Throws<TimeoutException>(() => _bare.Run(() => SimulatedThread.Sleep(Timeout.Infinite)));

    [Fact]
    public void AnExceptionOnAnyThreadFailsTheRun() => Assert.Throws<FormatException>(() => _bare.Run(() =>
    {
        new SimulatedThread(() => throw new FormatException()).Start();
        SimulatedThread.Sleep(100);
    }));

    [Fact]
    public void FaultsStartAndEndOnTimeAndMayOverlap()
    {
        var bench = new Workbench(new SimulationOptions
        {
            Faults = [new(10, FaultKind.Unplug, 20), new(20, FaultKind.Reset, 20), new(20, FaultKind.IntLow), new(30, FaultKind.IntHigh, 10)],
        });
        List<(bool, IntFault)> states = [];
        for (int milliseconds = 5; milliseconds < 50; milliseconds += 10)
        {
            bench.Board.Timeline.At(1000 * milliseconds, () => states.Add((bench.Chip.IsPlugged, bench.Chip.IntFault)));
        }

        bench.Run(() => SimulatedThread.Sleep(50));
        Assert.Equal([(true, IntFault.None), (false, IntFault.None), (false, IntFault.StuckLow), (false, IntFault.StuckHigh), (true, IntFault.StuckLow)], states);
    }

    [Fact]
    public void MathIsSinglePrecision() => Assert.Equal(1 << 24, SinglePrecisionMath.Abs((1 << 24) + 1.0));
}
