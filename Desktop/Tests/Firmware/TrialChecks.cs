using Mlx90393.Nano.Simulator;

namespace Mlx90393.Tests.Firmware;

internal static class TrialChecks
{
    /// <summary>The closing replies to commands.</summary>
    public static List<string> Replies(this Trial trial) =>
        trial.Messages.FindAll(message => message.StartsWith("ok ", StringComparison.Ordinal) || message.StartsWith("error ", StringComparison.Ordinal));

    public static int Said(this Trial trial, string text) => trial.Messages.Count(message => message.Contains(text, StringComparison.Ordinal));

    public static void NeverLies(this Trial trial, double degrees = 0.1, long from = 0)
    {
        Assert.InRange(trial.WorstAngleError(from), 0, degrees);
        Assert.InRange(trial.WorstFieldError(from), 0, 0.03);
    }

    /// <summary>Every row from this time on has an angle, and none is missing.</summary>
    public static void Flows(this Trial trial, long from, long longestGap = 20)
    {
        List<Row> rows = trial.Between(from);
        Assert.All(rows, row => Assert.NotNull(row.Angle));
        Assert.InRange(rows[0].Time - from, 0, longestGap);
        Assert.InRange(rows.Zip(rows.Skip(1), (earlier, later) => later.Time - earlier.Time).Max(), 1, longestGap);
        Assert.InRange((trial.Workbench.Board.Now / 1000) - rows[^1].Time, 0, longestGap + 100);
    }

    /// <summary>Gives another chip this one's NVRAM, as after a power cycle.</summary>
    public static void CopyNvramTo(this Trial trial, SimulatedChip chip)
    {
        for (int address = 0; address < ChipMemory.Words; address++)
        {
            chip.Memory.Preload(address, trial.Workbench.Chip.Memory.GetNvram(address));
        }
    }
}
