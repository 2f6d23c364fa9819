namespace Mlx90393.Cli.Tests;

public class ProgramTests
{
    [Fact]
    public void WithNoArgumentsListsTheCommands() => Assert.Matches(@"(?s)Commands:.*simulate.*monitor.*plot", Outcome.Of().Output);

    [Theory]
    [InlineData("draw", "mlx90393 --help")]
    [InlineData("plot", "mlx90393 plot --help")]
    public void AWrongCommandLinePointsToItsHelp(string command, string hint) => Outcome.Of(command).AssertRefused(hint);
}
