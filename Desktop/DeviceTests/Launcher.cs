using System.Reflection;
using System.Runtime.CompilerServices;
using nanoFramework.TestFramework;

namespace Mlx90393.DeviceTests;

/// <summary>
/// Runs the tests of NFUnitTest as nanoFramework's UnitTestLauncher does. For each class that is: Setup once, the test methods,
/// and Cleanup once, with no constructor. A skip in Setup skips the class.
/// </summary>
internal static class Launcher
{
    private static readonly Dictionary<string, Lazy<Dictionary<string, Exception?>>> ResultsByClass = [];

    private static readonly Type[] Classes = [.. Assembly.Load("NFUnitTest").GetTypes().Where(type => type.IsDefined(typeof(TestClassAttribute)))];

    public static IEnumerable<(string Class, string Test)> Discover() =>
        Classes.SelectMany(type => MethodsWith<TestMethodAttribute>(type).Select(test => (NameOf(type), test.Name)));

    /// <summary>What the test threw, or null. The first call for a class runs all of it, because its tests may share statics.</summary>
    public static Exception? ResultOf(string className, string test)
    {
        ResultsByClass.TryAdd(className, new(() => RunClass(Classes.Single(type => NameOf(type) == className))));
        return ResultsByClass[className].Value[test];
    }

    private static Dictionary<string, Exception?> RunClass(Type type)
    {
        Exception? setup = RunAll<SetupAttribute>(type);
        var results = MethodsWith<TestMethodAttribute>(type).ToDictionary(test => test.Name, test => setup ?? Invoke(test));
        Exception? cleanup = setup is SkipTestException ? null : RunAll<CleanupAttribute>(type);

        // Setup and Cleanup have no results of their own here, so a failure in either fails the class's tests.
        return results.ToDictionary(result => result.Key, result => result.Value ?? cleanup);
    }

    private static Exception? RunAll<TAttribute>(Type type) =>
        MethodsWith<TAttribute>(type).Select(Invoke).FirstOrDefault(exception => exception is not null);

    private static IEnumerable<MethodInfo> MethodsWith<TAttribute>(Type type) =>
        type.GetMethods().Where(method => method.IsDefined(typeof(TAttribute))).OrderBy(method => method.MetadataToken);

    private static Exception? Invoke(MethodInfo method)
    {
        try
        {
            // The real launcher passes a null instance, which desktop reflection refuses. This one at least has no initialised field.
            object? instance = method.IsStatic ? null : RuntimeHelpers.GetUninitializedObject(method.DeclaringType!);
            method.Invoke(instance, BindingFlags.DoNotWrapExceptions, null, null, null);
            return null;
        }
        catch (Exception exception)
        {
            return exception;
        }
    }

    private static string NameOf(Type type) => type.FullName!.Replace("Mlx90393.Nano.Tests.", "", StringComparison.Ordinal);
}
