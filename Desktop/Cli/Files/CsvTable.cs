namespace Mlx90393.Cli.Files;

/// <summary>
/// Reads a table of numbers in which every row counts. Titles above it, blank rows and # comments are passed over, and any other
/// line that is not a row is an error. With a header the columns may be in any order and among others; without, they are as asked for.
/// </summary>
internal static class CsvTable
{
    /// <summary>The rows under the header. There may be none, but a file with neither header nor rows is an error.</summary>
    public static IEnumerable<CsvRow> Read(string path, params string[] columns)
    {
        Layout? layout = null;
        foreach (TextLine line in TextFile.ReadLines(path).Where(line => !Csv.IsBlank(line.Text)))
        {
            if (Csv.Comment(line.Text) is { } comment)
            {
                // NumPy writes its header as a comment.
                layout ??= HeaderOf(path, line with { Text = comment }, columns, mustBeWhole: true);
                continue;
            }

            if (HeaderOf(path, line, columns, mustBeWhole: false) is { } header)
            {
                layout = header;
                continue;
            }

            layout ??= FirstRowOf(line, columns);
            if (layout is not null)
            {
                yield return RowOf(path, line, columns, layout);
            }
        }

        if (layout is null)
        {
            throw new UserException($"{path} has no header \"{string.Join(',', columns)}\" and no rows of numbers.");
        }
    }

    private static Layout? HeaderOf(string path, TextLine line, string[] columns, bool mustBeWhole)
    {
        if (line.Text is [>= '0' and <= '9', ..])
        {
            return null;
        }

        foreach (char separator in Csv.Separators)
        {
            string[] cells = Csv.Split(line.Text, separator);
            int[] positions = [.. columns.Select(name => Csv.IndexOfColumn(cells, name))];
            if (cells.Length < 2 || positions.All(position => position < 0) || (mustBeWhole && positions.Contains(-1)))
            {
                continue;
            }

            foreach (string name in columns)
            {
                int count = cells.Count(cell => Csv.IsColumn(cell, name));
                if (count != 1)
                {
                    throw UserException.At(
                        path, line.Number, $"the header has {(count == 0 ? "no" : "more than one")} column {name}. Expected {string.Join(',', columns)}.");
                }
            }

            return new Layout(separator, positions, cells.Length);
        }

        return null;
    }

    // A line in which half the cells start like numbers is a row, even a faulty one: to pass over it as a title would lose it.
    private static Layout? FirstRowOf(TextLine line, string[] columns) => Csv.Separators
        .Where(separator => Csv.Split(line.Text, separator) is { Length: > 1 } cells
            && cells.Count(StartsLikeNumber) * 2 >= Math.Max(columns.Length, cells.Count(cell => cell != "")))
        .Select(separator => new Layout(separator, [.. Enumerable.Range(0, columns.Length)], columns.Length))
        .FirstOrDefault();

    private static bool StartsLikeNumber(string cell) => cell.TrimStart('-', '+', '.', '\u2212') is [>= '0' and <= '9', ..];

    private static CsvRow RowOf(string path, TextLine line, string[] columns, Layout layout)
    {
        if (line.IsOverlong)
        {
            throw UserException.At(path, line.Number, $"the line has {LineSplitter.LongestLine} characters or more.");
        }

        string[] cells = Csv.Split(line.Text, layout.Separator);
        if (cells.Length <= layout.Positions.Max() || cells.Skip(layout.Width).Any(cell => cell != ""))
        {
            throw UserException.At(path, line.Number, $"expected {layout.Width} cells but found {cells.Length} in {Printable.Quote(line.Text)}.");
        }

        string[] wanted = Array.ConvertAll(layout.Positions, position => cells[position]);
        Array.ForEach(wanted, layout.Numbers.Learn);
        return new CsvRow(path, line.Number, columns, wanted, layout.Numbers);
    }

    private sealed record Layout(char Separator, int[] Positions, int Width)
    {
        public NumberReader Numbers { get; } = new(Separator);
    }
}
