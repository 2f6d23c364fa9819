using System.Text.RegularExpressions;

namespace Mlx90393.Cli.Logs;

/// <summary>Takes off a line what a terminal program added while it recorded: colour codes and a timestamp.</summary>
internal static partial class TerminalMarks
{
    public static string Remove(string line)
    {
        if (line.AsSpan().IndexOfAny(':', '[', ' ') < 0)
        {
            return line;
        }

        line = EscapeCode().Replace(line, "");
        Match stamp = Timestamp().Match(line);

        // A spreadsheet may have put the timestamp and the first cell in one pair of quotation marks.
        return (stamp.ValueSpan.Count('"') % 2 == 1 ? "\"" : "") + line[stamp.Length..];
    }

    [GeneratedRegex(@"\e\[[0-9;?]*[A-Za-z]")]
    private static partial Regex EscapeCode();

    [GeneratedRegex(
        """
        ^\s*"?
        (   \[ [^\]]{1,40} \]                                     # minicom, Tera Term, tio: [2026-03-01 10:15:00.123]
          | [\w/.\ -]{0,24}? \d\d?:\d\d:\d\d                      # a clock, perhaps after a date
            ( [.:]\d+ | ,\d{3}(?=\ ) )? (\ ?[AP]M)? ( Z | [+-]\d\d:\d\d )?
          | \d+\.\d{3,} (?=\ [^,;|])                              # seconds: 1772360100.123456
        )
        "? \s* ( -> | [>:,;|] | -(?=\ ) )? \s*                    # the Arduino monitor's arrow, or a separator
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Timestamp();
}
