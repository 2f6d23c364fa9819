using Mlx90393.Cli.Logs;
using ScottPlot;

namespace Mlx90393.Cli.Plotting;

/// <summary>The axes, the temperature and the noise over time, and the three loci.</summary>
internal sealed class FieldReport(Log<FieldSample> log) : IReport
{
    private const int RowsInBlock = 50;
    private const int RoomForMicrotesla = 88;

    private static readonly Color[] Colors = [Theme.Blue, Theme.Orange, Theme.Green];

    private readonly TimeCharts<FieldSample> _overTime = new(log);

    // For each axis, the time and the noise of each block in which it rests.
    private readonly Coordinates[][] _noise = [.. Enumerable.Range(0, 3).Select(axis => NoiseOverTime(log, axis))];

    public byte[] Draw() => Picture.Draw(
        [Axis(0), Axis(1), Axis(2), _overTime.CloseUp("Temperature (°C)", sample => sample.Celsius, leastMargin: 0.5, withLegend: true), Noise()],
        [Plane(0, 1), Plane(0, 2), Plane(1, 2)],
        RoomForMicrotesla);

    public void Summarize(Summary summary)
    {
        summary.Samples(log);
        for (int axis = 0; axis < 3; axis++)
        {
            summary.Spread($"{FieldSample.AxisNames[axis]}", log.Samples.Select(sample => Good(sample, axis)), "0.0", " uT");
        }

        summary.Spread("strength", log.Samples.Where(sample => sample.Status == SampleStatus.Ok).Select(sample => (float)sample.Strength), "0.0", " uT");
        summary.Spread("chip", log.Samples.Select(sample => sample.Celsius), "0.0", " C");

        // Each setting has a noise of its own.
        List<(int Index, string Name)> starts = [.. log.Adjustments.Prepend((Index: 0, Name: "")).DistinctBy(start => start.Index)];
        double Seconds(int stretch) => stretch < starts.Count ? log.Samples[starts[stretch].Index].Seconds : double.PositiveInfinity;
        for (int i = 0; i < starts.Count; i++)
        {
            string since = i == 0 ? "" : $", after {starts[i].Name} at {Seconds(i):0.00} s";
            summary.Line("noise", UsualNoise(from: Seconds(i), to: Seconds(i + 1)) + since);
        }
    }

    private static float Good(FieldSample sample, int axis) => sample.Status == SampleStatus.Ok ? sample[axis] : float.NaN;

    private static Coordinates[] NoiseOverTime(Log<FieldSample> log, int axis) => [.. Blocks(log)
        .Select(block => new Coordinates(block[block.Count / 2].Seconds, AxisSpread.Of(block.Select(sample => (double)sample[axis])).Noise))
        .Where(point => point.AreReal)];

    // Good rows, with no restart and no change of a setting among them.
    private static IEnumerable<List<FieldSample>> Blocks(Log<FieldSample> log)
    {
        HashSet<int> breaks = [.. log.Restarts, .. log.Adjustments.Select(adjustment => adjustment.Index), log.Count];
        for (int start = 0, end = 1; end <= log.Count; end++)
        {
            if (log.Samples[end - 1].Status != SampleStatus.Ok)
            {
                start = end;
            }
            else if (end - start == RowsInBlock || breaks.Contains(end) || log.Samples[end].Status != SampleStatus.Ok)
            {
                yield return log.Samples[start..end];
                start = end;
            }
        }
    }

    private string UsualNoise(double from, double to)
    {
        double[][] axes = Array.ConvertAll(_noise, blocks => blocks.Where(block => block.X >= from && block.X < to).Select(block => block.Y).Order().ToArray());
        return axes.All(noise => noise is [])
            ? $"not measured: it needs {AxisSpread.FewestRows} rows at rest"
            : string.Join(", ", axes.Select((noise, axis) => $"{FieldSample.AxisNames[axis]} {(noise is [] ? "moving" : $"{noise[noise.Length / 2]:0.00} uT rms")}"));
    }

    private Plot Axis(int axis) => _overTime.CloseUp($"{FieldSample.AxisNames[axis]} (µT)", sample => Good(sample, axis), leastMargin: 1);

    private Plot Plane(int across, int up) => Locus.CloseUp(
        $"{FieldSample.AxisNames[up]} against {FieldSample.AxisNames[across]} (µT)",
        log.Samples.Select(sample => new Coordinates(Good(sample, across), Good(sample, up))),
        leastReach: 5);

    private Plot Noise()
    {
        const string Title = "Noise at rest (µT rms)";
        double highest = _noise.SelectMany(blocks => blocks).Select(block => block.Y).DefaultIfEmpty(double.NaN).Max();
        Plot plot = _overTime.Marked(double.IsNaN(highest) ? $"{Title}: the field does not rest for long enough" : Title, withLegend: true);
        plot.Legend.DisplayPlottableLegendItems = false;
        double top = 1.5 * double.MaxNumber(highest, 0.1);
        foreach ((int axis, Coordinates[] blocks) in _noise.Index().Where(noise => noise.Item is not []))
        {
            plot.Add.Markers(Thinning.Dots(blocks, log.Seconds / Thinning.Columns, top / 100), MarkerShape.FilledCircle, 6, Colors[axis]);
            plot.AddKey($"{FieldSample.AxisNames[axis]}", Colors[axis]);
        }

        plot.Axes.SetLimitsY(0, top);
        return plot;
    }
}
