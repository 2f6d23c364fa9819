using System.CommandLine;
using System.Runtime.InteropServices;
using Mlx90393.Simulation;

namespace Mlx90393.Cli.Simulate;

/// <summary>Runs the firmware on the virtual board, and prints what its UART sends.</summary>
internal static class SimulateCommand
{
    private const int Interrupted = 130;

    public static Command Create()
    {
        var command = new Command("simulate", "Run the firmware on a virtual board with a simulated chip, and print what its UART sends.");
        var options = new SimulateOptions(command);
        command.SetAction(result => Run(options, result));
        return command;
    }

    private static int Run(SimulateOptions options, ParseResult result)
    {
        string? nvramPath = result.GetValue(options.Nvram);
        string? tracePath = result.GetValue(options.Trace);
        RefuseSameFile(("--field", result.GetValue(options.Field)), ("--nvram", nvramPath), ("--trace", tracePath));

        Workbench workbench = options.CreateWorkbench(result);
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

        using var output = new LineOutput(result.InvocationConfiguration.Output, onClosed: workbench.Board.Stop);
        workbench.UartOutput += output.Write;
        workbench.ConsoleLine += line =>
        {
            output.Flush();
            result.InvocationConfiguration.Error.WriteLine(line);
        };

        return RunUntilInterrupted(workbench);
    }

    // The first Ctrl+C lets the files and the last line be finished. A second one ends the process at once.
    private static int RunUntilInterrupted(Workbench workbench)
    {
        using var interruption = new CancellationTokenSource();
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        workbench.RunFirmware(interruption.Token);
        return interruption.IsCancellationRequested ? Interrupted : 0;

        void Interrupt(PosixSignalContext context)
        {
            context.Cancel = !interruption.IsCancellationRequested;
            interruption.Cancel();
        }
    }

    private static void RefuseSameFile(params (string Option, string? Path)[] files)
    {
        var seen = new Dictionary<string, string>(OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
        foreach ((string option, string? path) in files)
        {
            if (path is not null && !seen.TryAdd(Paths.Resolve(path), option))
            {
                throw new UserException($"{seen[Paths.Resolve(path)]} and {option} both name {path}, and one would overwrite the other.");
            }
        }
    }
}
