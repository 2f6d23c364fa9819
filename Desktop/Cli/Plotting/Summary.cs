using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Plotting;

/// <summary>The few lines that <c>plot</c> prints about a log.</summary>
internal sealed class Summary(TextWriter output)
{
    public void Line(string label, string text) => output.WriteLine($"{label,-9} {text}");

    /// <summary>The lines with which every use begins.</summary>
    public void Samples<T>(Log<T> log)
        where T : struct, ISample
    {
        Line("samples", log.Seconds > 0 ? $"{log.Count} in {log.Seconds:0.00} s, {(log.Count - 1) / log.Seconds:0.0} a second" : $"{log.Count}");
        Line("status", string.Join(", ", log.Samples.CountBy(s => s.Status).OrderBy(c => c.Key).Select(c => $"{c.Value} {c.Key.Name()}")));
        if (log.Restarts.Count > 0)
        {
            Line("restarts", $"{log.Restarts.Count}; the runs are laid end to end");
        }
    }

    /// <param name="unit">With the space before it.</param>
    public void Spread(string label, IEnumerable<float> column, string format, string unit)
    {
        string Text(double value) => value.ToString(format, null);

        IEnumerable<float> values = column.Where(float.IsFinite);
        Line(label, values.Any() ? $"{Text(values.Min())} to {Text(values.Max())}{unit}, mean {Text(values.Average())}" : "none");
    }

    /// <summary>The lines about all that the picture of one use leaves out.</summary>
    public void LeftOut(LogFile file, StreamFormat drawn)
    {
        foreach (StreamFormat format in StreamFormat.All.Where(format => format != drawn && file.Uses.ContainsKey(format)))
        {
            Line("not drawn", $"{Counted(file.Uses[format].Count, "row")} of sense {format.Name}; add --sense {format.Name} to see them");
        }

        if (file.GoodChecksums + file.Skipped.BadChecksums > 0)
        {
            Line("checksums", $"{file.GoodChecksums} good, {file.Skipped.BadChecksums} bad");
        }

        Line("skipped", Counted(file.Skipped.Count, "line"));
        foreach (string example in file.Skipped.Examples)
        {
            Line("", example);
        }
    }

    private static string Counted(int count, string thing) => count == 1 ? $"1 {thing}" : $"{count} {thing}s";
}
