namespace Mlx90393.Cli.Logs;

/// <summary>What one line of the stream turned out to be.</summary>
internal abstract record StreamLine
{
    /// <param name="Positions">The cell that holds each of the format's columns.</param>
    public sealed record Header(StreamFormat Format, int[] Positions, char Separator) : StreamLine;

    public sealed record Row(ISample Sample, char Separator) : StreamLine;

    /// <param name="Text">What follows the '#'.</param>
    public sealed record Message(string Text) : StreamLine;

    /// <summary>A line that has a status, like a row, but cannot be read as one.</summary>
    public sealed record Damaged(string Problem) : StreamLine;

    /// <summary>A line whose checksum is wrong, or is missing among lines that have one.</summary>
    public sealed record Corrupt(string Problem) : StreamLine;

    /// <summary>A banner, boot noise, or a row that lost its end.</summary>
    public sealed record Other : StreamLine;
}
