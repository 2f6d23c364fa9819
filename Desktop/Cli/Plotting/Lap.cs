using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Plotting;

/// <summary>One or more whole turns: the samples from <paramref name="Start"/> up to, but not including, <paramref name="End"/>.</summary>
/// <param name="Start">An index into the log's samples.</param>
/// <param name="End">The first sample beyond the last turn.</param>
/// <param name="Turns">Signed.</param>
/// <param name="Seconds">The time that exactly those turns took.</param>
internal readonly record struct Lap(int Start, int End, double Turns, double Seconds)
{
    // With this many, the angle error at a lap's two ends hardly changes its speed, even at a few samples a turn.
    private const int FewestSamples = 48;

    public double Rpm => 60 * Turns / Seconds;

    /// <summary>The error in this lap alone, or null if its samples fall on too few angles.</summary>
    public Harmonics? Error { get; private init; }

    /// <summary>The root mean square of what <see cref="Error"/> does not explain.</summary>
    public double RestDeg { get; private init; }

    /// <summary>Speed is taken over whole turns, where the angle error cancels. The rpm column ripples with the very error that is sought.</summary>
    public static IEnumerable<Lap> Cut(Log<Sample> log)
    {
        List<Sample> samples = log.Samples;
        HashSet<int> breaks = [.. log.Restarts, .. log.Adjustments.Select(adjustment => adjustment.Index)];
        for (int start = 0, end = 1; end < samples.Count; end++)
        {
            Sample first = samples[start], previous = samples[end - 1], last = samples[end];
            double before = (previous.PositionDeg - first.PositionDeg) / 360, after = (last.PositionDeg - first.PositionDeg) / 360;
            double turns = Math.Truncate(after);
            if (!first.HasAngle || !last.HasAngle || breaks.Contains(end))
            {
                start = end;
            }
            else if (Math.Abs(turns) > Math.Abs(before) && end - start >= FewestSamples && previous.TimeMs > first.TimeMs)
            {
                double seconds = double.Lerp(previous.Seconds, last.Seconds, (turns - before) / (after - before)) - first.Seconds;
                yield return new Lap(start, end, turns, seconds).WithError(samples);
                start = end;
            }
        }
    }

    private Lap WithError(List<Sample> samples)
    {
        Sample first = samples[Start];
        double degreesASecond = 6 * Rpm;
        double Ahead(Sample sample) => sample.PositionDeg - first.PositionDeg - (degreesASecond * (sample.Seconds - first.Seconds));

        IEnumerable<Sample> own = samples.Take(Start..End);
        double mean = own.Average(Ahead);
        IEnumerable<ErrorPoint> points = own.Select(sample => new ErrorPoint(sample.AngleDeg - (Ahead(sample) - mean), Ahead(sample) - mean));
        return Harmonics.Fit(points) is { } error ? this with { Error = error, RestDeg = error.RestDeg(points) } : this;
    }
}
