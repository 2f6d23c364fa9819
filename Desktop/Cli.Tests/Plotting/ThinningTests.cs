using Mlx90393.Cli.Logs;
using Mlx90393.Cli.Plotting;

namespace Mlx90393.Cli.Tests.Plotting;

public class ThinningTests
{
    private static readonly Sample Good = new(0, 0, 0, 60, 20, 2, SampleStatus.Ok);

    [Fact]
    public void KeepsASingleSpikeEachWay()
    {
        Log<Sample> log = LogOf(i => Good with { TimeMs = i, Rpm = i switch { 33_333 => 99, 33_334 => -5, _ => 60 } });

        var line = Assert.Single(Thinning.Lines(log, sample => sample.Rpm));

        Assert.InRange(line.Count, Thinning.Columns, (2 * Thinning.Columns) + 2);
        Assert.Equal([(33.333, 99), (33.334, -5)], line.Where(point => point.Y != 60).Select(point => (point.X, point.Y)));
    }

    [Fact]
    public void DrawsNoLineAcrossAFaultOrAPause()
    {
        Log<Sample> log = LogOf(i => Good with { TimeMs = i < 70_000 ? i : i + 10_000, Rpm = i is > 20_000 and < 30_000 ? float.NaN : 60 });

        Assert.Equal([0, 30, 80], Thinning.Lines(log, sample => sample.Rpm).Select(line => line[0].X));
    }

    [Fact]
    public void DrawsNoLineAcrossARestart()
    {
        Log<Sample> log = LogOf(i => Good with { TimeMs = i < 50_000 ? i : i + 500 });
        log.Restarts.Add(50_000);

        Assert.Equal([0, 50.5], Thinning.Lines(log, sample => sample.Rpm).Select(line => line[0].X));
    }

    [Fact]
    public void WidensASingleFaultAndMergesManyCloseOnes()
    {
        Log<Sample> log = LogOf(i => Good with { TimeMs = i, Status = i == 10_000 || (i is >= 50_000 and < 60_000 && i % 2 == 0) ? SampleStatus.Fault : SampleStatus.Ok });

        var spans = Thinning.Spans(log, SampleStatus.Fault);

        Assert.Equal((10, 10.25), spans[0]);
        Assert.Equal(50, spans[1].From);
        Assert.InRange(spans[^1].To, 59.999, 60.25);
        Assert.InRange(spans.Count, 2, 41);
    }

    private static Log<Sample> LogOf(Func<int, Sample> sample)
    {
        var log = new Log<Sample>(new SkippedLines());
        log.Samples.AddRange(Enumerable.Range(0, 100_001).Select(sample));
        return log;
    }
}
