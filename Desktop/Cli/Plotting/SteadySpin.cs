using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Plotting;

/// <summary>Finds the longest stretch of a log in which the magnet turns at one speed.</summary>
internal static class SteadySpin
{
    public const int FewestLaps = 2;
    public const double SpeedTolerance = 0.005;

    // With this many, the angle error at a lap's two ends hardly changes its speed, even at a few samples a turn.
    private const int FewestSamplesInLap = 48;

    /// <summary>Consecutive laps whose speeds agree, or none.</summary>
    public static List<Lap> Find(Log log)
    {
        List<Lap> best = [], current = [];
        foreach (Lap lap in Laps(log))
        {
            if (current.Count > 0 && (lap.Start != current[^1].End || Math.Abs((lap.Rpm / current[0].Rpm) - 1) > SpeedTolerance))
            {
                current = [];
            }

            current.Add(lap);
            if (current.Count >= FewestLaps && SamplesIn(current) > SamplesIn(best))
            {
                best = current;
            }
        }

        // The outer laps may hold the end of a run-up or the start of a stop, so they go if they can be spared.
        return (best.Count - FewestLaps) switch
        {
            <= 0 => best,
            1 => best[1..],
            _ => best[1..^1],
        };
    }

    private static int SamplesIn(List<Lap> laps) => laps.Count == 0 ? 0 : laps[^1].End - laps[0].Start;

    // Speed is taken over whole turns, where the angle error cancels. The rpm column ripples with the very error that is sought.
    private static IEnumerable<Lap> Laps(Log log)
    {
        HashSet<int> breaks = [.. log.Restarts, .. log.Adjustments.Select(adjustment => adjustment.Index)];
        for (int start = 0, end = 1; end < log.Samples.Count; end++)
        {
            Sample first = log.Samples[start], last = log.Samples[end];
            double turns = (last.PositionDeg - first.PositionDeg) / 360;
            if (!first.HasAngle || !last.HasAngle || breaks.Contains(end))
            {
                start = end;
            }
            else if (Math.Abs(turns) >= 1 && end - start >= FewestSamplesInLap && last.TimeMs > first.TimeMs)
            {
                yield return new Lap(start, end, turns, last.Seconds - first.Seconds);
                start = end;
            }
        }
    }
}

/// <summary>At least one whole turn: the samples from <paramref name="Start"/> up to, but not including, <paramref name="End"/>.</summary>
internal readonly record struct Lap(int Start, int End, double Turns, double Seconds)
{
    public double Rpm => 60 * Turns / Seconds;
}
