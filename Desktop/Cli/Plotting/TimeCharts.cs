using Mlx90393.Cli.Logs;
using ScottPlot;

namespace Mlx90393.Cli.Plotting;

/// <summary>Angle, speed and field over time, with the faults and restarts marked.</summary>
internal sealed class TimeCharts(Log log)
{
    // More teeth than this would draw the angle as a solid block.
    private const int MostTurnsAsAngle = 100;

    private static readonly (SampleStatus Status, Color Color)[] FaultColors =
        [(SampleStatus.NoMagnet, Theme.Orange), (SampleStatus.Range, Theme.Purple), (SampleStatus.Fault, Theme.Red)];

    public Plot Angle()
    {
        if (log.Samples.Max(sample => (long)sample.Turns) - log.Samples.Min(sample => sample.Turns) > MostTurnsAsAngle)
        {
            Plot position = Chart("Position (turns)", sample => sample.PositionDeg / 360);
            position.Axes.AutoScaleY();
            return position;
        }

        Plot plot = Chart("Angle (°)", sample => sample.AngleDeg);
        plot.Axes.SetLimitsY(-15, 375);
        Theme.TickQuarters(plot.Axes.Left);
        return plot;
    }

    public Plot Speed()
    {
        Plot plot = Chart("Speed (rpm)", sample => sample.Rpm);
        IEnumerable<float> speeds = log.Samples.Select(sample => sample.Rpm).Where(float.IsFinite).Append(0);
        double lowest = speeds.Min(), highest = speeds.Max(), margin = Math.Max(1, 0.12 * (highest - lowest));
        plot.Axes.SetLimitsY(lowest - margin, highest + margin);
        return plot;
    }

    /// <summary>The lowest of the three, which carries the time axis' label and the legend for all.</summary>
    public Plot Field()
    {
        Plot plot = Chart("Field (mT)", sample => sample.FieldMt, withLegend: true);
        plot.XLabel("Time (s)", size: 16);
        var window = plot.Add.VerticalSpan(Sample.LowestGoodMt, Sample.HighestGoodMt, Theme.Green.WithAlpha(0.13));
        window.LineWidth = 0;
        window.LegendText = $"{Sample.LowestGoodMt} to {Sample.HighestGoodMt} mT";
        plot.MoveToBack(window);

        // Enumerable.Max passes over NaN. The room above is the legend's.
        plot.Axes.SetLimitsY(0, 1.28 * log.Samples.Select(sample => (double)sample.FieldMt).Append(Sample.HighestGoodMt).Max());
        return plot;
    }

    private Plot Chart(string title, Func<Sample, double> value, bool withLegend = false)
    {
        Plot plot = Theme.Chart(title);
        MarkFaults(plot);
        MarkRestarts(plot);
        foreach (List<Coordinates> points in Thinning.Lines(log, value))
        {
            var line = plot.Add.Scatter(points, Theme.Blue);
            line.LineWidth = 1.5f;
            line.MarkerSize = points.Count <= 2 ? 4 : 0;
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

    private void MarkRestarts(Plot plot)
    {
        IEnumerable<double> times = log.Restarts.Select(index => log.Samples[index].Seconds);
        foreach ((int index, double time) in times.DistinctBy(time => Math.Floor(time / log.Seconds * Thinning.Columns)).Index())
        {
            plot.Add.VerticalLine(time, 1.5f, Theme.Ink, LinePattern.DenselyDashed).LegendText = index == 0 ? "restart" : "";
        }
    }
}
