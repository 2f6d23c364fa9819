namespace Mlx90393.Cli.Files;

/// <summary>One line of text, without its line ending.</summary>
/// <param name="Number">Counted from 1, as an editor shows it.</param>
/// <param name="Text">At most <see cref="LineSplitter.LongestLine"/> characters.</param>
internal readonly record struct TextLine(int Number, string Text)
{
    /// <summary>Whether the line reached the length at which the rest is dropped.</summary>
    public bool IsOverlong => Text.Length >= LineSplitter.LongestLine;
}
