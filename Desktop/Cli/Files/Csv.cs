using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace Mlx90393.Cli.Files;

/// <summary>
/// Cuts one line into cells. A quoted cell never spans lines, so that a stray quotation mark in serial noise costs one line only.
/// </summary>
internal static partial class Csv
{
    private static readonly SearchValues<char> Filler = SearchValues.Create(",;|\t\" \u00A0");

    /// <summary>The separators to try. The comma is last because it may also be a decimal mark.</summary>
    public static IReadOnlyList<char> Separators { get; } = [';', '\t', '|', ','];

    /// <summary>The cells, trimmed and without their quotation marks. A space as the separator stands for any run of blanks.</summary>
    public static string[] Split(string line, char separator)
    {
        if (separator == ' ')
        {
            return [.. SpacedCell().Matches(line).Select(cell => cell.Value.Trim('"'))];
        }

        if (!line.Contains('"'))
        {
            return line.Split(separator, StringSplitOptions.TrimEntries);
        }

        var cells = new List<string>();
        var cell = new StringBuilder();
        bool quoted = false;
        foreach (char c in line)
        {
            if (c == '"')
            {
                quoted = !quoted;
            }
            else if (c == separator && !quoted)
            {
                cells.Add(cell.ToString().Trim());
                cell.Clear();
            }
            else
            {
                cell.Append(c);
            }
        }

        cells.Add(cell.ToString().Trim());

        // A spreadsheet that did not know the separator holds each row in one cell, and saves that in quotation marks.
        return cells.Count == 1 ? cells[0].Split(separator, StringSplitOptions.TrimEntries) : [.. cells];
    }

    /// <summary>Whether the line holds nothing but separators, as a spreadsheet's empty row does.</summary>
    public static bool IsBlank(string line) => !line.AsSpan().ContainsAnyExcept(Filler);

    /// <summary>What follows the '#' of a comment, or null. A row that starts with a spreadsheet's #N/A or #REF! is no comment.</summary>
    public static string? Comment(string line) =>
        line.AsSpan().TrimStart(" \t\"") is ['#', .. var text] && !SpreadsheetError().IsMatch(text) ? text.Trim().ToString() : null;

    /// <summary>
    /// The words of a heading, in lower case and without punctuation: "Time (ms)" and "time_ms" give the same.
    /// The mark of a character that got lost counts as a letter, or what is left of µT would pass for T.
    /// </summary>
    public static string[] Words(string heading) => string
        .Concat(heading.Select(c => c is 'µ' or 'μ' ? 'u' : char.IsLetterOrDigit(c) || c is '?' or > '~' and not '\u00A0' ? char.ToLowerInvariant(c) : ' '))
        .Split(' ', StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex("""^(#+|[¡¿]?\p{Lu}[\p{Lu}/0.]+[!?]?)"? *[,;|\t]""")]
    private static partial Regex SpreadsheetError();

    // A unit in brackets belongs to the name before it, as in "Bx (mT)".
    [GeneratedRegex("""("[^"]*"|\S+)(\s+[(\[]\S*)?""")]
    private static partial Regex SpacedCell();
}
