using System.Text;

namespace Mlx90393.Cli.Files;

/// <summary>Cuts text that arrives in pieces into lines, in bounded memory. CR, LF, CR LF and CR CR LF each end one line.</summary>
internal sealed class LineSplitter
{
    public const int LongestLine = 4096;

    private readonly StringBuilder _pending = new();
    private int _number;
    private int _trailingReturns;

    /// <summary>Takes the next piece and returns the lines that it completes, leaving out empty ones.</summary>
    public List<TextLine> Add(ReadOnlySpan<char> text)
    {
        var lines = new List<TextLine>();
        for (int end; (end = text.IndexOfAny('\r', '\n')) >= 0; text = text[(end + 1)..])
        {
            Append(text[..end]);
            if (_pending.Length > 0)
            {
                lines.Add(new TextLine(_number + 1, _pending.ToString()));
                _pending.Clear();
            }

            // How many lines a run of CRs ends is known only from what follows it.
            if (text[end] == '\r')
            {
                _trailingReturns++;
            }
            else
            {
                _trailingReturns = 0;
                _number++;
            }
        }

        Append(text);
        return lines;
    }

    /// <summary>The text after the last line ending, if there is any.</summary>
    public TextLine? Rest => _pending.Length > 0 ? new TextLine(_number + 1, _pending.ToString()) : null;

    private void Append(ReadOnlySpan<char> text)
    {
        if (!text.IsEmpty)
        {
            _number += _trailingReturns;
            _trailingReturns = 0;
            _pending.Append(text[..Math.Min(text.Length, LongestLine - _pending.Length)]);
        }
    }
}
