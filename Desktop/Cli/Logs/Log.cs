namespace Mlx90393.Cli.Logs;

/// <summary>What a recorded stream holds of one use of the firmware.</summary>
internal abstract class Log(SkippedLines skipped)
{
    /// <summary>The index of the first sample after each restart of the board.</summary>
    public List<int> Restarts { get; } = [];

    /// <summary>The index of the first sample after each command that changes what the readings mean, and the word of its reply.</summary>
    public List<(int Index, string Name)> Adjustments { get; } = [];

    /// <summary>The lines of the whole file that were neither rows, messages, headers nor blank.</summary>
    public SkippedLines Skipped => skipped;

    public abstract int Count { get; }

    public abstract void Add(ISample sample);
}

internal sealed class Log<T>(SkippedLines skipped) : Log(skipped)
    where T : struct, ISample
{
    /// <summary>At least one. Time never steps back: each run after a restart is laid after the one before it.</summary>
    public List<T> Samples { get; } = [];

    public override int Count => Samples.Count;

    public double Seconds => Samples[^1].Seconds - Samples[0].Seconds;

    public override void Add(ISample sample) => Samples.Add((T)sample);
}
