namespace Mlx90393.Cli.Logs;

/// <summary>A recorded stream.</summary>
/// <param name="Samples">At least one. Time never steps back: each run after a restart is laid after the one before it.</param>
/// <param name="Restarts">The index of the first sample after each restart of the board.</param>
/// <param name="Adjustments">The index of the first sample after each command that changes what the angle means, and the word of its reply.</param>
/// <param name="Skipped">The lines that were neither rows, messages, headers nor blank.</param>
internal sealed record Log(List<Sample> Samples, List<int> Restarts, List<(int Index, string Name)> Adjustments, SkippedLines Skipped)
{
    public double Seconds => Samples[^1].Seconds - Samples[0].Seconds;
}
