using System.Text.RegularExpressions;
using Mono.Cecil;

namespace Mlx90393.NanoClr;

internal enum Role
{
    Test,
    Setup,
    Cleanup,
}

/// <summary>
/// Counts the launcher's lines against what the test assembly declares. The launcher prints no summary, and nanoclr says
/// nothing of an uncaught exception, so only a missing line shows that a run was cut short.
/// </summary>
/// <param name="expected">One entry for each line that is due: the method as Type.Method, and its role.</param>
internal sealed partial class TestTally(IEnumerable<(string Name, Role Role)> expected)
{
    private readonly List<(string Name, Role Role)> _pending = [.. expected];

    public int Passed { get; private set; }

    public int Failed { get; private set; }

    public int Skipped { get; private set; }

    public IEnumerable<string> NotRun => _pending.Select(test => test.Name);

    public bool IsComplete => _pending.Count == 0;

    public bool IsSuccess => IsComplete && Failed == 0 && Passed > 0;

    public static TestTally For(string testAssembly)
    {
        using var module = ModuleDefinition.ReadModule(testAssembly);
        return new TestTally(
            from type in module.GetTypes()
            where Count(type, "TestClass") > 0
            from method in type.Methods
            let lines = Math.Max(Count(method, "DataRow"), Count(method, "TestMethod")) + Count(method, "Setup") + Count(method, "Cleanup")
            from line in Enumerable.Range(0, lines)
            select ($"{type.FullName.Replace('/', '+')}.{method.Name}", Count(method, "Setup") > 0 ? Role.Setup : Count(method, "Cleanup") > 0 ? Role.Cleanup : Role.Test));
    }

    /// <summary>Counts a line if it is a result, and returns whether it reported a pass.</summary>
    public bool Read(string line)
    {
        Match result = Result().Match(line);
        string outcome = result.Groups["outcome"].Value;
        string name = result.Groups["name"].Value;
        Role role = _pending.Find(test => test.Name == name).Role;
        _pending.Remove((name, role));

        switch (outcome)
        {
            case "passed":
                Passed += role == Role.Test ? 1 : 0;
                return true;
            case "failed":
                Failed++;
                break;
            case "skipped" when role == Role.Setup:
                Skipped += _pending.Count(test => test.Role == Role.Test && ClassOf(test.Name) == ClassOf(name));
                _pending.RemoveAll(test => ClassOf(test.Name) == ClassOf(name));
                break;
            case "skipped":
                Skipped++;
                break;
        }

        return false;
    }

    public override string ToString() => $"{Passed} passed, {Failed} failed, {Skipped} skipped" + (IsComplete ? "" : $", {_pending.Count} not run");

    private static string ClassOf(string name) => name[..name.LastIndexOf('.')];

    private static int Count(ICustomAttributeProvider member, string attribute) =>
        member.CustomAttributes.Count(candidate => candidate.AttributeType.Name == attribute + "Attribute");

    [GeneratedRegex(@"Test (?<outcome>passed|failed|skipped),(?<name>[^,]+)\.\d+,")]
    private static partial Regex Result();
}
