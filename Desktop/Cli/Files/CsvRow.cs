using System.Globalization;

namespace Mlx90393.Cli.Files;

/// <summary>One row of a <see cref="CsvTable"/>. Columns are numbered in the order in which they were asked for.</summary>
internal sealed class CsvRow(string path, int line, string[] names, string[] cells, NumberReader numbers)
{
    public int Line => line;

    /// <summary>A finite number, with a decimal point or comma.</summary>
    public double Number(int column) =>
        numbers.Read(cells[column]) ?? throw Error($"{names[column]} {numbers.Explain(cells[column])}.");

    /// <summary>A number from 0 to <paramref name="largest"/> in 0x hex. Without the 0x, "10" could be ten or sixteen.</summary>
    public int Hex(int column, int largest)
    {
        string cell = cells[column];
        return cell.StartsWith("0x", StringComparison.OrdinalIgnoreCase)
            && uint.TryParse(cell.AsSpan(2), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out uint value)
            && value <= largest
            ? (int)value
            : throw Error($"{names[column]} {Printable.Quote(cell)} is not a hex number from 0x0 to 0x{largest:X}, written with its 0x.");
    }

    /// <summary>An error to throw that names this row's file and line.</summary>
    public UserException Error(string problem) => UserException.At(path, line, problem);
}
