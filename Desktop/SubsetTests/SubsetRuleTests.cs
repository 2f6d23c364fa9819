using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Mlx90393.NanoClr;

namespace Mlx90393.SubsetTests;

public class SubsetRuleTests(CheckBuild build) : IClassFixture<CheckBuild>
{
    private static readonly (string Rule, string Members)[] Specimens =
    [
        ("generics", "class Box<T> { }"),
        ("generics", "static void M<T>() { }"),
        ("generics", "Action<int>[] _handlers;"),
        ("rectangular array", "object M() => new int[2, 2];"),
        ("own nested interface", "class C : C.I { public interface I { } }"),
        ("unsupported opcode", "unsafe int M(int n) { byte* p = stackalloc byte[n]; return *p; }"),
        ("unsupported opcode", "unsafe void M(delegate*<void> f) => f();"),
        ("checked", "int M(int a) => checked(a + 1);"),
        ("checked", "byte M(int a) => checked((byte)a);"),
        ("exception filter", "void M(Action a, bool b) { try { a(); } catch (Exception) when (b) { } }"),
        ("call just before try", "void M(Action a) { a(); try { a(); } catch (Exception) { } }"),
        ("call just before try", "void M(Action a) { a(); try { a(); } finally { a(); } }"),
        ("ref return", "ref int M(int[] a) => ref a[0];"),
        ("enum as text", "string M(Colour c) => c.ToString();"),
        ("enum as text", "string M(Colour c) => \"is \" + c;"),
        ("enum as text", "string M(Colour c, int n) => $\"{c} {n}\";"),
        ("constrained call on a struct", "struct S { } string M(S s) => s.ToString();"),
        ("static initialiser order", "static int[] A = Other.B; class Other { public static int[] B = new int[1]; }"),
        ("static initialiser order", "static int A = Other.Size(); class Other { static int[] B = new int[1]; public static int Size() => B.Length; }"),
        ("unsigned to floating point", "double M(uint a) => a;"),
        ("unsigned used as signed", "int M(uint a) => (int)a >> 2;"),
        ("unsigned used as signed", "uint _a; long M() => (int)_a;"),
        ("unsigned used as signed", "double M(ulong a) => (long)(a + 1);"),
        ("unsigned used as signed", "int M(uint[] a, int n) => (int)a[n] % (n + 1);"),
        ("unsigned used as signed", "int M(uint a) => (int)a;"),
        ("unsigned used as signed", "static void N(int a, int b) { } void M(uint a) => N((int)a, 1);"),
        ("floating-point division by zero", "double M(double a) => a / 0;"),
        ("floating-point division by zero", "float M(float a) => a / 0;"),
        ("number format", "string M(double a) => a.ToString(\"0.00\");"),
        ("number format", "string M(float a) => a.ToString(\"F0\");"),
        ("number format", "string M(double a) => $\"{a,6:#.#}\";"),
        ("DataRow", "[DataRow(1)] void M(int a) { }"),
        ("timer", "object M() => new System.Threading.Timer(_ => { }, null, 20, 20);"),
        ("test instance state", "[TestClass] class T { int _count; }"),
    ];

    public static TheoryData<string> Projects => [.. DeviceProject.InSolution];

    public static IEnumerable<object[]> Offences => Specimens.Select(specimen => new object[] { specimen.Rule, specimen.Members });

    [Theory]
    [MemberData(nameof(Projects))]
    public void DeviceAssemblyKeepsToTheSubset(string path)
    {
        var project = new DeviceProject(path);
        AssertClean(Checkout.PathOf($"artifacts/check/{project.Name}/{project.AssemblyFile}"));
    }

    [Fact]
    public void VirtualBoardKeepsToTheSubset()
    {
        string[] standIns = [.. Directory.GetFiles(build.StandIns, "*.dll").Where(path => path != build.CoreLibrary)];
        Assert.NotEmpty(standIns);
        Assert.All(standIns, AssertClean);
    }

    [Theory]
    [MemberData(nameof(Offences))]
    public void RuleRejectsItsSpecimen(string rule, string members) => Assert.Equal([rule], BrokenRules(members));

    [Fact]
    public void MethodLimitIs255()
    {
        static string Methods(int count) => string.Concat(Enumerable.Range(0, count).Select(n => $"static void M{n}() {{ }}"));
        Assert.Empty(BrokenRules(Methods(255)));
        Assert.Equal(["too many methods"], BrokenRules(Methods(256)));
    }

    [Fact]
    public void EveryOtherRuleHasASpecimen() =>
        Assert.Equal(["too many methods"], Rules.All.Select(rule => rule.Name).Except(Specimens.Select(specimen => specimen.Rule)));

    [Theory]
    [InlineData("int[][] _rows; event Action Changed; int M(int[] a, long i) => a[i];")]
    [InlineData("string M(Colour c, double a) => $\"{(int)c:X2} {a:F2}\" + a.ToString(\"F1\");")]
    [InlineData("static int[] A = { 1, 2, 3, 4 }; static int B = A[0] + Other.C; class Other { public const int C = 1; }")]
    [InlineData("void M(Action a) { lock (a) { a(); } } void N(Action a) { string s = a.ToString(); try { a(); } catch (Exception) { N(a); s.Trim(); } }")]
    [InlineData("double M(uint a, double b) => (long)a / b / 2;")]
    [InlineData("int _i; int M(uint a) { _i = (int)a; return _i >> 2; } int N(uint a) => (int)(a >> 8) + (int)(a & 0xFF); uint O(uint a) => a + 1;")]
    [InlineData("[TestClass] class T { static int s_count; [TestMethod] void M() { } }")]
    public void NearMissIsAccepted(string members) => Assert.Empty(BrokenRules(members));

    private void AssertClean(string assembly)
    {
        using FileStream stream = File.OpenRead(assembly);
        var offences = Rules.Check(stream, [.. Directory.GetDirectories(Checkout.PathOf("artifacts/check")), build.StandIns]);
        Assert.True(offences.Count == 0, string.Join('\n', offences.Select(offence => $"{offence.Where}: {offence.Rule.Name}: {offence.Rule.Reason}")));
    }

    /// <summary>Compiles a specimen against the real mscorlib, which proves that the compiler alone lets it through.</summary>
    private string[] BrokenRules(string members)
    {
        string source = $"using System; using nanoFramework.TestFramework; enum Colour {{ Red }} class Specimen {{ {members} }}";
        var compilation = CSharpCompilation.Create(
            "Specimen",
            [CSharpSyntaxTree.ParseText(source, new CSharpParseOptions(LanguageVersion.CSharp9))],
            [MetadataReference.CreateFromFile(build.CoreLibrary), MetadataReference.CreateFromFile(Path.Combine(build.StandIns, "nanoFramework.TestFramework.dll"))],
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, allowUnsafe: true));
        using var assembly = new MemoryStream();
        var result = compilation.Emit(assembly);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        assembly.Position = 0;
        return [.. Rules.Check(assembly, build.StandIns).Select(offence => offence.Rule.Name).Distinct()];
    }
}
