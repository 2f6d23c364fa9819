using Mlx90393.Cli.Logs;
using ScottPlot;

namespace Mlx90393.Cli.Plotting;

/// <summary>Angle, speed and field over time, with the faults, restarts and adjustments marked.</summary>
/// <param name="log">What to draw.</param>
/// <param name="changeAt">The first sample after a calibration. Those before it get another colour.</param>
internal sealed class TimeCharts(Log log, int changeAt = 0)
{
    // More teeth than this would draw the angle as a solid block.
    private const int MostTurnsAsAngle = 100;
    private const int WidestCloseUpDeg = 90;

    private static readonly (SampleStatus Status, Color Color)[] FaultColors =
        [(SampleStatus.NoMagnet, Theme.Grey), (SampleStatus.Range, Theme.Purple), (SampleStatus.Fault, Theme.Red)];

    public Plot Angle()
    {
        IEnumerable<double> positions = log.Samples.Select(sample => sample.PositionDeg).Where(double.IsFinite).DefaultIfEmpty(double.NaN);
        double lowest = positions.Min(), highest = positions.Max();
        if (highest - lowest > 360 * MostTurnsAsAngle)
        {
            Plot position = Chart("Position (turns)", sample => sample.PositionDeg / 360);
            position.Axes.AutoScaleY();
            return position;
        }

        if (highest - lowest < WidestCloseUpDeg)
        {
            // Without the wrap, or noise around 0 would draw as spikes to 360.
            double wholeTurns = 360 * Math.Floor(highest / 360);
            return WithRange(Chart("Angle (°)", sample => sample.PositionDeg - wholeTurns), lowest - wholeTurns, highest - wholeTurns, leastMargin: 0.05);
        }

        Plot plot = Chart("Angle (°)", sample => sample.AngleDeg);
        plot.Axes.SetLimitsY(-15, 375);
        Theme.TickQuarters(plot.Axes.Left);
        return plot;
    }

    public Plot Speed()
    {
        IEnumerable<float> speeds = log.Samples.Select(sample => sample.Rpm).Where(float.IsFinite).DefaultIfEmpty(0);
        return WithRange(Chart("Speed (rpm)", sample => sample.Rpm), speeds.Min(), speeds.Max(), leastMargin: 1);
    }

    /// <summary>The lowest of the three, which carries the time axis' label and the legend for all.</summary>
    public Plot Field()
    {
        Plot plot = Chart("Field (mT)", sample => sample.FieldMt, withLegend: true);
        plot.XLabel("Time (s)", size: 16);

        // Close up, so that the ripple of a mounting shows. A lost magnet would flatten it, and has its band.
        Func<Sample, bool> counts = log.Samples.Exists(sample => sample.HasAngle) ? sample => sample.HasAngle : sample => float.IsFinite(sample.FieldMt);
        IEnumerable<double> fields = log.Samples.Where(counts).Select(sample => (double)sample.FieldMt).DefaultIfEmpty(0);
        double lowest = fields.Min(), highest = fields.Max();
        if (lowest < Sample.LowestGoodMt || highest > Sample.HighestGoodMt)
        {
            var window = plot.Add.VerticalSpan(Sample.LowestGoodMt, Sample.HighestGoodMt, Theme.Green.WithAlpha(0.13));
            window.LineWidth = 0;
            window.LegendText = lowest < Sample.HighestGoodMt && highest > Sample.LowestGoodMt ? $"{Sample.LowestGoodMt} to {Sample.HighestGoodMt} mT" : "";
            plot.MoveToBack(window);
        }

        // The room above is the legend's.
        return WithRange(plot, lowest, highest + (0.2 * (highest - lowest)), leastMargin: 0.05);
    }

    private static Plot WithRange(Plot plot, double lowest, double highest, double leastMargin)
    {
        double margin = Math.Max(leastMargin, 0.12 * (highest - lowest));
        plot.Axes.SetLimitsY(lowest - margin, highest + margin);
        return plot;
    }

    private Plot Chart(string title, Func<Sample, double> value, bool withLegend = false)
    {
        Plot plot = Theme.Chart(title);
        MarkFaults(plot);
        MarkEvents(plot, "restart", log.Restarts, Theme.Ink);
        foreach (var adjustments in log.Adjustments.GroupBy(adjustment => adjustment.Name, adjustment => adjustment.Index))
        {
            MarkEvents(plot, adjustments.Key, adjustments, adjustments.Key == Messages.Calibrated ? Theme.Green : Theme.Grey);
        }

        double changeSeconds = changeAt < log.Samples.Count ? log.Samples[changeAt].Seconds : double.PositiveInfinity;
        foreach (Coordinates[] points in Thinning.Lines(log, value).SelectMany(line => line.GroupBy(point => point.X < changeSeconds, (_, part) => part.ToArray())))
        {
            var line = plot.Add.Scatter(points, points[0].X < changeSeconds ? Theme.Before : Theme.After);
            line.LineWidth = 1.5f;
            line.MarkerSize = points.Length <= 2 ? 4 : 0;
        }

        plot.Legend.IsVisible = withLegend;
        double margin = log.Seconds > 0 ? log.Seconds / 200 : 1;
        plot.Axes.SetLimitsX(log.Samples[0].Seconds - margin, log.Samples[^1].Seconds + margin);
        return plot;
    }

    private void MarkFaults(Plot plot)
    {
        foreach ((SampleStatus status, Color color) in FaultColors)
        {
            foreach ((int index, (double from, double to)) in Thinning.Spans(log, status).Index())
            {
                var span = plot.Add.HorizontalSpan(from, to, color.WithAlpha(0.45));
                span.LineWidth = 0;
                span.LegendText = index == 0 ? status.Name() : "";
            }
        }
    }

    private void MarkEvents(Plot plot, string name, IEnumerable<int> indices, Color color)
    {
        IEnumerable<double> times = indices.Select(index => log.Samples[Math.Min(index, log.Samples.Count - 1)].Seconds);
        foreach ((int index, double time) in times.DistinctBy(time => Math.Floor(time / log.Seconds * Thinning.Columns)).Index())
        {
            plot.Add.VerticalLine(time, 1.5f, color, LinePattern.DenselyDashed).LegendText = index == 0 ? name : "";
        }
    }
}
