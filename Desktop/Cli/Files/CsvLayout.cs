namespace Mlx90393.Cli.Files;

/// <summary>How the rows of one table are written.</summary>
/// <param name="Headings">One for each column that was asked for, in that order, less an optional one that is missing.</param>
/// <param name="Width">The cells in a row, those of other columns included.</param>
internal sealed record CsvLayout(char Separator, CsvHeading[] Headings, int Width)
{
    public NumberReader Numbers { get; } = new(Separator);

    /// <summary>All cells of the header, if there is one.</summary>
    public string[] Header { get; init; } = [];

    /// <summary>Just these columns, in their order and their own units.</summary>
    public static CsvLayout Plain(char separator, CsvColumn[] columns) =>
        new(separator, [.. columns.Select((column, position) => new CsvHeading(column.Heading, position))], columns.Length);

    /// <summary>A new row, in which other columns stay empty.</summary>
    public string Format(params string[] cells)
    {
        var row = new string[Width];
        foreach ((CsvHeading heading, string cell) in Headings.Zip(cells))
        {
            row[heading.Position] = cell;
        }

        return string.Join(Separator, row);
    }
}
