using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Tests.Simulate;

/// <summary>Runs <c>simulate</c> in this process. The options are split at spaces, and the arguments after them are not.</summary>
public abstract class SimulateTest : ScratchFolder
{
    protected string TracePath => PathOf("trace.csv");

    private protected static Outcome Run(string options, params string[] more) =>
        Outcome.Of(["simulate", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more]);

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
        Log log = LogReader.Read(path);
        Assert.Empty(log.Skipped.Examples);
        return log.Samples;
    }
}
