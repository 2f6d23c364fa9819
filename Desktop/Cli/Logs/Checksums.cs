using System.Text.RegularExpressions;

namespace Mlx90393.Cli.Logs;

/// <summary>
/// Verifies the <c>*XX</c> that ends each line of one stream after <c>checksum on</c>.
/// Noise can hit the '*' too, so once lines carry a checksum, a line without one is bad until the stream shows that they are off.
/// </summary>
internal sealed partial class Checksums
{
    // For when the message that ends them is lost. Noise does not make this many whole lines in a row.
    private const int PlainLinesThatEndThem = 3;

    private bool _areOn;
    private bool _lastHadNoPrefix;
    private int _plainLines;

    /// <summary>How many lines have passed.</summary>
    public int Good { get; private set; }

    /// <summary>The line without its checksum, and the checksum if it has one. A spreadsheet may have put the last cell in quotation marks.</summary>
    public static (string Text, int? Sum) Split(string line) => line.Contains('*') && Suffix().Match(line) is { Success: true } match
        ? (line[..match.Index] + match.Groups["rest"].Value, Convert.ToInt32(match.Groups["sum"].Value, 16))
        : (line, null);

    /// <summary>Why the line cannot be trusted, or null.</summary>
    /// <param name="text">The line without its checksum.</param>
    /// <param name="sum">The checksum, if it has one.</param>
    /// <param name="parsed">What the text seems to be.</param>
    public string? Verify(string text, int? sum, StreamLine parsed)
    {
        bool isWhole = parsed is StreamLine.Row or StreamLine.Header or StreamLine.Message;
        bool endsThem = parsed is StreamLine.Message message && Messages.EndsChecksums(message.Text);
        if (sum is null)
        {
            _plainLines = isWhole ? _plainLines + 1 : 0;
            _areOn &= !endsThem && _plainLines < PlainLinesThatEndThem;
            return _areOn ? $"{Printable.Quote(text)} has no checksum" : null;
        }

        _plainLines = 0;
        if (WasRewritten(text, parsed) || !(isWhole || _areOn))
        {
            return null;
        }

        // Noise in a row's time can look like a prefix, so none is expected right after a line that had none.
        int prefix = _lastHadNoPrefix ? 0 : LinePrefix.Length(text, parsed);
        bool matchesBehindPrefix = prefix > 0 && Xor(text.AsSpan(prefix)) == sum;
        _lastHadNoPrefix = !matchesBehindPrefix && Xor(text) == sum;
        if (!matchesBehindPrefix && !_lastHadNoPrefix)
        {
            return $"{Printable.Quote(text)} does not match its checksum";
        }

        Good++;
        _areOn = !endsThem;
        return null;
    }

    // A spreadsheet has put in its own separators or quotation marks, so the bytes that were summed are gone. No flipped bit does that.
    private static bool WasRewritten(string text, StreamLine parsed) =>
        parsed is StreamLine.Row { Separator: not ',' } or StreamLine.Header { Separator: not ',' } || (text.EndsWith('"') && text.Count('"') > 1);

    private static int Xor(ReadOnlySpan<char> text)
    {
        int sum = 0;
        foreach (char c in text)
        {
            sum ^= c;
        }

        return sum;
    }

    [GeneratedRegex(@"\*(?<sum>[0-9A-F]{2})(?<rest>""?)[\s,;|]*$", RegexOptions.RightToLeft)]
    private static partial Regex Suffix();
}
