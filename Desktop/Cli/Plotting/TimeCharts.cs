using Mlx90393.Cli.Logs;
using ScottPlot;

namespace Mlx90393.Cli.Plotting;

/// <summary>Charts of a log's values over time, with its faults, restarts and adjustments marked.</summary>
/// <param name="log">What to draw.</param>
/// <param name="changeAt">The first sample after a calibration. Those before it get another colour.</param>
internal sealed class TimeCharts<T>(Log<T> log, int changeAt = 0)
    where T : struct, ISample
{
    private static readonly (SampleStatus Status, Color Color)[] StatusColors =
    [
        (SampleStatus.Uncalibrated, Theme.Orange.WithAlpha(0.2)),
        (SampleStatus.Beyond, Theme.Blue.WithAlpha(0.15)),
        (SampleStatus.NoMagnet, Theme.Grey.WithAlpha(0.45)),
        (SampleStatus.Range, Theme.Purple.WithAlpha(0.45)),
        (SampleStatus.Fault, Theme.Red.WithAlpha(0.45)),
    ];

    /// <summary>One value, filling the chart's height.</summary>
    /// <param name="withLegend">Whether this chart explains the marks for all.</param>
    public Plot CloseUp(string title, Func<T, double> value, double leastMargin, bool withLegend = false)
    {
        IEnumerable<double> values = log.Samples.Select(value).Where(double.IsFinite).DefaultIfEmpty(0);
        (double lowest, double highest) = (values.Min(), values.Max());
        double roomForLegend = withLegend ? 0.3 * (highest - lowest) : 0;
        return Chart(title, value, withLegend).WithRange(lowest, highest + roomForLegend, leastMargin);
    }

    public Plot Chart(string title, Func<T, double> value, bool withLegend = false)
    {
        Plot plot = Marked(title, withLegend);
        double changeSeconds = changeAt < log.Count ? log.Samples[changeAt].Seconds : double.PositiveInfinity;
        foreach (Coordinates[] points in Thinning.Lines(log, value).SelectMany(line => line.GroupBy(point => point.X < changeSeconds, (_, part) => part.ToArray())))
        {
            var line = plot.Add.Scatter(points, points[0].X < changeSeconds ? Theme.Before : Theme.After);
            line.LineWidth = 1.5f;
            line.MarkerSize = points.Length <= 2 ? 4 : 0;
        }

        return plot;
    }

    /// <summary>A chart with the marks alone.</summary>
    public Plot Marked(string title, bool withLegend)
    {
        Plot plot = Theme.Chart(title);
        MarkStatuses(plot);
        MarkEvents(plot, "restart", log.Restarts, Theme.Ink);
        foreach (var adjustments in log.Adjustments.GroupBy(adjustment => adjustment.Name, adjustment => adjustment.Index))
        {
            MarkEvents(plot, adjustments.Key, adjustments, adjustments.Key == Messages.Calibrated ? Theme.Green : Theme.Grey);
        }

        plot.Legend.IsVisible = withLegend;
        double margin = log.Seconds > 0 ? log.Seconds / 200 : 1;
        plot.Axes.SetLimitsX(log.Samples[0].Seconds - margin, log.Samples[^1].Seconds + margin);
        return plot;
    }

    private void MarkStatuses(Plot plot)
    {
        foreach ((SampleStatus status, Color color) in StatusColors)
        {
            foreach ((int index, (double from, double to)) in Thinning.Spans(log, status).Index())
            {
                var span = plot.Add.HorizontalSpan(from, to, color);
                span.LineWidth = 0;
                span.LegendText = index == 0 ? status.Name() : "";
            }
        }
    }

    private void MarkEvents(Plot plot, string name, IEnumerable<int> indices, Color color)
    {
        IEnumerable<double> times = indices.Select(index => log.Samples[index].Seconds);
        foreach ((int index, double time) in times.DistinctBy(time => Math.Floor(time / log.Seconds * Thinning.Columns)).Index())
        {
            plot.Add.VerticalLine(time, 1.5f, color, LinePattern.DenselyDashed).LegendText = index == 0 ? name : "";
        }
    }
}
