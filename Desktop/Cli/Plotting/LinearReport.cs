using Mlx90393.Cli.Logs;
using ScottPlot;

namespace Mlx90393.Cli.Plotting;

/// <summary>A slider's position and field over time, and the field along its travel.</summary>
internal sealed class LinearReport(Log<LinearSample> log) : IReport
{
    private const int GridCells = 300;

    public byte[] Draw()
    {
        var overTime = new TimeCharts<LinearSample>(log);
        return Picture.Draw(
            [
                overTime.CloseUp("Position (mm)", sample => sample.PositionMm, leastMargin: 0.01),
                overTime.CloseUp("Field (mT)", sample => sample.FieldMt, leastMargin: 0.05, withLegend: true),
            ],
            [AlongTravel()]);
    }

    public void Summarize(Summary summary)
    {
        summary.Samples(log);
        summary.Spread("position", log.Samples.Select(sample => sample.PositionMm), "0.000", " mm");
        summary.Spread("field", log.Samples.Select(sample => sample.FieldMt), "0.00", " mT");
    }

    private Plot AlongTravel()
    {
        Plot plot = Theme.Chart("Field along the travel (mT)", "Position (mm)");
        IEnumerable<Coordinates> points = log.Samples.Where(sample => sample.Status == SampleStatus.Ok).Select(sample => new Coordinates(sample.PositionMm, sample.FieldMt));
        if (!points.Any())
        {
            return plot.WithNote("No row has a position");
        }

        (double from, double to) = (points.Min(point => point.X), points.Max(point => point.X));
        double margin = Math.Max(0.1, (to - from) / 20), top = 1.1 * Math.Max(0.1, points.Max(point => point.Y));
        plot.Add.Markers(Thinning.Dots(points, (to - from + margin) / GridCells, top / GridCells), MarkerShape.FilledCircle, 4, Theme.Blue);
        plot.Axes.SetLimits(from - margin, to + margin, 0, top);
        return plot;
    }
}
