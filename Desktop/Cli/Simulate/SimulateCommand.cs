using System.CommandLine;
using Mlx90393.Cli.Logs;
using Mlx90393.Simulation;

namespace Mlx90393.Cli.Simulate;

/// <summary>Runs the firmware on the virtual board, and prints what its UART sends.</summary>
internal static class SimulateCommand
{
    private const int Interrupted = 130;

    public static Command Create()
    {
        var command = new Command("simulate", "Run the firmware on a virtual board with a simulated chip, and print what its UART sends.");
        var own = new OptionList(command);
        var seconds = own.Number("--seconds", "S", $"Simulated run time. Unless given, {WorkbenchOptions.DefaultSeconds}, or to the end of a log in --field.", 0, 10_000_000);
        var options = new WorkbenchOptions(command, "The UART's baud rate, 115200 unless given.");
        var trace = own.File("--trace", $"Write every bus transfer here: CSV {Transfer.CsvHeader}.");
        command.SetAction(result =>
        {
            Paths.RefuseSameFile(result, options.Field, options.Nvram, trace);
            Workbench workbench = options.CreateWorkbench(result, result.GetValue(seconds), realTime: false);
            return Run(workbench, result.GetValue(trace), result.InvocationConfiguration);
        });
        return command;
    }

    private static int Run(Workbench workbench, string? tracePath, InvocationConfiguration streams)
    {
        // Opened last, so that bad input leaves an earlier trace as it was.
        using TraceFile? trace = tracePath is null ? null : new TraceFile(tracePath);
        if (trace is not null)
        {
            workbench.Transferred += trace.Write;
        }

        using var output = new LineOutput(streams.Output, onClosed: workbench.Board.Stop);
        workbench.UartOutput += output.Write;

        // The debug console repeats the UART's messages, and a terminal that got both would show them twice.
        // It also has a row each second, which on a terminal would look like a redirection that failed.
        if (streams.Error != Console.Error || Console.IsOutputRedirected || Console.IsErrorRedirected)
        {
            var parser = new StreamParser();
            workbench.ConsoleLine += line =>
            {
                output.Flush();
                if (parser.Parse(line) is not (StreamLine.Row or StreamLine.Header))
                {
                    streams.Error.WriteLine(line);
                }
            };
        }

        using var signals = new StopSignals();
        workbench.RunFirmware(signals.Token);
        if (signals.Token.IsCancellationRequested)
        {
            return Interrupted;
        }

        if (!output.HasSeenALine)
        {
            streams.Error.WriteLine("warning: The run ended before the UART had sent a line. A board needs a moment to start, so raise --seconds.");
        }

        return 0;
    }
}
