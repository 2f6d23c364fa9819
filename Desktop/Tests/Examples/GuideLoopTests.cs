using System.Numerics;
using System.Text;
using Examples;
using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;

namespace Mlx90393.Tests.Examples;

public class GuideLoopTests
{
    // At RES 2 the range of X and Y is 13.2 mT at gain 7, and 5, 4, 3, 2.5, 2, 5/3 and 4/3 times that at gains 0 to 6.
    [Theory]
    [InlineData(BoardKind.Esp32, 5, 30, 7)]
    [InlineData(BoardKind.Esp32, 12, 135, 5)]
    [InlineData(BoardKind.Stm32, 22, 200, 2)]
    [InlineData(BoardKind.Esp32, 50, 300, 0)]
    public void EveryLineHasTheAngleAndTheGainSettles(BoardKind board, double millitesla, double degrees, int gain)
    {
        List<string> lines = Run(new ExampleRun(board, new FormulaField(_ => Field(millitesla, degrees)), cpuNanoseconds: null), 12);

        Assert.Matches("^ID( [0-9A-F]{4}){3}$", lines[0]);
        Assert.Equal(13, lines.Count);
        Assert.All(lines.Skip(1), line => Assert.Equal(degrees, ExampleRun.NumbersIn(line)[0], 0.05));
        Assert.All(lines.TakeLast(3), line => ExampleRun.AssertNumbers([degrees, millitesla, gain], line, 0.05));
    }

    [Fact]
    public void AMagnetThatJumpsNearerCostsOneAngle()
    {
        List<string> lines = Run(new ExampleRun(BoardKind.Esp32, new FormulaField(seconds => Field(seconds < 1.25 ? 5 : 45, 20))), 20);

        Assert.Single(lines, "Clipped");
        ExampleRun.AssertNumbers([20, 45, 0], lines[lines.IndexOf("Clipped") + 1], 0.05);
    }

    [Fact]
    public void TheGuidesSettingsAreStoredOnce()
    {
        var first = new ExampleRun(BoardKind.Esp32, new Magnet(20, 60));
        Run(first, 3);
        ChipMemory memory = first.Bench.Chip.Memory;
        Assert.Equal((1, 0x5C, 0, 0x02B4), (memory.StoreCount, memory.GetNvram(0) & 0x1FF, memory.GetNvram(1), memory.GetNvram(2)));

        var second = new ExampleRun(BoardKind.Esp32, new Magnet(20, 60));
        for (int address = 0; address < 3; address++)
        {
            second.Bench.Chip.Memory.Preload(address, memory.GetNvram(address));
        }

        Run(second, 3);
        Assert.Equal(0, second.Bench.Chip.Memory.StoreCount);
    }

    [Theory]
    [MemberData(nameof(ExampleRun.Boards), MemberType = typeof(ExampleRun))]
    public void ASampleComesAboutEvery100Milliseconds(BoardKind board)
    {
        var run = new ExampleRun(board, new Magnet(20, 60), cpuNanoseconds: null);
        List<Transfer> transfers = [];
        run.Bench.Transferred += transfers.Add;
        Run(run, 11);

        List<Transfer> samples = transfers.FindAll(transfer => transfer.IsSample);
        Assert.Equal(11, samples.Count);
        Assert.InRange((samples[^1].Time - samples[0].Time) / 10, 85_000, 125_000);
    }

    private static Vector3 Field(double millitesla, double degrees) =>
        (float)(1000 * millitesla) * new Vector3((float)double.CosPi(degrees / 180), (float)double.SinPi(degrees / 180), 0);

    private static List<string> Run(ExampleRun run, int samples)
    {
        List<string> lines = [];
        run.Bench.UartOutput += bytes => lines.Add(Encoding.UTF8.GetString(bytes).TrimEnd());
        run.Run(() => GuideLoop.Run(run.Bench.Board.Kind == BoardKind.Esp32 ? "COM2" : "COM6", samples: samples));
        return lines;
    }
}
