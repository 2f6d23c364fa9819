namespace Mlx90393.Cli;

/// <summary>A problem that the user can put right. The message names the cause and is shown without a stack trace.</summary>
internal sealed class UserException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>A problem on one line of a file.</summary>
    public static UserException At(string path, int line, string problem) => new($"{path}, line {line}: {problem}");
}
