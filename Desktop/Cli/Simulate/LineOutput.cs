using System.Text;

namespace Mlx90393.Cli.Simulate;

/// <summary>Passes the UART's bytes on unchanged, in whole lines, so that the output never ends in part of one.</summary>
/// <param name="writer">Where they go. The console gets raw bytes, with no encoding in between.</param>
/// <param name="onClosed">Called when the reader of a pipe has gone, which is no error.</param>
internal sealed class LineOutput(TextWriter writer, Action onClosed) : IDisposable
{
    private const int BatchSize = 2048;

    private readonly Stream? _console = writer == Console.Out ? StandardStreams.Output() : null;
    private readonly List<byte> _pending = [];

    public bool HasSeenALine { get; private set; }

    public void Write(byte[] bytes)
    {
        HasSeenALine |= bytes.Contains((byte)'\n');
        _pending.AddRange(bytes);
        if (_pending.Count >= BatchSize)
        {
            Flush();
        }
    }

    public void Flush()
    {
        byte[] lines = [.. _pending[..(_pending.LastIndexOf((byte)'\n') + 1)]];
        _pending.RemoveRange(0, lines.Length);
        if (_console is null)
        {
            writer.Write(Encoding.Latin1.GetString(lines));
            return;
        }

        try
        {
            _console.Write(lines);
        }
        catch (IOException e) when (StandardStreams.IsClosedPipe(e))
        {
            onClosed();
        }
    }

    public void Dispose()
    {
        Flush();
        _console?.Dispose();
    }
}
