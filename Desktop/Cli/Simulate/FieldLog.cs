using Mlx90393.Cli.Files;
using Mlx90393.Cli.Logs;
using Mlx90393.Simulation;

namespace Mlx90393.Cli.Simulate;

/// <summary>Reads a <c>--field</c> file that is a log of <c>sense field</c>. A log is expected to have flaws, so they get warnings and not errors.</summary>
internal static class FieldLog
{
    public static FieldRecording Read(string path, IEnumerable<TextLine> lines, Action<string> warn)
    {
        Log<FieldSample> log = LogReader.ReadAll(path, lines).Of<FieldSample>()
            ?? throw new UserException($"{path} is a log of the firmware, but has no rows of the field. Type 'sense field' while you record.");

        var recording = new FieldRecording(path) { PlaysToItsEnd = true };
        foreach (FieldSample sample in log.Samples.Where(sample => sample.Status.HasReading()))
        {
            double? celsius = sample.Celsius >= FieldRecording.LeastCelsius && sample.Celsius <= FieldRecording.MostCelsius ? sample.Celsius : null;
            recording.Add(Microseconds.FromMilliseconds(sample.TimeMs), new Vector(sample.X, sample.Y, sample.Z), celsius);
        }

        if (recording.Times.Count == 0)
        {
            throw new UserException($"{path} has no field to play: every row of it is clipped or a fault.");
        }

        if (log.Count - recording.Times.Count is > 0 and int lost)
        {
            long first = log.Samples.Find(sample => !sample.Status.HasReading()).TimeMs;
            warn($"{path}: {lost} of {log.Count} rows are clipped or faults, the first at {first} ms. The field goes in a straight line across them.");
        }

        if (log.Skipped.Count > 0)
        {
            warn($"{path}: skipped lines: {log.Skipped.Count}. See {log.Skipped.Examples.First()}.");
        }

        if (log.Restarts is [> 0 and int restart, ..])
        {
            warn($"{path}: the board restarted at {log.Samples[restart - 1].TimeMs} ms. What follows is played after that.");
        }

        return recording;
    }
}
