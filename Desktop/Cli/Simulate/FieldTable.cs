using Mlx90393.Cli.Files;
using Mlx90393.Simulation;

namespace Mlx90393.Cli.Simulate;

/// <summary>Reads a <c>--field</c> file that is a table from any source.</summary>
internal sealed class FieldTable(string path)
{
    private const int Time = 0, X = 1, Y = 2, Z = 3, Temperature = 4;

    // Far beyond any real time or field, and far below where arithmetic would overflow.
    private const double LargestNumber = 1e12;

    private static readonly CsvColumn[] Columns =
    [
        new(
            "time_ms",
            ["time", "timestamp", "elapsed", "elapsedtime", "t", ""],
            ("ms", 1), ("msec", 1), ("millis", 1), ("milliseconds", 1), ("s", 1e3), ("sec", 1e3), ("seconds", 1e3),
            ("us", 1e-3), ("micros", 1e-3), ("microseconds", 1e-3), ("ns", 1e-6)),
        Axis('x'),
        Axis('y'),
        Axis('z'),
        new("temp_c", ["temp", "temperature"], ("c", 1), ("°c", 1), ("degc", 1), ("celsius", 1)) { IsOptional = true },
    ];

    private readonly CsvTable _table = new(path, Columns);

    public bool IsHeader(TextLine line) => _table.IsHeader(line);

    /// <param name="warn">Told of what the file leaves open.</param>
    public FieldRecording Read(IEnumerable<TextLine> lines, Action<string> warn)
    {
        var recording = new FieldRecording(path);
        foreach (CsvRow row in _table.Rows(lines))
        {
            long time = Microseconds.FromMilliseconds(Number(row, Time));
            if (recording.Times is [.., long last] && time < last)
            {
                throw row.Error($"time_ms goes back from {last / 1000.0} to {time / 1000.0}. Sort the rows by time.");
            }

            recording.Add(time, new Vector(Number(row, X), Number(row, Y), Number(row, Z)), row.Has(Temperature) ? Celsius(row) : null);
        }

        if (recording.Times.Count == 0)
        {
            throw new UserException($"{path} has a header but no rows.");
        }

        WarnOfUnits(_table.Layout!, warn);
        return recording;
    }

    private static CsvColumn Axis(char axis) => new(
        $"b{axis}_ut",
        [$"b{axis}", $"magneticfield{axis}", $"magnetic{axis}", $"magnetometer{axis}", $"field{axis}", $"mag{axis}", $"{axis}mag", $"m{axis}", $"{axis}"],
        ("ut", 1), ("microtesla", 1), ("mt", 1e3), ("millitesla", 1e3), ("t", 1e6), ("tesla", 1e6), ("nt", 1e-3),
        ("g", 100), ("gauss", 100), ("mg", 0.1), ("mgauss", 0.1));

    private static double Number(CsvRow row, int column)
    {
        double value = row.Number(column);
        return Math.Abs(value) <= LargestNumber ? value : throw row.Error($"{Columns[column].Heading} is {value}, beyond the limit of {LargestNumber:0e0}.");
    }

    private static double Celsius(CsvRow row)
    {
        double value = row.Number(Temperature);
        return value is >= FieldRecording.LeastCelsius and <= FieldRecording.MostCelsius
            ? value
            : throw row.Error($"temp_c is {value}, and must be from {FieldRecording.LeastCelsius} to {FieldRecording.MostCelsius}.");
    }

    private void WarnOfUnits(CsvLayout layout, Action<string> warn)
    {
        string[] assumed = [.. layout.Headings.Zip(Columns).Where(pair => pair.First.LacksUnit).Select(pair => $"{pair.First.Text} as {pair.Second.Heading}")];
        if (assumed.Length > 0)
        {
            warn($"{path} leaves out units. Reading {string.Join(", ", assumed)}. For other units, write headings such as time_s and bx_mt.");
        }

        // Loggers also write Fahrenheit or the chip's raw word, so no unit is assumed here.
        if (layout.Headings.Length == Temperature && Array.Find(layout.Header, cell => cell.Contains("temp", StringComparison.OrdinalIgnoreCase)) is { } unused)
        {
            warn($"{path} has a column {Printable.Quote(unused)}, which is not used. If it is the chip's temperature in °C, name it temp_c.");
        }
    }
}
