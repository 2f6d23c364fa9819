namespace Mlx90393.Benchmarks;

/// <summary>The "targets" command.</summary>
internal static class TargetTable
{
    /// <summary>Returns whether every target is met.</summary>
    public static bool Print()
    {
        Table.Head("What", "Target", "Measured", "Met");
        bool allMet = true;
        foreach (Target target in Targets.All)
        {
            (string measured, bool met) = target.Measure();
            Table.Row(target.What, target.Goal, measured, met ? "yes" : "**no**");
            allMet &= met;
        }

        return allMet;
    }
}
