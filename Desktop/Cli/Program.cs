using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Mlx90393.Cli.Monitoring;
using Mlx90393.Cli.Plotting;
using Mlx90393.Cli.Simulate;

namespace Mlx90393.Cli;

internal static class Program
{
    private static int Main(string[] args) => Run(args, Console.Out, Console.Error);

    /// <summary>Runs one command line and returns its exit code. This is the one place where user errors become messages.</summary>
    internal static int Run(string[] args, TextWriter output, TextWriter error)
    {
        var root = new RootCommand("Watch, plot and simulate an MLX90393 position sensor.")
        {
            SimulateCommand.Create(),
            MonitorCommand.Create(),
            PlotCommand.Create(),
        };

        // The library would follow an error with its help on standard output, which may be somebody's log.
        ParseResult parsed = root.Parse(args is [] ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            foreach (ParseError problem in parsed.Errors)
            {
                error.WriteLine($"error: {problem.Message}");
            }

            Command command = parsed.CommandResult.Command;
            error.WriteLine($"For usage, see: mlx90393 {(command == root ? "" : command.Name + " ")}--help");
            return 1;
        }

        try
        {
            return parsed.Invoke(new InvocationConfiguration
            {
                Output = output,
                Error = error,
                EnableDefaultExceptionHandler = false,
            });
        }
        catch (Exception e) when (e is UserException or IOException or UnauthorizedAccessException)
        {
            error.WriteLine($"error: {e.Message}");
            return 1;
        }
        catch (InsufficientMemoryException e)
        {
            error.WriteLine($"error: The virtual board ran out of memory. {e.Message} Raise --heap-kb.");
            return 1;
        }
    }
}
