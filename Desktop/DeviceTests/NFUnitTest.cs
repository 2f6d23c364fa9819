using System.Runtime.ExceptionServices;

namespace Mlx90393.DeviceTests;

/// <summary>Gives each test method of Mlx90393.Nano.Tests a result of its own.</summary>
public class NFUnitTest
{
    public static IEnumerable<object[]> Tests => Launcher.Discover().Select(test => new object[] { test.Class, new TestName(test.Test) });

    [SkippableTheory]
    [MemberData(nameof(Tests))]
    public void Run(string of, TestName test)
    {
        if (Launcher.ResultOf(of, test.ToString()) is { } exception)
        {
            Skip.If(exception is nanoFramework.TestFramework.SkipTestException, exception.Message);
            ExceptionDispatchInfo.Throw(exception);
        }
    }
}
