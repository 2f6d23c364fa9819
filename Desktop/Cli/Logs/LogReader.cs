using Mlx90393.Cli.Files;

namespace Mlx90393.Cli.Logs;

/// <summary>Puts the rows of a saved stream on one time line, and counts the lines that it cannot use.</summary>
internal sealed class LogReader
{
    private readonly StreamParser _parser = new();
    private readonly SkippedLines _skipped = new();
    private readonly Dictionary<StreamFormat, Log> _uses = [];
    private readonly List<string> _replies = [];
    private StreamFormat? _lastFormat;
    private long _offsetMs;
    private long? _lastMs;
    private int _stepsBack;
    private int _firstStepBackLine;

    /// <summary>The angles of a log.</summary>
    public static Log<Sample> Read(string path) => ReadAll(path).Of<Sample>() ?? throw new UserException($"{path} has no angles.");

    public static LogFile ReadAll(string path) => ReadAll(path, TextFile.ReadLines(path));

    /// <param name="path">What to call the file in an error.</param>
    public static LogFile ReadAll(string path, IEnumerable<TextLine> lines)
    {
        var reader = new LogReader();

        // A row is judged by the two that follow it.
        var waiting = new List<Row>();
        foreach (Row row in reader.Rows(lines))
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

    private IEnumerable<Row> Rows(IEnumerable<TextLine> lines)
    {
        bool followsWholeLine = false, followsHeader = false;
        string[] replies = [];
        foreach (TextLine line in lines.Where(line => !Csv.IsBlank(line.Text)))
        {
            StreamLine parsed = _parser.Parse(line.Text);
            switch (parsed)
            {
                case StreamLine.Row row:
                    yield return new Row(line.Number, row.Sample, followsWholeLine, followsHeader, replies);
                    (followsHeader, replies) = (false, []);
                    break;
                case StreamLine.Header:
                    followsHeader = true;
                    break;
                case StreamLine.Message message when StreamFormat.All.Any(format => format.Adjustment(message.Text) is not null):
                    replies = [.. replies.Append(Messages.Accepted(message.Text)!).Distinct()];
                    break;
                case StreamLine.Corrupt corrupt:
                    _skipped.AddCorrupt(line.Number, corrupt.Problem);
                    break;
                case StreamLine.Damaged damaged:
                    _skipped.AddDamaged(line.Number, damaged.Problem);
                    break;
                case StreamLine.Other:
                    _skipped.AddOther(line.Number, line.Text);
                    break;
            }

            followsWholeLine = parsed is StreamLine.Row or StreamLine.Header or StreamLine.Message;
        }
    }

    private void TakeFirst(List<Row> waiting)
    {
        Row row = waiting[0];
        _replies.AddRange(row.Replies);
        if (LostItsStart(waiting) || IsOutOfStep(waiting))
        {
            _skipped.AddDamaged(row.Line, $"time_ms {row.TimeMs} does not fit the rows around it; the line is probably cut");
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
        StreamFormat format = row.Sample.Format;
        if (!_uses.TryGetValue(format, out Log? log))
        {
            log = format.NewLog(_skipped);
            _uses.Add(format, log);
        }
        else if (format != _lastFormat)
        {
            log.Adjustments.Add((log.Count, "sense"));
        }

        foreach (string reply in _replies.Where(format.Adjustments.Contains))
        {
            log.Adjustments.Add((log.Count, reply));
        }

        if (row.TimeMs < _lastMs)
        {
            _offsetMs += _lastMs.Value;
            log.Restarts.Add(log.Count);
            if (!row.FollowsHeader && _stepsBack++ == 0)
            {
                _firstStepBackLine = row.Line;
            }
        }

        _replies.Clear();
        (_lastMs, _lastFormat) = (row.TimeMs, format);
        log.Add(row.Sample.At(row.TimeMs + _offsetMs));
    }

    private LogFile Finish(string path)
    {
        if (_uses.Count == 0)
        {
            string? example = _skipped.Examples.FirstOrDefault();
            throw new UserException($"{path} has no samples, which are rows like 1250,123.45,-2,59.9,20.13,2,ok{(example is null ? "" : $". See {example}")}.");
        }

        if (_stepsBack > Math.Max(2, _uses.Values.Sum(log => log.Count) / 10))
        {
            throw UserException.At(path, _firstStepBackLine, "time_ms steps back, here and too often for restarts. Sort the rows by time_ms.");
        }

        return new LogFile(_uses, _skipped, _parser.GoodChecksums);
    }

    private readonly record struct Row(int Line, ISample Sample, bool FollowsWholeLine, bool FollowsHeader, string[] Replies)
    {
        public long TimeMs => Sample.TimeMs;
    }
}
