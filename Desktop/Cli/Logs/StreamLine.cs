namespace Mlx90393.Cli.Logs;

/// <summary>What one line of the stream turned out to be.</summary>
internal abstract record StreamLine
{
    public sealed record Header : StreamLine;

    public sealed record Row(Sample Sample) : StreamLine;

    /// <param name="Text">What follows the '#'.</param>
    public sealed record Message(string Text) : StreamLine;

    /// <summary>A line that has a status, like a row, but cannot be read as one.</summary>
    public sealed record Damaged(string Problem) : StreamLine;

    /// <summary>A banner, boot noise, or a row that lost its end.</summary>
    public sealed record Other : StreamLine;
}
