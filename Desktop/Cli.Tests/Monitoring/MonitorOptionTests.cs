using Mlx90393.Cli.Monitoring;

namespace Mlx90393.Cli.Tests.Monitoring;

public sealed class MonitorOptionTests : ScratchFolder
{
    [Theory]
    [InlineData("monitor", "Give --port NAME, or --simulate")]
    [InlineData("monitor --simulate --port x", "not both")]
    [InlineData("monitor --simulate --baud 0", "--baud needs a whole number from 300")]
    [InlineData("monitor --port x --rpm 5", "--rpm describes the virtual board")]
    [InlineData("monitor --simulate --fault 5:melt", "the kind must be")]
    public void RefusesOptionsThatMakeNoSense(string commandLine, string cause) => Outcome.Of(commandLine.Split(' ')).AssertRefused(cause);

    [Fact]
    public void AWrongPortLeavesNoLogBehind()
    {
        Outcome.Of("monitor", "--port", PathOf("absent"), "--log", PathOf("log.csv")).AssertRefused("There is no port");

        Assert.False(File.Exists(PathOf("log.csv")));
    }

    [Fact]
    public void AWrongPortListsThoseThatExist() =>
        Assert.EndsWith("The ports that exist: COM3, COM7.", PortProblems.Explain(PathOf("absent"), 115200, new IOException(), ["COM3", "COM7"]));

    // Root is refused no port, so this builds the exceptions that SerialPort throws for EACCES and EBUSY.
    [LinuxFact]
    public void TellsAForbiddenPortFromABusyOne()
    {
        string Explain(int errno) => PortProblems.Explain(Save(""), 115200, new UnauthorizedAccessException("", new IOException("", errno)), []);

        Assert.Contains("no permission", Explain(13));
        Assert.Contains("is busy", Explain(16));
    }
}
