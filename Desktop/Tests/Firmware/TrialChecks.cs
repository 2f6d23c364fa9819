using Mlx90393.Nano.Simulator;
using VirtualBoard;

namespace Mlx90393.Tests.Firmware;

internal static class TrialChecks
{
    /// <summary>The closing replies to commands.</summary>
    public static List<string> Replies(this Trial trial) =>
        trial.Messages.FindAll(message => message.StartsWith("ok ", StringComparison.Ordinal) || message.StartsWith("error ", StringComparison.Ordinal));

    public static int Said(this Trial trial, string text) => trial.Messages.Count(message => message.Contains(text, StringComparison.Ordinal));

    /// <summary>Where code takes time, a turning shaft is allowed a constant delay, and an error that grows with its speed.</summary>
    public static void NeverLies(this Trial trial, double degrees = 0.1, long from = 0)
    {
        List<Row> rows = trial.Between(from).FindAll(row => row.Angle is not null);
        Assert.NotEmpty(rows);
        bool ideal = trial.Options.CpuNanoseconds == 0;
        int delay = ideal ? 0 : Enumerable.Range(-50, 101).Select(step => 10 * step).MinBy(Misfit);
        double rpm = trial.Field is Magnet magnet && !ideal ? Math.Abs(magnet.Rpm) : 0;
        double allowed = Math.Max(degrees, trial.Options.Board == BoardKind.Stm32 ? Math.Min(rpm / 2400, 0.5) : rpm / 6000) + (0.006 * rpm * trial.Options.BusJitter / 1000);
        if (rows.Find(row => trial.Field.AngleError(row, delay) > allowed) is { } wrong)
        {
            Assert.Fail($"{Describe(trial)}: {wrong} is {trial.Field.AngleError(wrong, delay):F2}° off with a delay of {delay} µs; {allowed:F2}° is allowed.");
        }

        Assert.InRange(trial.WorstFieldError(from), 0, 0.03 + (rpm / 600 * Limits.FieldShareAt600Rpm * rows[0].Field!.Value));

        double Misfit(int delay) => rows.Max(row => trial.Field.AngleError(row, delay));
    }

    /// <summary>Every row from this time on has an angle, and none is missing.</summary>
    public static void Flows(this Trial trial, long from, long longestGap = 25)
    {
        List<Row> rows = trial.Between(from);
        Assert.True(rows.Count > 1, $"{Describe(trial)}: no rows from {from} ms.");
        Row? blank = rows.Find(row => row.Angle is null);
        Assert.True(blank is null, $"{Describe(trial)}: {blank} has no angle.");
        (long before, long after) = rows.Select(row => row.Time).Prepend(from).Zip(rows.Select(row => row.Time)).MaxBy(pair => pair.Second - pair.First);
        Assert.True(after - before <= longestGap, $"{Describe(trial)}: no row from {before} to {after} ms.");
        Assert.InRange((trial.Workbench.Board.Now / 1000) - rows[^1].Time, 0, longestGap + 100);
    }

    private static string Describe(Trial trial) => string.Join(", ", [
        trial.Options.CpuNanoseconds == 0 ? "Ideal" : "Paced",
        .. trial.Field is Magnet magnet ? [$"{magnet.Millitesla} mT at {magnet.Rpm} rpm"] : Array.Empty<string>(),
        .. trial.Options.UseIntPin ? Array.Empty<string>() : ["no INT"],
        .. trial.Options.Input.Select(line => line.Text),
        .. trial.Options.Faults.Take(1).Select(fault => $"{fault.Kind} at {fault.Milliseconds:F2} ms")]);
}
