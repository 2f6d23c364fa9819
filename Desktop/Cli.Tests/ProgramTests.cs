using System.Text.RegularExpressions;

namespace Mlx90393.Cli.Tests;

public class ProgramTests
{
    [Fact]
    public void WithNoArgumentsListsTheCommands() => Assert.Matches(@"(?s)Commands:.*simulate.*monitor.*plot", Outcome.Of().Output);

    [Theory]
    [InlineData("draw", "mlx90393 --help")]
    [InlineData("plot", "mlx90393 plot --help")]
    public void AWrongCommandLinePointsToItsHelp(string command, string hint) => Outcome.Of(command).AssertRefused(hint);

    // At most the platform itself, its system, and "unix". The list is what gets packed and installed.
    [Fact]
    public void CarriesNativeLibrariesForOnePlatformOnly()
    {
        string manifest = File.ReadAllText(Path.ChangeExtension(typeof(Program).Assembly.Location, ".deps.json"));

        Assert.InRange(Regex.Matches(manifest, "\"runtimes/([^/]+)/").Select(match => match.Groups[1].Value).Distinct().Count(), 1, 3);
        Assert.DoesNotContain(".pdb", manifest);
    }
}
