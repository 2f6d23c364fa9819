using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Plotting;

/// <summary>
/// The stretches of a log in which the magnet turns at one speed and with one error.
/// The error is compared as well as the speed because a log may have lost the message of a calibration.
/// </summary>
internal sealed class SteadySpins
{
    public const int FewestLaps = 2;

    private const double SpeedTolerance = 0.005;

    // Two laps have the same error within the stream's rounding, a share of that error, and what noise can do.
    private const double RoundingDeg = 0.02, ErrorTolerance = 0.15, NoiseMargin = 3;

    // A motor that wobbles makes all laps differ. Among this many, a true change stands out by this factor from the usual one.
    private const int FewestLapsForUsualChange = 7, UsualChangeMargin = 6;

    public SteadySpins(Log<Sample> log)
    {
        foreach (List<Lap> laps in AtOneSpeed(Lap.Cut(log)))
        {
            double usualChange = laps.Count < FewestLapsForUsualChange ? 0 : laps.Zip(laps.Skip(1), Change).Order().ElementAt((laps.Count / 2) - 1);
            int start = 0;
            for (int end = 1; end <= laps.Count; end++)
            {
                if (end < laps.Count && Change(laps[end - 1], laps[end]) <= Math.Max(Tolerance(laps[end - 1], laps[end]), UsualChangeMargin * usualChange))
                {
                    continue;
                }

                LapsDisagree |= end < laps.Count;
                if (end - start >= FewestLaps)
                {
                    All.Add(WithoutOuterLaps(laps[start..end]));
                }

                start = end;
            }
        }
    }

    /// <summary>In the order of time, each as its consecutive laps.</summary>
    public List<List<Lap>> All { get; } = [];

    /// <summary>Whether the error changed anywhere while the speed did not.</summary>
    public bool LapsDisagree { get; private set; }

    /// <summary>Whether two spins have errors of another size. The shape may have turned with a new zero.</summary>
    public static bool Differ(List<Lap> one, List<Lap> other)
    {
        static double Size(List<Lap> laps) => laps.Average(lap => lap.Error?.Amplitude) ?? double.NaN;

        return Math.Abs(Size(one) - Size(other)) > Tolerance(one[^1], other[0]);
    }

    private static IEnumerable<List<Lap>> AtOneSpeed(IEnumerable<Lap> laps)
    {
        List<Lap> run = [];
        foreach (Lap lap in laps)
        {
            if (run.Count > 0 && (lap.Start != run[^1].End || Math.Abs((lap.Rpm / run[0].Rpm) - 1) > SpeedTolerance))
            {
                yield return run;
                run = [];
            }

            run.Add(lap);
        }

        yield return run;
    }

    private static double Change(Lap one, Lap next) => (one.Error, next.Error) is ({ } a, { } b) ? (a.Weights - b.Weights).Length() : 0;

    private static double Tolerance(Lap one, Lap next) =>
        RoundingDeg + (ErrorTolerance * Math.Max(one.Error?.Amplitude ?? 0, next.Error?.Amplitude ?? 0)) + (NoiseMargin * Math.Min(one.RestDeg, next.RestDeg));

    // The outer laps may hold the end of a run-up or the start of a stop, so they go if they can be spared.
    private static List<Lap> WithoutOuterLaps(List<Lap> laps) => (laps.Count - FewestLaps) switch
    {
        0 => laps,
        1 => laps[0].RestDeg < laps[2].RestDeg ? laps[..^1] : laps[1..],
        _ => laps[1..^1],
    };
}
