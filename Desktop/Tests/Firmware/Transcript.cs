using System.Text.RegularExpressions;
using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;

namespace Mlx90393.Tests.Firmware;

/// <summary>A run of the firmware in any use, read as a strict host would: each row must have the form of the header before it, and each checksum must be right.</summary>
internal sealed class Transcript
{
    public const string FieldHeader = "time_ms,bx_ut,by_ut,bz_ut,temp_c,gain,status";
    public const string SliderHeader = "time_ms,position_mm,field_mt,gain,status";
    public const string StickHeader = "time_ms,x,y,pressed,field_mt,gain,status";

    // As docs/firmware.md gives them.
    private static readonly Dictionary<string, string> Forms = new()
    {
        [Row.Header] = @"^\d+,(\d+\.\d\d)?,-?\d+,(-?\d+\.\d)?,(\d+\.\d\d)?,[0-7]?,[a-z]+$",
        [FieldHeader] = @"^\d+,((-?\d+\.\d\d,){3}-?\d+\.\d,[0-7],ok|,,,-?\d+\.\d,[0-7],range|,,,,,fault)$",
        [SliderHeader] = @"^\d+,(-?\d+\.\d{3},\d+\.\d\d,[0-7],(ok|beyond)|,\d+\.\d\d,[0-7],(uncalibrated|nomagnet)|,,[0-7],range|,,,fault)$",
        [StickHeader] = @"^\d+,((-?(0\.\d{3}|1\.000),){2}[01],\d+\.\d\d,[0-7],ok|,,,\d+\.\d\d,[0-7],(uncalibrated|nomagnet)|,,,,[0-7],range|,,,,,fault)$",
    };

    public Transcript(SimulationOptions options, Action<Workbench>? prepare = null)
    {
        Run = Recording.Of(options, prepare);
        foreach (string whole in Run.Lines)
        {
            string line = whole is [.., '*', _, _] ? whole[..^3] : whole;
            Assert.True(line == whole || whole == Signed(line), $"Wrong checksum: {whole}");
            Take(line);
        }
    }

    public Recording Run { get; }

    public List<string> Headers { get; } = [];

    public List<string> Messages { get; } = [];

    public List<Cells> Rows { get; } = [];

    public List<string> Replies => Messages.FindAll(message => message.Split(' ')[0] is "ok" or "error");

    /// <summary>The line with its checksum.</summary>
    public static string Signed(string line) => $"{line}*{line.Aggregate(0, (sum, symbol) => sum ^ symbol):X2}";

    public int Said(string text) => Messages.Count(message => message.Contains(text, StringComparison.Ordinal));

    /// <summary>The rows from one time up to another, in milliseconds. There must be some.</summary>
    public List<Cells> Between(long from, long to = long.MaxValue)
    {
        List<Cells> rows = Rows.FindAll(row => row.Time >= from && row.Time < to);
        Assert.NotEmpty(rows);
        return rows;
    }

    public double RowsASecond(long from, long to) => 1000.0 * Between(from, to).Count / (to - from);

    /// <summary>The longest time from one row to the next, in milliseconds.</summary>
    public long LongestGap(long from)
    {
        List<Cells> rows = Between(from);
        return rows.Zip(rows.Skip(1), (earlier, later) => later.Time - earlier.Time).Max();
    }

    /// <summary>Gives another chip this one's NVRAM, as after a power cycle.</summary>
    public void CopyNvramTo(Workbench bench)
    {
        foreach (int address in Enumerable.Range(0, ChipMemory.Words))
        {
            bench.Chip.Memory.Preload(address, Run.Workbench.Chip.Memory.GetNvram(address));
        }
    }

    private void Take(string line)
    {
        if (line.StartsWith("# ", StringComparison.Ordinal))
        {
            Assert.DoesNotContain("# unexpected", line);
            Messages.Add(line[2..]);
        }
        else if (Forms.ContainsKey(line))
        {
            Headers.Add(line);
        }
        else
        {
            Assert.True(Headers.Count > 0 && Regex.IsMatch(line, Forms[Headers[^1]]), $"'{line}' does not follow its header.");
            Assert.DoesNotMatch(@"-0\.0+,", line);
            var row = new Cells(Headers[^1], line);
            Assert.True(Rows.Count == 0 || row.Time >= Rows[^1].Time, $"'{line}' steps back in time.");
            Rows.Add(row);
        }
    }

    /// <summary>A row, whose numbers go by the names of its header.</summary>
    public sealed record Cells(string Header, string Line)
    {
        public long Time { get; } = long.Parse(Line.Split(',')[0]);

        public string Status => Line.Split(',')[^1];

        public double this[string column] => double.Parse(Line.Split(',')[Array.IndexOf(Header.Split(','), column)]);
    }
}
