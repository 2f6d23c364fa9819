using Mlx90393.Cli.Logs;
using ScottPlot;

namespace Mlx90393.Cli.Plotting;

/// <summary>A shaft's angle, speed and field over time, its locus and its angle error.</summary>
internal sealed class RotaryReport : IReport
{
    // More teeth than this would draw the angle as a solid block.
    private const int MostTurnsAsAngle = 100;
    private const int WidestCloseUpDeg = 90;

    private readonly Log<Sample> _log;
    private readonly ErrorReport _error;
    private readonly TimeCharts<Sample> _overTime;

    public RotaryReport(Log<Sample> log)
    {
        _log = log;
        _error = ErrorReport.Of(log);
        _overTime = new TimeCharts<Sample>(log, ChangeAt);
    }

    private int ChangeAt => _error.Change?.Index ?? 0;

    public byte[] Draw() => Picture.Draw(
        [Angle(), _overTime.CloseUp("Speed (rpm)", sample => sample.Rpm, leastMargin: 1), Field()],
        [TurnCharts.FieldLocus(_log, ChangeAt), TurnCharts.Error(_error)]);

    public void Summarize(Summary summary)
    {
        summary.Samples(_log);
        summary.Spread("speed", _log.Samples.Select(sample => sample.Rpm), "0.0", " rpm");
        summary.Spread("field", _log.Samples.Select(sample => sample.FieldMt), "0.00", " mT");
        Summarize(summary, _error.Before);
        if (_error.Change is { } change)
        {
            summary.Line("change", change.Description);
            Summarize(summary, change.After);
        }
    }

    public Plot Angle()
    {
        IEnumerable<double> positions = _log.Samples.Select(sample => sample.PositionDeg).Where(double.IsFinite).DefaultIfEmpty(double.NaN);
        double lowest = positions.Min(), highest = positions.Max();
        if (highest - lowest > 360 * MostTurnsAsAngle)
        {
            Plot position = _overTime.Chart("Position (turns)", sample => sample.PositionDeg / 360);
            position.Axes.AutoScaleY();
            return position;
        }

        if (highest - lowest < WidestCloseUpDeg)
        {
            // Without the wrap, or noise around 0 would draw as spikes to 360.
            double wholeTurns = 360 * Math.Floor(highest / 360);
            return _overTime.CloseUp("Angle (°)", sample => sample.PositionDeg - wholeTurns, leastMargin: 0.05);
        }

        Plot plot = _overTime.Chart("Angle (°)", sample => sample.AngleDeg);
        plot.Axes.SetLimitsY(-15, 375);
        Theme.TickQuarters(plot.Axes.Left);
        return plot;
    }

    /// <summary>The lowest of the three, which carries the legend for all.</summary>
    public Plot Field()
    {
        Plot plot = _overTime.Chart("Field (mT)", sample => sample.FieldMt, withLegend: true);

        // Close up, so that the ripple of a mounting shows. A lost magnet would flatten it, and has its band.
        Func<Sample, bool> counts = _log.Samples.Exists(sample => sample.HasAngle) ? sample => sample.HasAngle : sample => float.IsFinite(sample.FieldMt);
        IEnumerable<double> fields = _log.Samples.Where(counts).Select(sample => (double)sample.FieldMt).DefaultIfEmpty(0);
        double lowest = fields.Min(), highest = fields.Max();
        if (lowest < Sample.LowestGoodMt || highest > Sample.HighestGoodMt)
        {
            var window = plot.Add.VerticalSpan(Sample.LowestGoodMt, Sample.HighestGoodMt, Theme.Green.WithAlpha(0.13));
            window.LineWidth = 0;
            window.LegendText = lowest < Sample.HighestGoodMt && highest > Sample.LowestGoodMt ? $"{Sample.LowestGoodMt} to {Sample.HighestGoodMt} mT" : "";
            plot.MoveToBack(window);
        }

        // The room above is the legend's.
        return plot.WithRange(lowest, highest + (0.2 * (highest - lowest)), leastMargin: 0.05);
    }

    private static void Summarize(Summary summary, ErrorMeasurement measurement)
    {
        if (measurement.Error is not { } error)
        {
            summary.Line("error", $"not measured: {measurement.WhyNot}");
            return;
        }

        summary.Line("steady", $"{error.Rpm:0.0} rpm from {error.FromSeconds:0.00} to {error.ToSeconds:0.00} s");
        summary.Line("error", $"{error.PeakDeg:0.000} deg peak; 1st harmonic {error.Harmonics.First.Amplitude:0.000}, "
            + $"2nd harmonic {error.Harmonics.Second.Amplitude:0.000}, the rest {error.RestDeg:0.000} rms");
    }
}
