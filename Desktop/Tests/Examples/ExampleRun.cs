using System.Globalization;
using System.Text.RegularExpressions;
using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;

namespace Mlx90393.Tests.Examples;

/// <summary>Runs an example on the virtual board, with a chip that has no noise, and keeps what it prints. By default the processor takes no time.</summary>
internal sealed partial class ExampleRun
{
    public ExampleRun(BoardKind board, IField field, int seconds = 20, double? cpuNanoseconds = 0)
    {
        Bench = new Workbench(new SimulationOptions { Board = board, Field = field, Seconds = seconds, CpuNanoseconds = cpuNanoseconds });
        Bench.Chip.Traits.Noise = false;
        Bench.ConsoleLine += Lines.Add;
    }

    public static TheoryData<BoardKind> Boards => [BoardKind.Esp32, BoardKind.Stm32];

    public Workbench Bench { get; }

    public BoardWiring Wiring => Bench.Board.Wiring;

    public List<string> Lines { get; } = [];

    public static double[] NumbersIn(string line) => [.. Number().Matches(line).Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture))];

    public static void AssertNumbers(double[] expected, string line, double tolerance)
    {
        double[] actual = NumbersIn(line);
        Assert.True(
            actual.Length == expected.Length && actual.Zip(expected).All(pair => Math.Abs(pair.First - pair.Second) <= tolerance),
            $"Expected {string.Join(", ", expected)} ± {tolerance} in \"{line}\"");
    }

    public List<string> Run(Action example)
    {
        Bench.Run(() =>
        {
            if (Bench.Board.Kind == BoardKind.Esp32)
            {
                global::Examples.Program.MapPins();
            }

            example();
        });
        return Lines;
    }

    [GeneratedRegex(@"-?\d+(\.\d+)?")]
    private static partial Regex Number();
}
