using Mlx90393.Cli.Files;

namespace Mlx90393.Cli.Logs;

/// <summary>The cells of one row in the order of its format, and the first thing found wrong with them.</summary>
internal sealed class RowCells(StreamFormat format, string[] cells, SampleStatus status, NumberReader numbers)
{
    public string? Problem { get; private set; }

    public SampleStatus Status => status;

    public long TimeMs() => Whole(0, 0, 1e15);

    public float FieldMt() => status is SampleStatus.Range or SampleStatus.Fault ? float.NaN : Number(cells.Length - 3, 0, 1000);

    public byte? Gain() => status is SampleStatus.Fault ? null : (byte)Whole(cells.Length - 2, 0, 7);

    /// <summary>A signed number that a row must have if its status promises a reading.</summary>
    public float Reading(int column, double largest) => status.HasReading() ? Number(column, -largest, largest) : Optional(column, largest);

    /// <summary>A signed number, or NaN for an empty cell.</summary>
    public float Optional(int column, double largest) => cells[column] == "" ? float.NaN : Number(column, -largest, largest);

    public float Number(int column, double lowest, double highest) => (float)Read(column, lowest, highest);

    public long Whole(int column, double lowest, double highest)
    {
        double value = Read(column, lowest, highest);
        return (long)(double.IsInteger(value) ? value : Refuse(column, $"{Printable.Quote(cells[column])} is not a whole number"));
    }

    private double Read(int column, double lowest, double highest)
    {
        string cell = cells[column];
        return numbers.Read(cell) is not { } value ? Refuse(column, numbers.Explain(cell))
            : value < lowest || value > highest ? Refuse(column, $"{Printable.Quote(cell)} is not from {lowest} to {highest}")
            : value;
    }

    private double Refuse(int column, string problem)
    {
        Problem ??= $"{format.Columns[column]} {problem}";
        return 0;
    }
}
