using System.Globalization;
using System.Text.RegularExpressions;

namespace Mlx90393.Cli.Files;

/// <summary>
/// Reads the numbers of one file, with decimal points or decimal commas. It learns which from the numbers that leave no doubt,
/// and so knows whether "1,250" is a little over one or over a thousand.
/// </summary>
internal sealed partial class NumberReader(char separator)
{
    private readonly char _usualMark = separator == ';' ? ',' : '.';
    private char? _mark;

    /// <summary>Whether the cell is a number with either decimal mark.</summary>
    public static bool IsNumber(string cell) => (Parse(cell, '.') ?? Parse(cell, ',')) is not null;

    /// <summary>Looks for the decimal mark in a cell. Call it for every number of a row before reading the first.</summary>
    public void Learn(string cell)
    {
        if (_mark is null && cell.AsSpan().LastIndexOfAny('.', ',') is >= 0 and int last
            && !Ambiguous().IsMatch(cell) && Parse(cell, cell[last]) is not null)
        {
            _mark = cell[last];
        }
    }

    /// <summary>The cell's finite value, or null, in which case <see cref="Explain"/> says why.</summary>
    public double? Read(string cell)
    {
        if (_mark is null && Ambiguous().IsMatch(cell))
        {
            if (!cell.Contains(_usualMark))
            {
                return null;
            }

            _mark = _usualMark;
        }

        return Parse(cell, _mark ?? _usualMark);
    }

    /// <summary>Why <see cref="Read"/> returned null, worded to follow the column's name.</summary>
    public string Explain(string cell) => cell switch
    {
        "" => "is empty",
        _ when Ambiguous().IsMatch(cell) =>
            $"{Printable.Quote(cell)} could have decimals or thousands; save the file with decimal points, commas between cells and no thousands separators",
        _ when IsNumber(cell) =>
            $"{Printable.Quote(cell)} does not have the decimal mark of the numbers before it, '{_mark ?? _usualMark}'",
        _ => $"{Printable.Quote(cell)} is not a number",
    };

    private static double? Parse(string cell, char mark)
    {
        if (mark == '.' && ParsePlain(cell) is { } plain)
        {
            return plain;
        }

        cell = cell.Replace('\u2212', '-');
        if (Grouped().Match(cell) is { Success: true } match && match.Groups["by"].Value[0] != mark)
        {
            cell = cell.Replace(match.Groups["by"].Value, "");
        }

        return mark == ',' && cell.Contains('.') ? null : ParsePlain(cell.Replace(mark, '.'));
    }

    private static double? ParsePlain(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Ambiguous();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?<by>[.,'\u2019 \u00A0\u202F])[0-9]{3}(\k<by>[0-9]{3})*((?!\k<by>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();
}
