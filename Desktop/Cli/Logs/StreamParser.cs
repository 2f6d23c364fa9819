using Mlx90393.Cli.Files;

namespace Mlx90393.Cli.Logs;

/// <summary>
/// Tells the lines of one stream apart, as the firmware sent them or as a terminal or a spreadsheet saved them.
/// It follows the header, and verifies checksums. Cells are counted from the status, so that a timestamp or row number before them does no harm.
/// </summary>
internal sealed class StreamParser
{
    private static readonly Dictionary<string, SampleStatus> Statuses =
        Enum.GetValues<SampleStatus>().ToDictionary(status => status.Name(), StringComparer.OrdinalIgnoreCase);

    private readonly Dictionary<char, NumberReader> _numbers = Csv.Separators.ToDictionary(c => c, c => new NumberReader(c));

    // Where each of a format's columns is. Until a header says otherwise, there is room for one cell before the row.
    private readonly Dictionary<StreamFormat, int[]> _positions =
        StreamFormat.All.ToDictionary(format => format, format => Enumerable.Range(1, format.Columns.Length).ToArray());

    private readonly Checksums _checksums = new();
    private StreamFormat _format = StreamFormat.Rotary;
    private bool _hasRearrangedColumns;

    public int GoodChecksums => _checksums.Good;

    public StreamLine Parse(string line)
    {
        (string text, int? sum) = Checksums.Split(LinePrefix.WithoutColours(line));
        StreamLine parsed = ParseText(text);
        if (_checksums.Verify(text, sum, parsed) is { } problem)
        {
            return new StreamLine.Corrupt(problem);
        }

        if (parsed is StreamLine.Header header)
        {
            _format = header.Format;
            _positions[_format] = header.Positions;
            _hasRearrangedColumns = header.Positions.Zip(header.Positions.Skip(1)).Any(pair => pair.Second != pair.First + 1);
        }
        else if (parsed is StreamLine.Row row)
        {
            _format = row.Sample.Format;
        }

        return parsed;
    }

    private StreamLine ParseText(string line)
    {
        if (!LinePrefix.IsCounted(line) && Csv.Comment(line) is { } comment)
        {
            return new StreamLine.Message(comment);
        }

        // A prefix may hold other separators than the row does.
        StreamLine? damaged = null;
        foreach (char separator in Csv.Separators)
        {
            StreamLine? parsed = line.Contains(separator) ? ParseCells(line, separator) : null;
            if (parsed is StreamLine.Row or StreamLine.Header)
            {
                return parsed;
            }

            damaged ??= parsed;
        }

        return LinePrefix.Message(line) is { } message ? new StreamLine.Message(message) : damaged ?? new StreamLine.Other();
    }

    private static int IndexOfColumn(string[] headings, string name)
    {
        string letters = string.Concat(Csv.Words(name));
        int exact = Array.IndexOf(headings, letters);
        return exact >= 0 || name != "time_ms" ? exact : Array.FindLastIndex(headings, heading => heading.EndsWith(letters, StringComparison.Ordinal));
    }

    private StreamLine? ParseCells(string line, char separator)
    {
        string[] cells = Csv.Split(line, separator);
        int statusAt = Array.FindLastIndex(cells, Statuses.ContainsKey);
        if (statusAt < 0)
        {
            return ParseHeader(cells, separator);
        }

        StreamFormat format = FormatOf(line);
        int[] positions = _positions[format];
        int extra = statusAt - positions[^1];
        if (positions.Min() + extra < 0 || positions.Max() + extra >= cells.Length
            || (extra > 0 && !AreExtraCellsPrefix(line, cellWithDecimals: cells[positions[^3] + extra])))
        {
            return new StreamLine.Damaged($"its {cells.Length} cells do not match the columns");
        }

        string[] wanted = Array.ConvertAll(positions, position => cells[position + extra]);
        wanted[0] = LinePrefix.Time(wanted[0], spaceMayGroup: separator != ',' || line.EndsWith('"'));
        Array.ForEach(wanted, _numbers[separator].Learn);
        var row = new RowCells(format, wanted, Statuses[wanted[^1]], _numbers[separator]);
        ISample sample = format.Read(row);
        return row.Problem is null ? new StreamLine.Row(sample, separator) : new StreamLine.Damaged(row.Problem);
    }

    // The header may have gone by before anyone listened, or have been lost to noise.
    private StreamFormat FormatOf(string row) =>
        _hasRearrangedColumns || _format.Shape.IsMatch(row) ? _format : StreamFormat.All.FirstOrDefault(format => format.Shape.IsMatch(row)) ?? _format;

    // They also come from two rows on one line, and from decimal commas between commas, which leave no cell its decimals.
    private static bool AreExtraCellsPrefix(string line, string cellWithDecimals) =>
        (cellWithDecimals == "" || !cellWithDecimals.All(char.IsAsciiDigit)) && LinePrefix.RowsIn(line) <= 1;

    private static StreamLine? ParseHeader(string[] cells, char separator)
    {
        string[] headings = Array.ConvertAll(cells, cell => string.Concat(Csv.Words(cell)));
        StreamLine.Header nearest = StreamFormat.All
            .Select(format => new StreamLine.Header(format, Array.ConvertAll(format.Columns, name => IndexOfColumn(headings, name)), separator))
            .MaxBy(header => (!header.Positions.Contains(-1), header.Positions.Count(position => position >= 0)))!;
        if (nearest.Positions.All(position => position < 0))
        {
            return null;
        }

        return Array.IndexOf(nearest.Positions, -1) is >= 0 and int missing
            ? new StreamLine.Damaged($"the header has no column {nearest.Format.Columns[missing]}")
            : nearest;
    }
}
