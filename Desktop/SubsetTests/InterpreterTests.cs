using Mlx90393.NanoClr;

namespace Mlx90393.SubsetTests;

/// <summary>The dotnet host stands in for a nanoclr that does not start.</summary>
public class InterpreterTests
{
    [Fact]
    public async Task ItsOwnMessageIsPassedOn()
    {
        var interpreter = new Interpreter("dotnet", TimeSpan.FromSeconds(60), "exec", "absent-interpreter.dll");

        var failure = await Assert.ThrowsAsync<FailureException>(() => interpreter.RunAsync([], _ => true, CancellationToken.None));

        Assert.Contains("absent-interpreter.dll", failure.Message);
    }

    [Fact]
    public async Task AMissingToolGetsTheCommandThatInstallsIt()
    {
        var interpreter = new Interpreter("absent-interpreter", TimeSpan.FromSeconds(60));

        var failure = await Assert.ThrowsAsync<FailureException>(() => interpreter.RunAsync([], _ => true, CancellationToken.None));

        Assert.Contains("--allow-roll-forward", failure.Message);
    }
}
