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
        line = TerminalMarks.Remove(line);
        if (Csv.Comment(line) is { } message)
        {
            return new StreamLine.Message(message);
        }

        foreach (char separator in Csv.Separators)
        {
            if (line.Contains(separator) && ParseCells(Csv.Split(line, separator), _numbers[separator]) is { } parsed)
            {
                return parsed;
            }
        }

        return new StreamLine.Other();
    }

    private StreamLine? ParseCells(string[] cells, NumberReader numbers)
    {
        int statusAt = Array.FindLastIndex(cells, Statuses.ContainsKey);
        if (statusAt < 0)
        {
            return ParseHeader(cells);
        }

        int shift = _positions[(int)Column.Status] - statusAt;
        if (shift < 0 || _positions.Min() < shift || _positions.Max() - shift >= cells.Length)
        {
            return new StreamLine.Damaged($"its {cells.Length} cells do not match the columns");
        }

        var row = new RowCells(Array.ConvertAll(_positions, position => cells[position - shift]), numbers);
        Sample sample = row.ToSample();
        return row.Problem is null ? new StreamLine.Row(sample) : new StreamLine.Damaged(row.Problem);
    }

    private StreamLine? ParseHeader(string[] cells)
    {
        int[] positions = Array.ConvertAll(Columns, name => Csv.IndexOfColumn(cells, name));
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
