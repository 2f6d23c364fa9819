using System.Text.RegularExpressions;

namespace Mlx90393.Simulation.Trials;

/// <summary>A row of the stream, in its own units. Unlike the tool's reader, this one forgives nothing.</summary>
public sealed partial record Row(long Time, double? Angle, long Turns, double? Rpm, double? Field, int? Gain, string Status)
{
    public const string Header = "time_ms,angle_deg,turns,rpm,field_mt,gain,status";

    public double? Position => (360.0 * Turns) + Angle;

    /// <summary>From the row's instant until its last byte has left the UART, in milliseconds.</summary>
    public double Latency { get; init; }

    public static Row Parse(string line)
    {
        if (!Form().IsMatch(line))
        {
            throw new FormatException($"Not a row: '{line}'");
        }

        string[] cells = line.Split(',');
        double? Cell(int index) => cells[index].Length == 0 ? null : double.Parse(cells[index]);
        return new Row(long.Parse(cells[0]), Cell(1), long.Parse(cells[2]), Cell(3), Cell(4), (int?)Cell(5), cells[6]);
    }

    [GeneratedRegex("""
        ^\d+,(
            (\d|[1-9]\d|[12]\d\d|3[0-5]\d)\.\d\d, -?\d+, (?!-0\.0,)-?\d+\.\d, \d+\.\d\d, [0-7], (ok|weak|strong)
          | , -?\d+, , ( \d+\.\d\d,[0-7],nomagnet | ,[0-7],range | ,,fault )
        )$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Form();
}
