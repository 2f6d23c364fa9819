using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Plotting;

/// <summary>The angle error of a log. Where a calibration changed it, there is one measurement from each side.</summary>
/// <param name="Before">The only measurement if there is no change.</param>
/// <param name="Change">The last calibration, or else the first place where the error changes.</param>
internal sealed record ErrorReport(ErrorMeasurement Before, ErrorChange? Change)
{
    public static ErrorReport Of(Log<Sample> log)
    {
        var spins = new SteadySpins(log);

        // The firmware's own word counts first. Where it says nothing, a change shows between one spin and the next.
        List<int> calibrations = [.. log.Adjustments.Where(adjustment => adjustment.Name == Messages.Calibrated).Select(adjustment => adjustment.Index)];
        List<(int From, int To)> changes = [.. spins.All.Zip(spins.All.Skip(1))
            .Where(pair => SteadySpins.Differ(pair.First, pair.Second))
            .Select(pair => (pair.First[^1].End, pair.Second[0].Start))];
        List<int> boundaries = [.. calibrations, .. changes.Select(change => change.To)];

        // The longest spin that has the same error as the first one in the range.
        ErrorMeasurement Measure(int from, int to)
        {
            List<List<Lap>> inside = spins.All.FindAll(laps => laps[0].Start >= from && laps[^1].End <= to);
            List<Lap>? longest = inside
                .TakeWhile(laps => !boundaries.Exists(boundary => boundary > inside[0][0].Start && boundary <= laps[0].Start))
                .MaxBy(laps => laps[^1].End - laps[0].Start);
            return longest is not null ? AngleError.Measure(log.Samples, longest)
                : new ErrorMeasurement(null, spins.LapsDisagree ? "the laps disagree; the error or the speed changes" : AngleError.NeedsSteadySpin);
        }

        double Seconds(int index) => log.Samples[index].Seconds;

        int end = log.Samples.Count;
        return (calibrations, changes) switch
        {
            ([.., int at], _) => new(Measure(0, at), new ErrorChange(at, $"calibrated at {Seconds(at):0.00} s", Measure(at, end))),
            (_, [(int from, int to), ..]) => new(
                Measure(0, from),
                new ErrorChange(to, $"the laps disagree: the error changes between {Seconds(from):0.00} and {Seconds(to):0.00} s", Measure(to, end))),
            _ => new(Measure(0, end), null),
        };
    }
}

/// <summary>An error, or why there is none.</summary>
internal sealed record ErrorMeasurement(AngleError? Error, string WhyNot = "");

/// <param name="Index">The first sample that is known to have the new error.</param>
/// <param name="Description">What happened, and when.</param>
/// <param name="After">The new error.</param>
internal sealed record ErrorChange(int Index, string Description, ErrorMeasurement After);
