using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Mlx90393.Nano.Simulator;
using VirtualBoard;
using static Mlx90393.Tests.Examples.ExampleRun;

namespace Mlx90393.Tests.Examples;

/// <summary>Compiles the C# of each README as it stands, in nanoFramework's language version, and runs it on the virtual ESP32.</summary>
public partial class ReadmeTests
{
    // Six deviations of a new chip's noise on Z. The rig in the simulator's README has noise.
    private const double Noise = 10;

    // One count of Z at gain 0 and RES 2, in microtesla (datasheet table 17).
    private const double WidestStep = 4.84;

    // The Earth's field, a 20 mT magnet, and one of 45 mT.
    [Theory]
    [InlineData(12, 16, -42)]
    [InlineData(12_000, 16_000, 500)]
    [InlineData(0, 0, -45_000)]
    public void TheProjectsSnippetReadsAnyField(double x, double y, double z) => AssertNumbers([x, y, z, 25], Run("README.md", new FixedField(x, y, z))[0], WidestStep);

    [Fact]
    public void TheDriversSnippetsReadAMagnetAndThenItsAngle()
    {
        List<string> lines = Run("Mlx90393.Nano/README.md", new FixedField(12_000, 16_000, 500));
        AssertNumbers([12_000, 16_000, 500], lines[0], WidestStep);
        AssertNumbers([53.13], lines[^1], 0.05);
    }

    [Fact]
    public void TheSimulatorsSnippetsReadAFixedFieldAndThenAMagnet()
    {
        List<string> lines = Run("Mlx90393.Nano.Simulator/README.md", new FixedField(0, 0, 0));
        AssertNumbers([1000, -2000, 500], lines[0], Noise);

        // Between X and Y the magnet turns by 0.8°, which changes the norm by 0.7 % at most.
        double[] field = NumbersIn(lines[1]);
        Assert.Equal(20_000, double.Hypot(field[0], field[1]), 150.0);
    }

    private static List<string> Run(string readme, IField field, [CallerFilePath] string thisFile = "")
    {
        string text = File.ReadAllText(Path.Combine(Path.GetDirectoryName(thisFile)!, "../../..", readme));

        // A page's snippets continue one another.
        string source = string.Concat(Snippet().Matches(text).Select(match => match.Groups[1].Value)).Replace("System.Console", "Console");
        Action<string[]> main = Compile("using Console = VirtualBoard.DesktopRuntime.SimulatedConsole;\n" + source);
        var run = new ExampleRun(BoardKind.Esp32, field, seconds: 2, cpuNanoseconds: null);

        // A snippet may loop for ever, and is then cut off.
        Exception? end = Record.Exception(() => run.Run(() => main([])));
        Assert.True(end is null || (end is TimeoutException && source.Contains("while (true)")), end?.ToString());
        return run.Lines;
    }

    private static Action<string[]> Compile(string source)
    {
        string runtime = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        string[] references =
        [
            typeof(object).Assembly.Location, Path.Combine(runtime, "System.Runtime.dll"),
            typeof(Nano.Mlx90393Sensor).Assembly.Location, typeof(Rig).Assembly.Location, typeof(BoardKind).Assembly.Location,
        ];
        var compilation = CSharpCompilation.Create(
            "Snippet", [CSharpSyntaxTree.ParseText(source, new CSharpParseOptions(LanguageVersion.CSharp9))], references.Select(path => MetadataReference.CreateFromFile(path)));
        using var image = new MemoryStream();
        Assert.Empty(compilation.Emit(image).Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning).ToList());
        return Assembly.Load(image.ToArray()).EntryPoint!.CreateDelegate<Action<string[]>>();
    }

    [GeneratedRegex(@"```csharp\r?\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Snippet();
}
