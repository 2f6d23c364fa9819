using Mlx90393.Cli.Logs;
using ScottPlot;

namespace Mlx90393.Cli.Plotting;

/// <summary>The two charts that lay all turns on top of each other.</summary>
internal static class TurnCharts
{
    private const int GridCells = 300;

    /// <summary>The path of the field vector, against the circle that a perfect sensor would give.</summary>
    public static Plot FieldLocus(Log<Sample> log, int changeAt)
    {
        Plot plot = Theme.Chart("XY locus (mT)");
        IEnumerable<Sample> samples = log.Samples.Where(sample => sample.HasAngle);
        if (!samples.Any())
        {
            return plot.WithNote("No sample has an angle");
        }

        double reach = 1.15 * Math.Max(0.01, samples.Max(sample => sample.FieldMt));
        Locus.AddCircle(plot, samples.Average(sample => sample.FieldMt));
        foreach ((System.Range part, Color color) in new[] { (..changeAt, Theme.Before), (changeAt.., Theme.After) })
        {
            Locus.AddDots(plot, log.Samples.Take(part).Where(sample => sample.HasAngle).Select(FieldVector), reach, color);
        }

        return Locus.Frame(plot, Coordinates.Origin, reach);
    }

    /// <summary>The errors before and after a calibration or, where there is only one, that error with its harmonics.</summary>
    public static Plot Error(ErrorReport report)
    {
        Plot plot = Theme.Chart("Angle error (°)", "Angle (°)");
        (AngleError? before, AngleError? after) = (report.Before.Error, report.Change?.After.Error);
        if ((before ?? after) is not { } error)
        {
            return plot.WithNote($"Not measured:\n{report.Before.WhyNot.Replace(", ", ",\n").Replace("; ", ";\n")}");
        }

        Harmonics first = error.Harmonics.First, second = error.Harmonics.Second;
        double reach = new[] { 0.02, error.PeakDeg, after?.PeakDeg ?? 0, first.Amplitude, second.Amplitude }.Max();
        if (before is not null && after is not null)
        {
            AddDots(plot, before, reach, Theme.Before);
            AddDots(plot, after, reach, Theme.After);
            plot.AddKey($"before {before.PeakDeg:0.00}°", Theme.Before);
            plot.AddKey($"after {after.PeakDeg:0.00#}°", Theme.After);
        }
        else
        {
            plot.Title($"Angle error (°) from {error.FromSeconds:0.#} to {error.ToSeconds:0.#} s, {error.Rpm:0.#} rpm", size: 19);
            AddDots(plot, error, reach, report.Change is not null && after is null ? Theme.Before : Theme.After);
            AddCurve(plot, "1st harmonic", first, Theme.Purple);
            AddCurve(plot, "2nd", second, Theme.Green);
        }

        plot.Axes.SetLimits(0, 360, -1.12 * reach, 1.4 * reach);
        Theme.TickQuarters(plot.Axes.Bottom);
        return plot;
    }

    private static void AddDots(Plot plot, AngleError error, double reach, Color color)
    {
        IEnumerable<Coordinates> points = error.Points().Select(point => new Coordinates(point.AngleDeg, point.ErrorDeg));
        plot.Add.Markers(Thinning.Dots(points, 360.0 / GridCells, 2 * reach / GridCells), MarkerShape.FilledCircle, 4, color);
    }

    private static Coordinates FieldVector(Sample sample)
    {
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(sample.AngleDeg));
        return new Coordinates(sample.FieldMt * cos, sample.FieldMt * sin);
    }

    private static void AddCurve(Plot plot, string name, Harmonics harmonic, Color color)
    {
        var curve = plot.Add.ScatterLine(Enumerable.Range(0, 361).Select(angle => new Coordinates(angle, harmonic.At(angle))).ToArray(), color);
        curve.LineWidth = 2;
        curve.LegendText = $"{name} {harmonic.Amplitude:0.000}°";
    }
}
