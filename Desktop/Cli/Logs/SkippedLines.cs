namespace Mlx90393.Cli.Logs;

/// <summary>Counts the lines of a log that were not used, and keeps a few to show.</summary>
internal sealed class SkippedLines
{
    private const int Shown = 3;

    private readonly List<string> _damaged = [];
    private readonly List<string> _other = [];

    public int Count { get; private set; }

    /// <summary>How many of them failed their checksum.</summary>
    public int BadChecksums { get; private set; }

    /// <summary>Each as "line N: cause". Damaged rows come first, because banners and boot noise surprise nobody.</summary>
    public IEnumerable<string> Examples => _damaged.Concat(_other).Take(Shown);

    public void AddDamaged(int line, string problem) => Add(_damaged, line, problem);

    public void AddCorrupt(int line, string problem)
    {
        BadChecksums++;
        AddDamaged(line, problem);
    }

    public void AddOther(int line, string text) =>
        Add(_other, line, text.Count(Printable.Is) * 4 < text.Length * 3
            ? "noise, as from a restart or a wrong baud rate"
            : $"{Printable.Quote(text)} is not a whole row");

    private void Add(List<string> examples, int line, string problem)
    {
        Count++;
        if (examples.Count < Shown)
        {
            examples.Add($"line {line}: {problem}");
        }
    }
}
