namespace Mlx90393.Cli.Logs;

/// <summary>A recorded stream, in which <c>sense</c> may have changed the use.</summary>
/// <param name="Uses">Those that have samples, which is at least one. They share one time line.</param>
/// <param name="GoodChecksums">How many lines had a checksum, and matched it.</param>
internal sealed record LogFile(IReadOnlyDictionary<StreamFormat, Log> Uses, SkippedLines Skipped, int GoodChecksums)
{
    /// <summary>The rows of one use, or null if there are none.</summary>
    public Log<T>? Of<T>()
        where T : struct, ISample => Uses.Values.OfType<Log<T>>().SingleOrDefault();
}
