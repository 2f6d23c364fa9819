using System.Text;
using VirtualBoard;

namespace Mlx90393.Simulation.Trials;

/// <summary>Splits the UART's bytes into rows and messages as they come, and ends the run at anything that breaks the stream's format.</summary>
public sealed class StreamWatcher
{
    private readonly StringBuilder _line = new();
    private readonly Board _board;
    private bool _sawHeader;
    private long _time;
    private long _wireFreeAt;

    public StreamWatcher(Workbench workbench)
    {
        _board = workbench.Board;
        workbench.UartOutput += Take;
    }

    public event Action<Row>? RowSent;

    /// <summary>A line that starts with "# ", without that.</summary>
    public event Action<string>? MessageSent;

    private void Take(byte[] bytes)
    {
        long start = Math.Max(_wireFreeAt, _board.Now);
        _wireFreeAt = start + _board.Uart.Duration(bytes.Length);
        for (int i = 0; i < bytes.Length; i++)
        {
            _line.Append((char)bytes[i]);
            if (bytes[i] == '\n')
            {
                OnLine(_line.ToString(), start + _board.Uart.Duration(i + 1));
                _line.Clear();
            }
        }
    }

    private void OnLine(string whole, long sentAt)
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
            RowSent?.Invoke(row with { Latency = (_board.ClockStart + sentAt - (1000 * row.Time)) / 1000.0 });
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
