namespace Mlx90393.Cli;

/// <summary>Makes text from a port or a file safe to show on a terminal.</summary>
internal static class Printable
{
    private const int LongestQuote = 60;

    /// <summary>Replaces all but printable ASCII with '?', so that no escape code gets through.</summary>
    public static string Text(string text) => string.Concat(text.Select(c => Is(c) ? c : '?'));

    /// <summary>The start of the text, in quotation marks, for an error message.</summary>
    public static string Quote(string text) =>
        text.Length > LongestQuote ? $"\"{Text(text[..LongestQuote])}...\"" : $"\"{Text(text)}\"";

    public static bool Is(char c) => c is >= ' ' and <= '~';
}
