using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Tests.Simulate;

/// <summary>Runs <c>simulate</c> in this process. The options are split at spaces, and the arguments after them are not.</summary>
public abstract class SimulateTest : ScratchFolder
{
    protected string TracePath => PathOf("trace.csv");

    /// <summary>On the ideal board unless the options name a pace, so that the times in a test do not hang on the firmware's speed.</summary>
    private protected static Outcome Run(string options, params string[] more) =>
        Outcome.Of(["simulate", .. $"{(options.Contains("--cpu-ns") ? "" : "--cpu-ns 0")} {options}".Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more]);

    private protected static Outcome Simulate(string options, params string[] more)
    {
        Outcome outcome = Run(options, more);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return outcome;
    }

    private protected List<Sample> Samples(string options = "", params string[] more)
    {
        string path = PathOf("stream.csv");
        File.WriteAllText(path, Simulate(options, more).Output);
        var log = LogReader.Read(path);
        Assert.Empty(log.Skipped.Examples);
        return log.Samples;
    }
}
