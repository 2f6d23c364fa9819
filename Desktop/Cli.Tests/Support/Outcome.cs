namespace Mlx90393.Cli.Tests.Support;

/// <summary>The result of a command line run in this process.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    public static Outcome Of(params string[] args)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        return new Outcome(Program.Run(args, output, error), output.ToString(), error.ToString());
    }

    public void AssertRefused(string cause)
    {
        Assert.StartsWith("error: ", Error);
        Assert.Contains(cause, Error);
        Assert.Equal((1, ""), (ExitCode, Output));
    }
}
