using System.Text.RegularExpressions;
using VirtualBoard.Witness;

namespace Mlx90393.NanoClr;

/// <summary>Judges the firmware's replies to the typed commands.</summary>
/// <param name="steps">As in <see cref="ConsoleScript.Steps"/>.</param>
internal sealed class ConsoleSession(string[][] steps)
{
    private readonly List<string> _messages = [];
    private string _lastLine = "";
    private int _answered;

    public bool IsComplete => _answered == steps.Length;

    private string Command => Regex.Escape(steps[_answered][0]).Replace(@"\ ", " ");

    /// <summary>Throws at the first wrong reply.</summary>
    public void Read(string line)
    {
        if (line is [.. var text, '*', _, _] && line != $"{text}*{text.Aggregate(0, (sum, symbol) => sum ^ symbol):X2}")
        {
            throw new FailureException($"A wrong checksum: {line}");
        }

        if (line.StartsWith("# ok read", StringComparison.Ordinal))
        {
            _messages.Add(_lastLine);
        }

        if (line.StartsWith('#'))
        {
            _messages.Add(line);
        }

        _lastLine = line;
        if (ConsoleScript.IsClosingReply(line))
        {
            string reply = string.Join('\n', _messages);
            if (IsComplete || !Regex.IsMatch(reply, steps[_answered][1], RegexOptions.Singleline))
            {
                throw new FailureException(IsComplete ? $"A reply to no command: {line}" : $"The reply to '{Command}' does not match '{steps[_answered][1]}':\n{reply}");
            }

            _messages.Clear();
            _answered++;
        }
    }

    /// <summary>Describes a finished session, and throws for one that stalled.</summary>
    public string Judge() => IsComplete ? $"{_answered} typed commands got the right reply" : throw new FailureException($"No closing reply to '{Command}'.");
}
