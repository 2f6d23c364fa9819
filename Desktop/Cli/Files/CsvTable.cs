namespace Mlx90393.Cli.Files;

/// <summary>
/// Reads a table of numbers in which every row counts. Titles above it, blank rows and # comments are passed over, and any other
/// line that is not a row is an error. With a header the columns may be in any order and among others; without, they are as asked for.
/// </summary>
internal sealed class CsvTable(string path, params CsvColumn[] columns)
{
    /// <summary>That of the row read last, or of the header if no row followed it.</summary>
    public CsvLayout? Layout { get; private set; }

    private string Expected => string.Join(',', columns.Select(column => column.Heading));

    /// <summary>There may be none, but a file with neither header nor rows is an error.</summary>
    public IEnumerable<CsvRow> Rows()
    {
        // What looks like a header may yet prove to be a title, if a true header follows.
        UserException? unknownHeader = null;
        Layout = null;
        foreach (TextLine line in TextFile.ReadLines(path).Where(line => !Csv.IsBlank(line.Text)))
        {
            if (Csv.Comment(line.Text) is { } comment)
            {
                // NumPy writes its header as a comment.
                Layout ??= HeaderOf(line with { Text = comment });
                unknownHeader ??= Layout is null && IsListOfNames(comment) ? Unknown(line with { Text = comment }) : null;
            }
            else if (HeaderOf(line) is { } header)
            {
                Layout = header;
            }
            else if (Layout is not null)
            {
                yield return RowOf(line, Layout);
            }
            else if (FirstRowOf(line) is { } plain)
            {
                Layout = unknownHeader is null ? plain : throw unknownHeader;
                yield return RowOf(line, plain);
            }
            else
            {
                unknownHeader = Unknown(line) ?? unknownHeader;
            }
        }

        if (Layout is null)
        {
            throw unknownHeader ?? new UserException($"{path} has no header \"{Expected}\" and no rows of numbers.");
        }
    }

    private CsvLayout? HeaderOf(TextLine line)
    {
        if (StartsLikeNumber(line.Text))
        {
            return null;
        }

        foreach (char separator in Csv.Separators)
        {
            string[] cells = Csv.Split(line.Text, separator);
            List<CsvHeading>[] found = Array.ConvertAll(columns, column => column.Find(cells));
            if (found.All(headings => headings.Count > 0))
            {
                return Array.FindIndex(found, headings => headings.Count > 1) is >= 0 and int tie
                    ? throw UserException.At(path, line.Number, $"the header has more than one column {columns[tie].Heading}. Expected {Expected}.")
                    : new CsvLayout(separator, Array.ConvertAll(found, headings => headings[0]), cells.Length);
            }
        }

        return null;
    }

    /// <summary>The error for a line that names some of the columns, or has a cell for each. Null for a mere title.</summary>
    private UserException? Unknown(TextLine line)
    {
        foreach (char separator in Csv.Separators.Append(' '))
        {
            string[] cells = [.. Csv.Split(line.Text, separator).Where(cell => cell != "")];
            CsvColumn[] missing = Array.FindAll(columns, column => column.Find(cells).Count == 0);
            int known = columns.Length - missing.Length;
            if (separator == ' ' ? known * 2 > columns.Length : cells.Length >= columns.Length || (cells.Length > 1 && known > 0))
            {
                string problem = missing is [var first, ..] ? $"has no column {first.Heading}" : "has only spaces between its columns";
                return UserException.At(path, line.Number, $"the header {problem}. Expected {Expected}, not {Printable.Quote(line.Text)}.");
            }
        }

        return null;
    }

    // Unlike a remark or a row that was commented out: a name for each column, of one word and perhaps a unit.
    private bool IsListOfNames(string comment) => Csv.Separators.Append(' ').Any(separator =>
        Csv.Split(comment, separator) is var cells && cells.Length >= columns.Length
        && cells.All(cell => !StartsLikeNumber(cell) && !cell.Split('(', '[')[0].Trim().AsSpan().ContainsAny(" ,;")));

    // A line in which half the cells start like numbers is a row, even a faulty one: to pass over it as a title would lose it.
    private CsvLayout? FirstRowOf(TextLine line) => Csv.Separators
        .Where(separator => Csv.Split(line.Text, separator) is { Length: > 1 } cells
            && cells.Count(StartsLikeNumber) * 2 >= Math.Max(columns.Length, cells.Count(cell => cell != "")))
        .Select(separator => CsvLayout.Plain(separator, columns))
        .FirstOrDefault();

    private static bool StartsLikeNumber(string cell) => cell.AsSpan().TrimStart("-+.\u2212\" ") is [>= '0' and <= '9', ..];

    private CsvRow RowOf(TextLine line, CsvLayout layout)
    {
        if (line.IsOverlong)
        {
            throw UserException.At(path, line.Number, $"the line has {LineSplitter.LongestLine} characters or more.");
        }

        string[] cells = Csv.Split(line.Text, layout.Separator);
        if (layout.Headings.Any(heading => heading.Position >= cells.Length) || cells.Skip(layout.Width).Any(cell => cell != ""))
        {
            throw UserException.At(path, line.Number, $"expected {layout.Width} cells but found {cells.Length} in {Printable.Quote(line.Text)}.");
        }

        string[] wanted = Array.ConvertAll(layout.Headings, heading => cells[heading.Position]);
        Array.ForEach(wanted, layout.Numbers.Learn);
        return new CsvRow(path, line.Number, layout, wanted);
    }
}
