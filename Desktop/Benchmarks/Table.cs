namespace Mlx90393.Benchmarks;

/// <summary>Prints a Markdown table, a row at a time.</summary>
internal static class Table
{
    public static void Head(params string[] titles)
    {
        Console.WriteLine();
        Row(titles);
        Console.WriteLine("|---|" + string.Concat(titles.Skip(1).Select(_ => "---:|")));
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Name(SimulationOptions rig) => $"{rig.Board}, {rig.Bus}".ToUpperInvariant();

    public static string Name(BusKind bus) => bus.ToString().ToUpperInvariant();
}
