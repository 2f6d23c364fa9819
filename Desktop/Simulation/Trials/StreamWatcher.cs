using System.Text;

namespace Mlx90393.Simulation.Trials;

/// <summary>Splits the UART's bytes into rows and messages as they come, and ends the run at anything that breaks the stream's format.</summary>
public sealed class StreamWatcher
{
    private readonly StringBuilder _line = new();
    private bool _sawHeader;
    private long _time;

    public StreamWatcher(Workbench workbench) => workbench.UartOutput += Take;

    public event Action<Row>? RowSent;

    /// <summary>A line that starts with "# ", without that.</summary>
    public event Action<string>? MessageSent;

    private void Take(byte[] bytes)
    {
        foreach (byte b in bytes)
        {
            _line.Append((char)b);
            if (b == '\n')
            {
                OnLine(_line.ToString());
                _line.Clear();
            }
        }
    }

    private void OnLine(string whole)
    {
        string line = whole.EndsWith("\r\n", StringComparison.Ordinal) ? whole[..^2] : whole;
        Expect(!line.AsSpan().ContainsAnyExceptInRange(' ', '~'), "is not printable ASCII followed by CR LF");
        if (line.StartsWith("# ", StringComparison.Ordinal))
        {
            Expect(!line.StartsWith("# unexpected", StringComparison.Ordinal), "reports an exception");
            MessageSent?.Invoke(line[2..]);
        }
        else if (!_sawHeader)
        {
            Expect(_sawHeader = line == Row.Header, "comes before the header");
        }
        else
        {
            var row = Row.Parse(line);
            Expect(row.Time >= _time, "steps back in time");
            _time = row.Time;
            RowSent?.Invoke(row);
        }

        void Expect(bool condition, string otherwise)
        {
            if (!condition)
            {
                throw new FormatException($"'{line}' {otherwise}.");
            }
        }
    }
}
