using Mlx90393.Cli.Files;

namespace Mlx90393.Cli.Logs;

/// <summary>
/// Tells the lines of one stream apart, as the firmware sent them or as a terminal or a spreadsheet saved them.
/// Cells are counted from the status, so that a timestamp or row number before them does no harm.
/// </summary>
internal sealed class StreamParser
{
    private static readonly string[] Columns = ["time_ms", "angle_deg", "turns", "rpm", "field_mt", "gain", "status"];

    private static readonly Dictionary<string, SampleStatus> Statuses =
        Enum.GetValues<SampleStatus>().ToDictionary(status => status.Name(), StringComparer.OrdinalIgnoreCase);

    private readonly Dictionary<char, NumberReader> _numbers = Csv.Separators.ToDictionary(c => c, c => new NumberReader(c));

    // Where each of the columns is. Until a header says otherwise, there is room for one cell before the row.
    private int[] _positions = [1, 2, 3, 4, 5, 6, 7];

    private enum Column { Time, Angle, Turns, Rpm, Field, Gain, Status }

    public StreamLine Parse(string line)
    {
        line = LinePrefix.WithoutColours(line);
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
        return exact >= 0 || name != Columns[0] ? exact : Array.FindLastIndex(headings, heading => heading.EndsWith(letters, StringComparison.Ordinal));
    }

    private StreamLine? ParseCells(string line, char separator)
    {
        string[] cells = Csv.Split(line, separator);
        int statusAt = Array.FindLastIndex(cells, Statuses.ContainsKey);
        if (statusAt < 0)
        {
            return ParseHeader(cells);
        }

        int extra = statusAt - _positions[(int)Column.Status];
        if (_positions.Min() + extra < 0 || _positions.Max() + extra >= cells.Length
            || (extra > 0 && !AreExtraCellsPrefix(line, fieldCell: cells[_positions[(int)Column.Field] + extra])))
        {
            return new StreamLine.Damaged($"its {cells.Length} cells do not match the columns");
        }

        string[] wanted = Array.ConvertAll(_positions, position => cells[position + extra]);
        wanted[(int)Column.Time] = LinePrefix.Time(wanted[(int)Column.Time], spaceMayGroup: separator != ',' || line.EndsWith('"'));
        var row = new RowCells(wanted, _numbers[separator]);
        Sample sample = row.ToSample();
        return row.Problem is null ? new StreamLine.Row(sample) : new StreamLine.Damaged(row.Problem);
    }

    // They also come from two rows on one line, and from decimal commas between commas, which leave the field without decimals.
    private static bool AreExtraCellsPrefix(string line, string fieldCell) =>
        (fieldCell == "" || !fieldCell.All(char.IsAsciiDigit)) && LinePrefix.RowsIn(line) <= 1;

    private StreamLine? ParseHeader(string[] cells)
    {
        string[] headings = Array.ConvertAll(cells, cell => string.Concat(Csv.Words(cell)));
        int[] positions = Array.ConvertAll(Columns, name => IndexOfColumn(headings, name));
        if (positions.All(position => position < 0))
        {
            return null;
        }

        if (Array.IndexOf(positions, -1) is >= 0 and int missing)
        {
            return new StreamLine.Damaged($"the header has no column {Columns[missing]}");
        }

        _positions = positions;
        return new StreamLine.Header();
    }

    /// <summary>The cells of one row in the stream's order, and the first thing found wrong with them.</summary>
    private sealed class RowCells(string[] cells, NumberReader numbers)
    {
        public string? Problem { get; private set; }

        public Sample ToSample()
        {
            Array.ForEach(cells, numbers.Learn);
            SampleStatus status = Statuses[cells[(int)Column.Status]];
            return new Sample(
                (long)Whole(Column.Time, 0, 1e15),
                status.HasAngle() ? (float)Number(Column.Angle, 0, 360) : float.NaN,
                (int)Whole(Column.Turns, int.MinValue, int.MaxValue),
                status.HasAngle() ? (float)Number(Column.Rpm, -1e6, 1e6) : float.NaN,
                status is SampleStatus.Range or SampleStatus.Fault ? float.NaN : (float)Number(Column.Field, 0, 1000),
                status is SampleStatus.Fault ? null : (byte)Whole(Column.Gain, 0, 7),
                status);
        }

        private double Whole(Column column, double lowest, double highest)
        {
            double value = Number(column, lowest, highest);
            return double.IsInteger(value) ? value : Refuse(column, $"{Printable.Quote(cells[(int)column])} is not a whole number");
        }

        private double Number(Column column, double lowest, double highest)
        {
            string cell = cells[(int)column];
            return numbers.Read(cell) is not { } value ? Refuse(column, numbers.Explain(cell))
                : value < lowest || value > highest ? Refuse(column, $"{Printable.Quote(cell)} is not from {lowest} to {highest}")
                : value;
        }

        private double Refuse(Column column, string problem)
        {
            Problem ??= $"{Columns[(int)column]} {problem}";
            return 0;
        }
    }
}
