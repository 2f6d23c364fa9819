using Mlx90393.Simulation;

namespace Mlx90393.Tests.Firmware;

public class CollectorTests
{
    // The runtime would collect in the middle of a transfer, which costs that sample.
    [Theory]
    [InlineData(80, "rate 100")]
    [InlineData(110, "rate 100")]
    [InlineData(80, "sense field")]
    [InlineData(80, "filter 2", "rate max")]
    [InlineData(110, "filter 2", "rate max")]
    public void TheHeapNeverRunsFull(int kilobytes, params string[] lines)
    {
        long leastFree = long.MaxValue;
        _ = new Transcript(Rigs.Default(seconds: 5).Typing(600, lines) with { HeapKilobytes = kilobytes }, bench => bench.Transferred += transfer =>
            leastFree = transfer.Time < 1_500_000 ? leastFree : Math.Min(leastFree, bench.Board.Meter.Heap.FreeBytes));

        // More than a sample's garbage.
        Assert.InRange(leastFree, 1500, 1024 * kilobytes);
    }
}
