using System.Globalization;

namespace Mlx90393.Cli.Files;

/// <summary>One row of a <see cref="CsvTable"/>. Columns are numbered in the order in which they were asked for.</summary>
internal sealed class CsvRow(string path, int line, CsvLayout layout, string[] cells)
{
    public int Line => line;

    /// <summary>Whether the table has this optional column, and this row something in it.</summary>
    public bool Has(int column) => column < cells.Length && cells[column] != "";

    /// <summary>A finite number, with a decimal point or comma, converted to the column's own unit.</summary>
    public double Number(int column) => layout.Headings[column].Scale
        * (layout.Numbers.Read(cells[column]) ?? throw Error($"{layout.Headings[column].Text} {layout.Numbers.Explain(cells[column])}."));

    /// <summary>A number from 0 to <paramref name="largest"/> in 0x hex. Without the 0x, "10" could be ten or sixteen.</summary>
    public int Hex(int column, int largest)
    {
        string cell = cells[column];
        return cell.StartsWith("0x", StringComparison.OrdinalIgnoreCase)
            && uint.TryParse(cell.AsSpan(2), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out uint value)
            && value <= largest
            ? (int)value
            : throw Error($"{layout.Headings[column].Text} {Printable.Quote(cell)} is not a hex number from 0x0 to 0x{largest:X}, written with its 0x.");
    }

    /// <summary>This row's <paramref name="text"/> with one cell replaced, and every other character as it was.</summary>
    public string Replace(string text, int column, string cell)
    {
        string old = cells[column];
        return Enumerable.Range(0, text.Length)
            .Where(at => text.AsSpan(at).StartsWith(old))
            .Select(at => text[..at] + cell + text[(at + old.Length)..])
            .First(edited => Csv.Split(edited, layout.Separator)[layout.Headings[column].Position].Contains(cell, StringComparison.Ordinal));
    }

    /// <summary>An error to throw that names this row's file and line.</summary>
    public UserException Error(string problem) => UserException.At(path, line, problem);
}
