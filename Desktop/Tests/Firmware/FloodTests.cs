using System.Text;
using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;

namespace Mlx90393.Tests.Firmware;

/// <summary>More commands at once than the UART's buffer holds.</summary>
public class FloodTests
{
    [Theory]
    [InlineData(BoardKind.Esp32, 115_200, 400)]
    [InlineData(BoardKind.Esp32, 115_200, 2000)]
    [InlineData(BoardKind.Esp32, 921_600, 400)]
    [InlineData(BoardKind.Esp32, 38_400, 1000)]
    [InlineData(BoardKind.Stm32, 115_200, 400)]
    [InlineData(BoardKind.Stm32, 921_600, 20_000)]
    public void WholeLinesAreDroppedAndThatIsSaid(BoardKind board, int baudRate, int count)
    {
        // Each number is written twice, so that no two halves of different lines make a line that was sent.
        string[] sent = [.. Enumerable.Range(10_000, count).Select(number => $"{number}{number}")];
        SimulationOptions options = Rigs.On(board, BusKind.I2c, new Magnet(20, 0), 9) with { BaudRate = baudRate };
        var run = new Transcript(options.Typing(600, [.. sent.Select(number => "position " + number)]).Typing(8500, "direction cw"));

        List<string> obeyed = [.. run.Replies[..^1].Where(reply => !reply.StartsWith("error input overflow", StringComparison.Ordinal))];
        List<string> expected = [.. sent.Select(number => $"ok position {number}.00 deg")];
        Assert.Equal(expected.Intersect(obeyed), obeyed);
        Assert.Equal(expected[..48], obeyed[..48]);
        Assert.InRange(run.Said("lines were dropped"), 1, 20);
        Assert.Equal("ok direction cw", run.Replies[^1]);
    }

    [Fact]
    public void AScriptOf1024BytesLosesNothing()
    {
        byte[] script = Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("position 123456\n", 64)));
        var run = new Transcript(Rigs.Default(seconds: 2.5), bench => bench.Board.Timeline.At(0, () => bench.Board.Uart.Type(script)));
        Assert.Equal(64, run.Said("position"));
        Assert.Equal(0, run.Said("dropped"));
    }
}
