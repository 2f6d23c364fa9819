using Mlx90393.Simulation;

namespace Mlx90393.Cli.Tests.Simulate;

/// <summary>The tool as a process, with real files, pipes and signals.</summary>
public sealed class SimulateProcessTests : ScratchFolder
{
    private const string Endless = "simulate --seconds 10000000";

    private string OutputPath => PathOf("output.csv");

    [LinuxFact]
    public void StandardOutputGetsTheUartAndStandardErrorOnlyTheMessages()
    {
        using var tool = new TerminalSession($"simulate > '{OutputPath}'");
        var expected = Recording.Of(new SimulationOptions { Seconds = 3, Field = Motion.Steady(60) });

        Assert.Equal(0, tool.WaitForExit());
        Assert.Equal(Streams.Text(expected.Lines).Select(c => (byte)c), File.ReadAllBytes(OutputPath));
        Assert.EndsWith(Streams.Text(expected.Console.Where(line => line.StartsWith('#'))), tool.Terminal.Received());
        Assert.DoesNotMatch(",ok|time_ms", tool.Terminal.Received());
    }

    [LinuxFact]
    public void ATerminalShowsEachLineOnce()
    {
        using var tool = new TerminalSession("simulate --seconds 1.5");

        Assert.Equal(0, tool.WaitForExit());
        Assert.Equal(1, tool.Terminal.Received().AsSpan().Count(Streams.Header));
    }

    [LinuxFact]
    public void EndsQuietlyWhenThePipeCloses()
    {
        using var tool = new TerminalSession($"{Endless} | head -n 20 > '{OutputPath}'");

        tool.WaitForExit();
        Assert.Equal(20, File.ReadAllLines(OutputPath).Length);
        Assert.DoesNotMatch("(?i)error|exception|pipe", tool.Terminal.Received());
    }

    [LinuxFact]
    public void ControlCLeavesWholeLines()
    {
        string trace = PathOf("trace.csv");
        using var tool = new TerminalSession($"{Endless} --trace '{trace}' > '{OutputPath}'");
        Wait.Until(() => new FileInfo(OutputPath) is { Exists: true, Length: > 1000 }, () => "No rows came.");

        Assert.Equal(130, tool.PressControlC());
        Assert.EndsWith("\r\n", File.ReadAllText(OutputPath));
        Assert.EndsWith("\n", File.ReadAllText(trace));
    }
}
