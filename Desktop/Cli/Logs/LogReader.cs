using Mlx90393.Cli.Files;

namespace Mlx90393.Cli.Logs;

/// <summary>Puts the rows of a saved stream on one time line, and counts the lines that it cannot use.</summary>
internal sealed class LogReader
{
    private readonly Log _log = new([], [], [], new SkippedLines());
    private long _offsetMs;
    private long? _lastMs;
    private int _stepsBack;
    private int _firstStepBackLine;

    public static Log Read(string path)
    {
        var reader = new LogReader();

        // A row is judged by the two that follow it.
        var waiting = new List<Row>();
        foreach (Row row in reader.Rows(path))
        {
            waiting.Add(row);
            if (waiting.Count == 3)
            {
                reader.TakeFirst(waiting);
            }
        }

        while (waiting.Count > 0)
        {
            reader.TakeFirst(waiting);
        }

        return reader.Finish(path);
    }

    private IEnumerable<Row> Rows(string path)
    {
        var parser = new StreamParser();
        bool followsWholeLine = false, followsHeader = false;
        string[] adjustments = [];
        foreach (TextLine line in TextFile.ReadLines(path).Where(line => !Csv.IsBlank(line.Text)))
        {
            StreamLine parsed = parser.Parse(line.Text);
            switch (parsed)
            {
                case StreamLine.Row row:
                    yield return new Row(line.Number, row.Sample, followsWholeLine, followsHeader, adjustments);
                    (followsHeader, adjustments) = (false, []);
                    break;
                case StreamLine.Header:
                    followsHeader = true;
                    break;
                case StreamLine.Message message when Messages.Adjustment(message.Text) is { } name:
                    adjustments = [.. adjustments.Append(name).Distinct()];
                    break;
                case StreamLine.Damaged damaged:
                    _log.Skipped.AddDamaged(line.Number, damaged.Problem);
                    break;
                case StreamLine.Other:
                    _log.Skipped.AddOther(line.Number, line.Text);
                    break;
            }

            followsWholeLine = parsed is StreamLine.Row or StreamLine.Header or StreamLine.Message;
        }
    }

    private void TakeFirst(List<Row> waiting)
    {
        Row row = waiting[0];
        foreach (string name in row.Adjustments)
        {
            _log.Adjustments.Add((_log.Samples.Count, name));
        }

        if (LostItsStart(waiting) || IsOutOfStep(waiting))
        {
            _log.Skipped.AddDamaged(row.Line, $"time_ms {row.TimeMs} does not fit the rows around it; the line is probably cut");
        }
        else
        {
            Add(row);
        }

        waiting.RemoveAt(0);
    }

    // "1250,..." that lost its first digit is still a well-formed row. Its time is too short, and far from the next.
    private static bool LostItsStart(List<Row> waiting) =>
        waiting is [{ FollowsWholeLine: false } row, var next, var third]
        && $"{row.TimeMs}".Length < $"{next.TimeMs}".Length
        && third.TimeMs >= next.TimeMs
        && next.TimeMs - row.TimeMs > 4 * Math.Max(third.TimeMs - next.TimeMs, 2);

    // One stray time between two that agree is damage. After a restart the following rows step back too, or a header shows it.
    private bool IsOutOfStep(List<Row> waiting) =>
        waiting is [{ FollowsHeader: false } row, { FollowsHeader: false } next, ..]
        && _lastMs <= next.TimeMs && (row.TimeMs < _lastMs || row.TimeMs > next.TimeMs);

    private void Add(Row row)
    {
        if (row.TimeMs < _lastMs)
        {
            _offsetMs = _log.Samples[^1].TimeMs;
            _log.Restarts.Add(_log.Samples.Count);
            if (!row.FollowsHeader && _stepsBack++ == 0)
            {
                _firstStepBackLine = row.Line;
            }
        }

        _lastMs = row.TimeMs;
        _log.Samples.Add(row.Sample with { TimeMs = row.TimeMs + _offsetMs });
    }

    private Log Finish(string path)
    {
        if (_log.Samples.Count == 0)
        {
            string? example = _log.Skipped.Examples.FirstOrDefault();
            throw new UserException($"{path} has no samples, which are rows like 1250,123.45,-2,59.9,20.13,2,ok{(example is null ? "" : $". See {example}")}.");
        }

        if (_stepsBack > Math.Max(2, _log.Samples.Count / 10))
        {
            throw UserException.At(path, _firstStepBackLine, "time_ms steps back, here and too often for restarts. Sort the rows by time_ms.");
        }

        return _log;
    }

    private readonly record struct Row(int Line, Sample Sample, bool FollowsWholeLine, bool FollowsHeader, string[] Adjustments)
    {
        public long TimeMs => Sample.TimeMs;
    }
}
