using System.Diagnostics;

namespace Mlx90393.Cli.Tests.Support;

internal static class Wait
{
    // Only a failing test waits this long, so it can be generous to a loaded machine.
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(2);

    public static void Until(Func<bool> condition, Func<string> failure)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(10))
        {
            if (clock.Elapsed > Limit)
            {
                Assert.Fail(failure());
            }
        }
    }
}
