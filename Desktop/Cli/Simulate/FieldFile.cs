using Mlx90393.Cli.Files;
using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;

namespace Mlx90393.Cli.Simulate;

/// <summary>Reads the file of <c>--field</c>.</summary>
internal static class FieldFile
{
    private const int MostRows = 10_000_000;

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
    ];

    /// <param name="runSeconds">How long the run lasts.</param>
    /// <param name="warn">Told of what the file leaves open, and of a file that the run never reaches.</param>
    public static RecordedField Read(string path, double runSeconds, Action<string> warn)
    {
        List<long> times = [];
        List<double> x = [], y = [], z = [];
        var table = new CsvTable(path, Columns);
        foreach (CsvRow row in table.Rows())
        {
            long time = Microseconds.FromMilliseconds(Number(row, 0));
            if (times.Count > 0 && time < times[^1])
            {
                throw row.Error($"time_ms goes back from {times[^1] / 1000.0} to {time / 1000.0}. Sort the rows by time.");
            }

            if (times.Count == MostRows)
            {
                throw row.Error($"there are more than {MostRows:N0} rows. Values between rows are interpolated, so fewer may do.");
            }

            times.Add(time);
            x.Add(Number(row, 1));
            y.Add(Number(row, 2));
            z.Add(Number(row, 3));
        }

        if (times.Count == 0)
        {
            throw new UserException($"{path} has a header but no rows.");
        }

        string[] assumed = [.. table.Layout!.Headings.Zip(Columns).Where(pair => pair.First.LacksUnit).Select(pair => $"{pair.First.Text} as {pair.Second.Heading}")];
        if (assumed.Length > 0)
        {
            warn($"{path} leaves out units. Reading {string.Join(", ", assumed)}. For other units, write headings such as time_s and bx_mt.");
        }

        if (times.Count > 1 && times[0] > Microseconds.FromSeconds(runSeconds))
        {
            warn($"{path} starts at {times[0] / 1e6} s, after the end of the run, so only its first row is used. Times count from power-on.");
        }

        return new RecordedField([.. times], [.. x], [.. y], [.. z]);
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
}
