namespace Mlx90393.Cli.Files;

/// <summary>
/// Reads a table of numbers in which every row counts. Titles above it, blank rows and # comments are passed over, and any other
/// line that is not a row is an error. With a header the columns may be in any order and among others; without, they are as asked for.
/// </summary>
internal sealed class CsvTable(string path, params CsvColumn[] columns)
{
    // Spaces come last, because they also pad the cells between other separators.
    private static readonly char[] Separators = [.. Csv.Separators, ' '];

    private readonly CsvColumn[] _required = Array.FindAll(columns, column => !column.IsOptional);

    /// <summary>That of the row read last, or of the header if no row followed it.</summary>
    public CsvLayout? Layout { get; private set; }

    private string Expected => string.Join(',', _required.Select(column => column.Heading));

    public bool IsHeader(TextLine line) => HeaderOf(line) is not null;

    /// <summary>There may be none, but a file with neither header nor rows is an error.</summary>
    public IEnumerable<CsvRow> Rows() => Rows(TextFile.ReadLines(path));

    /// <summary>The same from the lines of a file that is already being read.</summary>
    public IEnumerable<CsvRow> Rows(IEnumerable<TextLine> lines)
    {
        // What looks like a header may yet prove to be a title, if a true header follows.
        UserException? unknownHeader = null;
        Layout = null;
        foreach (TextLine line in lines.Where(line => !Csv.IsBlank(line.Text)))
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
                RefuseMissingColumn(line, plain);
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

        // Words with commas between them are a remark, and no header that is parted by spaces.
        foreach (char separator in line.Text.AsSpan().ContainsAny(",;|") ? Csv.Separators : Separators)
        {
            string[] cells = Csv.Split(line.Text, separator);
            List<CsvHeading>[] found = Array.ConvertAll(columns, column => column.Find(cells));
            if (found.Take(_required.Length).All(headings => headings.Count > 0))
            {
                return Array.FindIndex(found, headings => headings.Count > 1) is >= 0 and int tie
                    ? throw UserException.At(path, line.Number, $"the header has more than one column {columns[tie].Heading}. Expected {Expected}.")
                    : new CsvLayout(separator, [.. found.SelectMany(headings => headings)], cells.Length) { Header = cells };
            }
        }

        return null;
    }

    /// <summary>The error for a line that names some of the columns, or has a cell for each. Null for a mere title.</summary>
    private UserException? Unknown(TextLine line)
    {
        foreach (char separator in Separators)
        {
            string[] cells = [.. Csv.Split(line.Text, separator).Where(cell => cell != "")];
            CsvColumn[] missing = Array.FindAll(_required, column => column.Find(cells).Count == 0);
            int known = _required.Length - missing.Length;
            if (separator == ' ' ? known * 2 > _required.Length : cells.Length >= _required.Length || (cells.Length > 1 && known > 0))
            {
                string problem = missing is [var first, ..] ? $"has no column {first.Heading}" : "has more than one kind of separator";
                return UserException.At(path, line.Number, $"the header {problem}. Expected {Expected}, not {Printable.Quote(line.Text)}.");
            }
        }

        return null;
    }

    // Unlike a remark or a row that was commented out: a name for each column, of one word and perhaps a unit.
    private bool IsListOfNames(string comment) => Separators.Any(separator =>
        Csv.Split(comment, separator) is var cells && cells.Length >= _required.Length
        && cells.All(cell => !StartsLikeNumber(cell) && !cell.Split('(', '[')[0].Trim().AsSpan().ContainsAny(" ,;")));

    // A line in which half the cells start like numbers is a row, even a faulty one: to pass over it as a title would lose it.
    private CsvLayout? FirstRowOf(TextLine line) => Separators
        .Where(separator => LooksLikeRow(Csv.Split(line.Text, separator), separator))
        .Select(separator => CsvLayout.Plain(separator, _required))
        .FirstOrDefault();

    // Any title has spaces, and many have a date and a time, so spaces need more proof.
    private bool LooksLikeRow(string[] cells, char separator) => separator == ' '
        ? cells.Count(NumberReader.IsNumber) >= Math.Max(3, cells.Length - 1)
        : cells.Length > 1 && cells.Count(StartsLikeNumber) * 2 >= Math.Max(_required.Length, cells.Count(cell => cell != ""));

    private void RefuseMissingColumn(TextLine firstRow, CsvLayout layout)
    {
        int found = Csv.Split(firstRow.Text, layout.Separator).Length;
        if (found == layout.Width - 1)
        {
            throw UserException.At(
                path, firstRow.Number, $"expected {layout.Width} cells but found {found}. Without a header the columns are {Expected}: is {columns[0].Heading} missing?");
        }
    }

    private static bool StartsLikeNumber(string cell) => cell.AsSpan().TrimStart("-+.\u2212\" ") is [>= '0' and <= '9', ..];

    private CsvRow RowOf(TextLine line, CsvLayout layout)
    {
        if (line.IsOverlong)
        {
            throw UserException.At(path, line.Number, $"the line has {LineSplitter.LongestLine} characters or more.");
        }

        string[] cells = Csv.Split(line.Text, layout.Separator);

        // Between spaces an empty cell cannot be seen, and would shift those after it.
        int needed = layout.Separator == ' ' ? layout.Width : layout.Headings.Take(_required.Length).Max(heading => heading.Position) + 1;
        if (cells.Length < needed || cells.Skip(layout.Width).Any(cell => cell != ""))
        {
            throw UserException.At(path, line.Number, $"expected {layout.Width} cells but found {cells.Length} in {Printable.Quote(line.Text)}.");
        }

        string[] wanted = Array.ConvertAll(layout.Headings, heading => cells.ElementAtOrDefault(heading.Position) ?? "");
        Array.ForEach(wanted, layout.Numbers.Learn);
        return new CsvRow(path, line.Number, layout, wanted);
    }
}
