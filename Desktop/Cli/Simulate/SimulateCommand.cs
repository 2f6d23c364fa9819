using System.CommandLine;
using Mlx90393.Cli.Logs;
using Mlx90393.Simulation;

namespace Mlx90393.Cli.Simulate;

/// <summary>Runs the firmware on the virtual board, and prints what its UART sends.</summary>
internal static class SimulateCommand
{
    private const int Interrupted = 130;

    // Enough turns for plot to measure the angle error.
    private const double DefaultSeconds = 3;

    public static Command Create()
    {
        var command = new Command("simulate", "Run the firmware on a virtual board with a simulated chip, and print what its UART sends.");
        var own = new OptionList(command);
        var seconds = own.Number("--seconds", "S", "Simulated run time.", DefaultSeconds, 0, 10_000_000);
        var options = new WorkbenchOptions(command, "The UART's baud rate, 115200 unless given.");
        var nvram = own.File("--nvram", "The chip's NVRAM: CSV address,value in 0x hex. Read at power-on if it exists, and updated after each store.");
        var trace = own.File("--trace", $"Write every bus transfer here: CSV {Transfer.CsvHeader}.");
        command.SetAction(result =>
        {
            RefuseSameFile(result, options.Field, nvram, trace);
            Workbench workbench = options.CreateWorkbench(result, result.GetValue(seconds), realTime: false);
            return Run(workbench, result.GetValue(nvram), result.GetValue(trace), result.InvocationConfiguration);
        });
        return command;
    }

    private static int Run(Workbench workbench, string? nvramPath, string? tracePath, InvocationConfiguration streams)
    {
        if (nvramPath is not null)
        {
            NvramFile.Load(nvramPath, workbench.Chip.Memory);
            workbench.Stored += memory => NvramFile.Save(nvramPath, memory);
        }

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

    private static void RefuseSameFile(ParseResult result, params Option<string>[] files)
    {
        var seen = new Dictionary<string, string>(OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
        foreach (Option<string> option in files)
        {
            if (result.GetValue(option) is { } path && !seen.TryAdd(Paths.Resolve(path), option.Name))
            {
                throw new UserException($"{seen[Paths.Resolve(path)]} and {option.Name} both name {path}, and one would overwrite the other.");
            }
        }
    }
}
