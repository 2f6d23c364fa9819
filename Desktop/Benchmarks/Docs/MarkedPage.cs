using System.Text.RegularExpressions;

namespace Mlx90393.Benchmarks.Docs;

/// <summary>A Markdown page whose tables stand between the lines <c>&lt;!-- table: NAME --&gt;</c> and <c>&lt;!-- end --&gt;</c>.</summary>
internal sealed partial class MarkedPage
{
    private readonly string _text;

    /// <exception cref="FormatException">The markers are not in pairs, so a rewrite could swallow the text between two tables.</exception>
    public MarkedPage(string text)
    {
        _text = text;
        Match? stray = Marker().Matches(text).FirstOrDefault(marker => !Pair().Matches(text).Any(pair => Holds(pair, marker)));
        if (stray is not null)
        {
            throw new FormatException($"line {text.AsSpan(0, stray.Index).Count('\n') + 1} has a marker without its partner");
        }

        static bool Holds(Match pair, Match marker) => marker.Index >= pair.Index && marker.Index < pair.Index + pair.Length;
    }

    public IEnumerable<string> TableNames => Pair().Matches(_text).Select(pair => pair.Groups["name"].Value);

    /// <summary>The names of the tables that differ from those given.</summary>
    public IEnumerable<string> StaleTables(IReadOnlyDictionary<string, string> tables) =>
        Pair().Matches(_text).Where(pair => pair.Value != Fill(pair, tables)).Select(pair => pair.Groups["name"].Value);

    /// <summary>The page's text with these tables. All else stays as it was.</summary>
    public string With(IReadOnlyDictionary<string, string> tables) => Pair().Replace(_text, pair => Fill(pair, tables));

    private static string Fill(Match pair, IReadOnlyDictionary<string, string> tables)
    {
        string name = pair.Groups["name"].Value;

        // Without the blank lines, some renderers take the table for a part of the comment.
        return $"<!-- table: {name} -->\n\n{tables[name]}\n\n<!-- end -->".ReplaceLineEndings(pair.Groups["newline"].Value);
    }

    [GeneratedRegex(@"^<!-- *(table|end)\b", RegexOptions.Multiline)]
    private static partial Regex Marker();

    [GeneratedRegex(@"^<!-- table: (?<name>\S+) -->(?<newline>\r?\n)(?:(?!<!--).)*^<!-- end -->", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Pair();
}
