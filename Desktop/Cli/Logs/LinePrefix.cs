using System.Text.RegularExpressions;
using Mlx90393.Cli.Files;

namespace Mlx90393.Cli.Logs;

/// <summary>
/// Finds the firmware's text behind whatever a terminal program put before it. No form of timestamp is known here:
/// a row is found from its end, and a message by its "# ".
/// </summary>
internal static partial class LinePrefix
{
    public static string WithoutColours(string line) => line.Contains('\e') ? EscapeCode().Replace(line, "") : line;

    /// <summary>Whether the line starts with a counter such as "#12 ", which is no comment.</summary>
    public static bool IsCounted(string line) => line is ['#', ..] && Counter().IsMatch(line);

    /// <summary>The message behind a prefix, or null.</summary>
    public static string? Message(string line) =>
        line.LastIndexOf("# ", StringComparison.Ordinal) is >= 0 and int at && RowsIn(line[..at]) == 0 ? line[(at + 2)..].Trim() : null;

    /// <summary>The digits that end the first cell of a row. A number in any form is left whole, and so is one that noise has hit.</summary>
    /// <param name="spaceMayGroup">Whether a spreadsheet may have written the cell, and "1 250" is therefore one number.</param>
    public static string Time(string cell, bool spaceMayGroup)
    {
        int start = cell.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1;
        return start == 0 || start == cell.Length || HitByNoise().IsMatch(cell) || ((spaceMayGroup || cell[start - 1] != ' ') && NumberReader.IsNumber(cell))
            ? cell
            : cell[start..];
    }

    /// <summary>How many rows start in the text. A row that lost its line ending is damage, and not the prefix of the next.</summary>
    public static int RowsIn(string text) => Math.Max(RowStart().Count(text), RowEnd().Count(text));

    /// <summary>How many characters come before the firmware's own, in a line whose cells are parted by commas.</summary>
    public static int Length(string line, StreamLine parsed)
    {
        if (parsed is not StreamLine.Row row)
        {
            return Math.Max(0, line.LastIndexOf(parsed is StreamLine.Header ? "time_ms" : "# ", StringComparison.Ordinal));
        }

        ReadOnlySpan<char> upToTime = line;
        for (int column = 1; column < row.Sample.Format.Columns.Length; column++)
        {
            upToTime = upToTime[..upToTime.LastIndexOf(',')];
        }

        return upToTime.LastIndexOfAnyExceptInRange('0', '9') + 1;
    }

    [GeneratedRegex(@"\e\[[0-9;?]*[A-Za-z]")]
    private static partial Regex EscapeCode();

    [GeneratedRegex(@"^#[0-9]+[\s:]")]
    private static partial Regex Counter();

    [GeneratedRegex(@"^[0-9]+[?A-Za-z\0-\b\x7F-\xFF\uFFFD][0-9]+$")]
    private static partial Regex HitByNoise();

    [GeneratedRegex(@"[0-9],([0-9]+\.[0-9]{2},-?[0-9]+,-?[0-9]+\.[0-9],|,-?[0-9]+,,)")]
    private static partial Regex RowStart();

    [GeneratedRegex(@"\.[0-9]+,[0-7],[a-z]{2}")]
    private static partial Regex RowEnd();
}
