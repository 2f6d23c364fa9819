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

    private static readonly string[] Columns = ["time_ms", "bx_ut", "by_ut", "bz_ut"];

    public static RecordedField Read(string path)
    {
        List<long> times = [];
        List<double> x = [], y = [], z = [];
        foreach (CsvRow row in CsvTable.Read(path, Columns))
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

        return times.Count > 0 ? new RecordedField([.. times], [.. x], [.. y], [.. z]) : throw new UserException($"{path} has a header but no rows.");
    }

    private static double Number(CsvRow row, int column)
    {
        double value = row.Number(column);
        return Math.Abs(value) <= LargestNumber ? value : throw row.Error($"{Columns[column]} is {value}, beyond the limit of {LargestNumber:0e0}.");
    }
}
