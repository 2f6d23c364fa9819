using Mlx90393.Nano.Platform;
using Mlx90393.Tests.Board;
using VirtualBoard;
using VirtualBoard.DesktopRuntime;

namespace Mlx90393.Tests.Driver;

/// <summary>The date is set while the clock runs, in programs with and without nanoFramework.Runtime.Native.</summary>
public class SystemClockTests
{
    [Theory]
    [InlineData(BoardKind.Esp32, true, 3600, 0)]
    [InlineData(BoardKind.Stm32, true, 3600, 0)]
    [InlineData(BoardKind.Esp32, true, -3600, 0)]
    [InlineData(BoardKind.Esp32, false, -3600, 0)]
    [InlineData(BoardKind.Stm32, false, 0, 0)]
    [InlineData(BoardKind.Esp32, false, 3600, 3600)]
    public void OnlyADateSetForwardWithNoTickCountPassesForTime(BoardKind kind, bool hasRuntimeNative, int shiftSeconds, long extraSeconds)
    {
        var bare = new BareBoard(kind);
        SimulatedBoard board = bare.Bench.Board;
        bare.Run(() =>
        {
            SimulatedType.LacksRuntimeNative = !hasRuntimeNative;
            var clock = new SystemClock();
            SimulatedType.LacksRuntimeNative = false;

            long start = clock.Now;
            board.DateShift = TimeSpan.FromSeconds(shiftSeconds);
            Assert.InRange(clock.Now - start - (extraSeconds * 1_000_000), 0, clock.SleepStep);

            start = clock.Now;
            board.Spend(500_000);
            Assert.InRange(clock.Now - start, 499_000, 502_000);
        });
    }
}
