using Mlx90393.Cli.Logs;
using ScottPlot;

namespace Mlx90393.Cli.Plotting;

/// <summary>Cuts millions of samples down to what a picture can show, without losing a single spike or fault.</summary>
internal static class Thinning
{
    /// <summary>About one for each pixel of a chart's width.</summary>
    public const int Columns = 800;

    /// <summary>
    /// One value over time, as unbroken lines through the lowest and the highest point of each column.
    /// A line ends where the value is missing, where the stream paused, and at a restart.
    /// </summary>
    public static List<List<Coordinates>> Lines<T>(Log<T> log, Func<T, double> value)
        where T : struct, ISample
    {
        double columnSeconds = log.Seconds / Columns;
        double pauseSeconds = Math.Max(1.5, 5 * log.Seconds / log.Samples.Count);
        var lines = new List<List<Coordinates>>();
        Coordinates low = default, high = default;
        double columnStart = 0, previous = double.NegativeInfinity;
        bool missing = false;
        HashSet<int> restarts = [.. log.Restarts];
        foreach ((int index, T sample) in log.Samples.Index())
        {
            missing |= restarts.Contains(index);
            var point = new Coordinates(sample.Seconds, value(sample));
            if (double.IsNaN(point.Y))
            {
                missing = true;
                continue;
            }

            if (lines.Count == 0 || point.X - columnStart > columnSeconds)
            {
                if (lines.Count == 0 || missing || point.X - previous > pauseSeconds)
                {
                    lines.Add([]);
                }

                lines[^1].AddRange(point, point);
                (low, high, columnStart) = (point, point, point.X);
            }
            else if (point.Y < low.Y || point.Y > high.Y)
            {
                (low, high) = point.Y < low.Y ? (point, high) : (low, point);
                (lines[^1][^2], lines[^1][^1]) = low.X <= high.X ? (low, high) : (high, low);
            }

            (previous, missing) = (point.X, false);
        }

        return lines;
    }

    /// <summary>The stretches of time with one status, each at least two columns wide so that a single sample shows.</summary>
    public static List<(double From, double To)> Spans<T>(Log<T> log, SampleStatus status)
        where T : struct, ISample
    {
        double narrowest = 2 * log.Seconds / Columns;
        var spans = new List<(double From, double To)>();
        bool inside = false;
        foreach (T sample in log.Samples)
        {
            bool matches = sample.Status == status;
            if (inside || (matches && spans.Count > 0 && sample.Seconds <= spans[^1].To))
            {
                spans[^1] = (spans[^1].From, Math.Max(spans[^1].To, sample.Seconds));
            }
            else if (matches)
            {
                spans.Add((sample.Seconds, sample.Seconds + narrowest));
            }

            inside = matches;
        }

        return spans;
    }

    /// <summary>The first point to fall in each cell of a grid.</summary>
    public static Coordinates[] Dots(IEnumerable<Coordinates> points, double cellWidth, double cellHeight) =>
        [.. points.DistinctBy(point => ((int)Math.Floor(point.X / cellWidth), (int)Math.Floor(point.Y / cellHeight)))];
}
