using ScottPlot;

namespace Mlx90393.Cli.Plotting;

/// <summary>One value against another, with both at the same scale.</summary>
internal static class Locus
{
    private const int GridCells = 300;

    /// <summary>Close up, so that a small loop far from the origin shows.</summary>
    public static Plot CloseUp(string title, IEnumerable<Coordinates> points, double leastReach)
    {
        Plot plot = Theme.Chart(title);
        points = points.Where(point => point.AreReal);
        if (!points.Any())
        {
            return plot.WithNote("No row has these values");
        }

        var box = new CoordinateRect(points.Min(point => point.X), points.Max(point => point.X), points.Min(point => point.Y), points.Max(point => point.Y));
        double reach = Math.Max(leastReach, 0.575 * Math.Max(box.Width, box.Height));
        plot.Add.Marker(0, 0, MarkerShape.Cross, 12, Theme.Grey);
        AddDots(plot, points, reach, Theme.Blue);
        return Frame(plot, box.Center, reach);
    }

    public static void AddDots(Plot plot, IEnumerable<Coordinates> points, double reach, Color color)
    {
        double cell = 2 * reach / GridCells;
        Coordinates[] dots = Thinning.Dots(points, cell, cell);
        plot.Add.Markers(dots, MarkerShape.FilledCircle, dots.Length < 20 ? 8 : 3, color);
    }

    /// <summary>Adds a grey circle around the origin, and a cross at its centre.</summary>
    public static void AddCircle(Plot plot, double radius)
    {
        var circle = plot.Add.Circle(0, 0, radius);
        circle.LineColor = Theme.Grey;
        circle.LineWidth = 1.5f;
        plot.Add.Marker(0, 0, MarkerShape.Cross, 12, Theme.Grey);
    }

    public static Plot Frame(Plot plot, Coordinates centre, double reach)
    {
        plot.Axes.SetLimits(centre.X - reach, centre.X + reach, centre.Y - reach, centre.Y + reach);
        plot.Axes.Rules.Add(new ScottPlot.AxisRules.SquareZoomOut(plot.Axes.Bottom, plot.Axes.Left));
        return plot;
    }
}
