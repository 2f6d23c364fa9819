using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;
using static Mlx90393.Tests.Check.CheckRun;

namespace Mlx90393.Tests.Check;

/// <summary>The check works with each way in which a real chip may differ, and names only those that it has.</summary>
public class CheckedQuirkTests
{
    [Theory]
    [InlineData(BoardKind.Esp32, BusKind.I2c, 42, true, 0, 0)]
    [InlineData(BoardKind.Esp32, BusKind.Spi, 75, false, 1000, -10)]
    [InlineData(BoardKind.Esp32, BusKind.I2c, 75, false, 1000, 10)]
    [InlineData(BoardKind.Stm32, BusKind.I2c, 25, false, 1000, -10)]
    [InlineData(BoardKind.Stm32, BusKind.Spi, 25, true, 0, 10)]
    public void EachQuirkIsNamedOnlyIfTheChipHasIt(BoardKind board, BusKind bus, double pace, bool pin, int jitter, int clockError)
    {
        SimulationOptions options = Usual with { Board = board, Bus = bus, CpuNanoseconds = pace, UseIntPin = pin, BusJitter = jitter };
        foreach ((bool firstRead, bool unlatched, int extra) in new[] { (true, false, 200), (false, true, 0), (true, true, 0), (false, false, 200) })
        {
            CheckRun run = Of(options, chip =>
            {
                chip.Traits.ClockErrorPercent = clockError;
                chip.Traits.FirstEarlyReadPasses = firstRead;
                chip.Traits.BurstIsUnlatched = unlatched;
                chip.Traits.ExtraBurstMicroseconds = extra;
            });

            Assert.Null(run.Failures ?? run.Warnings);
            Assert.Contains(firstRead ? "first-read" : "refused", run["first RM"]);
            Assert.Contains(unlatched ? "unlatched" : "latched together", run["burst axes"]);
            Assert.Contains(extra > 0 ? "slow-burst" : "within", run["burst period"]);
            Assert.Equal(100 + clockError, run.Number("clock", "takes"), 1.0);
            if (extra > 0)
            {
                Assert.Equal(extra, run.Number("burst period"), 90.0);
            }
        }
    }

    [Fact]
    public void WithoutNoiseItDoesNotGuessWhetherTheAxesAreLatched() =>
        Assert.StartsWith("skipped", Of(Usual, chip => chip.Traits.Noise = false)["burst axes"]);

    [Fact]
    public void ResultsThatExpireAtOnceAreNoFailure()
    {
        CheckRun run = Of(Usual, chip => chip.Traits.IntFallsAtNextConversion = chip.Traits.ResultExpiresWithInt = true);

        Assert.Null(run.Failures);
        Assert.StartsWith("skipped", run["burst period"]);
        Assert.StartsWith("skipped", run["burst axes"]);
    }
}
