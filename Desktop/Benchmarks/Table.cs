namespace Mlx90393.Benchmarks;

/// <summary>Prints a Markdown table, a row at a time.</summary>
internal static class Table
{
    private static TextWriter _output = Console.Out;

    public static void Head(params string[] titles)
    {
        _output.WriteLine();
        Row(titles);
        _output.WriteLine("|---|" + string.Concat(titles.Skip(1).Select(_ => "---:|")));
    }

    public static void Row(params string[] cells) => _output.WriteLine($"| {string.Join(" | ", cells)} |");

    /// <summary>Returns what would have been printed.</summary>
    public static string Capture(Action print)
    {
        using var text = new StringWriter();
        _output = text;
        print();
        _output = Console.Out;
        return text.ToString().Trim();
    }

    public static string Name(SimulationOptions rig) => $"{rig.Board}, {rig.Bus}".ToUpperInvariant();

    public static string Name(BusKind bus) => bus.ToString().ToUpperInvariant();
}
