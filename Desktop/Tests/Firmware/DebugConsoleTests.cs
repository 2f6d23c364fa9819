using Mlx90393.Simulation;
using VirtualBoard;
using VirtualBoard.DesktopRuntime;

namespace Mlx90393.Tests.Firmware;

/// <summary>An S3 or C3 whose debugger was pinged by nanoff, and whose USB port nobody reads.</summary>
public class DebugConsoleTests
{
    [Theory]
    [InlineData(BoardKind.Esp32S3, true, 2)]
    [InlineData(BoardKind.Esp32C3, true, 2)]
    [InlineData(BoardKind.Esp32C3, false, 0)]
    [InlineData(BoardKind.Esp32, true, 0)]
    public void OnceItsBufferIsFullEachLineStopsEveryThread(BoardKind board, bool onUsb, int stalls)
    {
        var bench = new Workbench(new SimulationOptions { Board = board, CpuNanoseconds = 0 });
        (bench.Board.Wiring.DebuggerOnUsb, bench.Board.Wiring.DebuggerAbandoned) = (onUsb, true);
        long otherRanAt = -1;
        bench.Run(() =>
        {
            // Two packets of these fit into 256 bytes.
            SimulatedConsole.WriteLine(new string('x', 70));
            SimulatedConsole.WriteLine(new string('x', 70));
            SimulatedConsole.WriteLine(new string('x', 70));
            new SimulatedThread(() => otherRanAt = bench.Board.Now).Start();
            SimulatedThread.Sleep(0);
            SimulatedConsole.WriteLine("x");
        });
        Assert.Equal((stalls / 2, stalls), (otherRanAt / 250_000, bench.Board.Now / 250_000));
    }

    [Theory]
    [InlineData(BoardKind.Esp32S3)]
    [InlineData(BoardKind.Esp32C3)]
    public void AfterADeploymentOnlyTheStartIsHeldUp(BoardKind board)
    {
        var run = new Transcript(Rigs.On(board, BusKind.I2c, seconds: 5).Typing(2000, "help"), bench => bench.Board.Wiring.DebuggerAbandoned = true);
        Assert.Equal(1, run.Said("the debug console stalled"));
        Assert.Equal(["ok help"], run.Replies);
        Assert.InRange(run.LongestGap(from: 1200), 0, 30);
    }

    [Fact]
    public void APortThatIsClosedLaterCostsOnePause()
    {
        var run = new Transcript(Rigs.On(BoardKind.Esp32S3, BusKind.I2c, seconds: 9), bench => bench.Board.Timeline.At(1_000_000, () => bench.Board.Wiring.DebuggerAbandoned = true));
        Assert.Single(run.Rows.Zip(run.Rows.Skip(1)), pair => pair.Second.Time - pair.First.Time > 100);
        Assert.Equal(1, run.Said("the debug console stalled"));
    }
}
