using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;

namespace Mlx90393.Tests.Firmware;

/// <summary>Most of these are about the chip's limit, where code takes no time. They count simulated time, so the host's speed plays no part.</summary>
public class RateTests
{
    [Theory]
    [ClassData(typeof(Rigs))]
    public void BurstReadsEveryConversionWithAboutOneTransfer(BoardKind board, BusKind bus)
    {
        var run = Throughput.Of(Rigs.On(board, bus).Ideal().FlatOut("burst"));
        Assert.InRange(run.Rows / Throughput.BurstLimit, 0.99, 1.001);
        Assert.InRange(run.Transfers, 1, 1.03);
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void SingleMeasurementsComeCloseToTheLimitWithAboutTwoTransfers(BoardKind board, BusKind bus)
    {
        var run = Throughput.Of(Rigs.On(board, bus).Ideal().FlatOut("single"));
        Assert.InRange(run.Rows / Throughput.SingleLimit(bus), 0.97, 1);
        Assert.InRange(run.Transfers, 2, 2.05);
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void TheRateIsKeptAndSlowRatesIdleAtRest(BoardKind board, BusKind bus)
    {
        foreach (string mode in (string[])["single", "burst"])
        {
            foreach (int rate in (int[])[1, 7, 30, 60, 150])
            {
                SimulationOptions turning = Rigs.On(board, bus).Typing(200, "mode " + mode, "rate " + rate);
                var resting = Throughput.Of(turning.Ideal() with { Field = new Magnet(20, 0, 40) });
                Assert.Equal(rate, resting.Rows, 0.3);
                Assert.InRange(resting.Load, 0, rate < 50 ? 0.1 : 1);
                Assert.Equal(rate, Throughput.Of(rate > 60 ? turning.Ideal() : turning).Rows, 0.3);
            }
        }
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void ASlowUartLosesWholeRowsAndCountsThem(BoardKind board, BusKind bus)
    {
        var magnet = new Magnet(20, 2000);
        SimulationOptions options = Rigs.On(board, bus, magnet, 4).Ideal().FlatOut("burst").Typing(2000, "stream off", "info");
        var trial = new Trial(options with { BaudRate = 19_200 });
        long Counter(string name) => long.Parse(trial.Messages.Single(message => message.StartsWith(name, StringComparison.Ordinal))[name.Length..]);

        // Rows are about 35 bytes, so 55 a second fit. Those that wait for `info` to be read are left out of both counts.
        Assert.InRange(trial.Rows.Count, 60, 130);
        Assert.InRange(Counter("samples: ") - Counter("lines dropped: ") - trial.Rows.Count, 0, 300);
        Assert.InRange(Counter("lines dropped: "), 1500, 2000);

        // The slow UART costs no samples, but the commands cost a few.
        double rate = double.Parse(trial.Messages.Single(message => message.StartsWith("rate: ", StringComparison.Ordinal)).Split(' ')[1]);
        Assert.InRange(rate, 950, 1000);
        (Row first, Row last) = (trial.Rows[0], trial.Rows[^1]);
        Assert.Equal(magnet.PositionAt(1000 * last.Time) - magnet.PositionAt(1000 * first.Time), (last.Position - first.Position)!.Value, 0.5);
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void ABoardThatIsSlowerThanTheChipIsNeverWrong(BoardKind board, BusKind bus)
    {
        foreach (int cpuTime in (int[])[300, 700, 830, 1000, 1500, 3000])
        {
            var trial = new Trial(Rigs.On(board, bus, new Magnet(20, 600)).Ideal().FlatOut("burst") with { CpuTimePerSample = cpuTime });

            // The time is also charged to the RM that ends the measurement of the chip's clock, which makes that 2 % off at worst.
            Assert.InRange(trial.WorstAngleError(), 0, 0.35);
            trial.Flows(from: 600, longestGap: 10);
            Assert.All(trial.Rows, row => Assert.Equal(600, row.Rpm!.Value, 6.0));
            Assert.InRange(trial.Said("cannot keep up"), 0, 1);
        }
    }

    [Theory]
    [ClassData(typeof(Rigs))]
    public void BurstRidesOutPausesOfTheRuntime(BoardKind board, BusKind bus)
    {
        // As a garbage collection does, each stops all threads in the middle of a sample.
        var random = new Random(3);
        int samples = 0;
        var trial = new Trial(Rigs.On(board, bus, new Magnet(20, 600), 4).Ideal().FlatOut("burst"), bench => bench.Transferred += transfer =>
            bench.Board.Spend(transfer.IsSample && ++samples % 97 == 0 ? random.Next(500, 15_000) : 0));
        trial.NeverLies(0.15);
        trial.Flows(from: 600, longestGap: 25);
        Assert.Equal(0, trial.Said("cannot keep up"));
    }
}
