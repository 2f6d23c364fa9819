using Mlx90393.Cli.Files;

namespace Mlx90393.Cli.Monitoring;

/// <summary>Judges from the bytes that arrive at one baud rate whether the firmware is at the other end, and at that rate.</summary>
internal sealed class Reception(int baud, TimeSpan start)
{
    // More than the glitch of a reset, and more than the text of an ESP32's boot loader.
    private const int MostNoise = 64, MostForeignText = LineSplitter.LongestLine;

    // A USB console shows about one row a second.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(3);

    private long _noise, _text;
    private TimeSpan? _lastUnderstood;

    public TimeSpan Start => start;

    public bool HasUnderstood => _lastUnderstood is not null;

    public void Heard(ReadOnlySpan<char> characters)
    {
        foreach (char c in characters)
        {
            _ = Printable.Is(c) || c is '\r' or '\n' ? _text++ : _noise++;
        }
    }

    /// <summary>A line of the stream has arrived, which clears all doubt.</summary>
    public void Understood(TimeSpan now) => (_noise, _text, _lastUnderstood) = (0, 0, now);

    public bool IsOverdue(TimeSpan now) => now - (_lastUnderstood ?? start) > LongestSilence;

    /// <summary>At half the right baud rate most bytes still happen to be printable, so a tenth of noise is enough.</summary>
    public bool IsGarbage(TimeSpan now) => _noise * 10 > _text && (_noise > MostNoise || IsOverdue(now));

    /// <summary>What seems to be wrong, or null.</summary>
    public string? Problem(TimeSpan now) =>
        IsGarbage(now) ? $"Only garbage arrives at {baud} baud. Set --baud to the firmware's rate."
        : _text > MostForeignText || (IsOverdue(now) && _text > MostNoise) ? "Text arrives, but no samples. Is this the right port and firmware?"
        : IsOverdue(now) ? "No data. Check the wiring (TX to RX), or type \"stream on\"."
        : null;
}
