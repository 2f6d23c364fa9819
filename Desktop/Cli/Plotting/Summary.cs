using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Plotting;

/// <summary>The few lines that <c>plot</c> prints about a log.</summary>
internal static class Summary
{
    public static void Write(TextWriter output, Log log, ErrorReport report)
    {
        void Line(string label, string text) => output.WriteLine($"{label,-9} {text}");

        void Error(ErrorMeasurement measurement)
        {
            if (measurement.Error is not { } error)
            {
                Line("error", $"not measured: {measurement.WhyNot}");
                return;
            }

            Line("steady", $"{error.Rpm:0.0} rpm from {error.FromSeconds:0.00} to {error.ToSeconds:0.00} s");
            Line("error", $"{error.PeakDeg:0.000} deg peak; 1st harmonic {error.Harmonics.First.Amplitude:0.000}, "
                + $"2nd harmonic {error.Harmonics.Second.Amplitude:0.000}, the rest {error.RestDeg:0.000} rms");
        }

        Line("samples", Extent(log));
        Line("status", string.Join(", ", log.Samples.CountBy(s => s.Status).OrderBy(c => c.Key).Select(c => $"{c.Value} {c.Key.Name()}")));
        if (log.Restarts.Count > 0)
        {
            Line("restarts", $"{log.Restarts.Count}; the runs are laid end to end");
        }

        Line("speed", Spread(log, sample => sample.Rpm, "0.0", "rpm"));
        Line("field", Spread(log, sample => sample.FieldMt, "0.00", "mT"));
        Error(report.Before);
        if (report.Change is { } change)
        {
            Line("change", change.Description);
            Error(change.After);
        }

        Line("skipped", log.Skipped.Count == 1 ? "1 line" : $"{log.Skipped.Count} lines");
        foreach (string example in log.Skipped.Examples)
        {
            Line("", example);
        }
    }

    private static string Extent(Log log) =>
        log.Seconds > 0 ? $"{log.Samples.Count} in {log.Seconds:0.00} s, {(log.Samples.Count - 1) / log.Seconds:0.0} a second" : $"{log.Samples.Count}";

    private static string Spread(Log log, Func<Sample, float> column, string format, string unit)
    {
        string Text(double value) => value.ToString(format, null);

        IEnumerable<float> values = log.Samples.Select(column).Where(float.IsFinite);
        return values.Any() ? $"{Text(values.Min())} to {Text(values.Max())} {unit}, mean {Text(values.Average())}" : "none";
    }
}
