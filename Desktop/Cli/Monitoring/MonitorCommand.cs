using System.CommandLine;
using Mlx90393.Cli.Monitoring.Rehearsal;
using Mlx90393.Cli.Simulate;
using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;

namespace Mlx90393.Cli.Monitoring;

internal static class MonitorCommand
{
    private static readonly TimeSpan LongestWaitForReplies = TimeSpan.FromSeconds(60);

    public static Command Create()
    {
        var port = new Option<string>("--port") { Description = "The board's serial port, such as COM3 or /dev/ttyUSB0.", HelpName = "NAME" };
        var command = new Command("monitor", "Watch a board live and type commands to it.") { port };
        var own = new OptionList(command);
        var log = own.File("--log", "Record the stream in a new file.");
        var simulate = own.Flag("--simulate", "Watch the virtual board instead, in real time. The options after --baud describe it.");
        var options = new WorkbenchOptions(command, "The UART's baud rate. Unless it is given, it is found by listening.");
        command.SetAction(result =>
        {
            Paths.RefuseSameFile(result, log, options.Nvram);

            MagnetKeys? keys = null;
            IField Steer(IField field)
            {
                keys = MagnetKeys.On(field);
                return keys ?? field;
            }

            using Session session = Connect(result.GetValue(port), result.GetValue(simulate), options, result, Steer);
            Run(session, keys, result.GetValue(log), result.InvocationConfiguration.Error);
        });
        return command;
    }

    private static Session Connect(string? port, bool simulate, WorkbenchOptions options, ParseResult result, Func<IField, IField> steer)
    {
        int? baud = result.GetValue(options.Baud);
        return (port, simulate) switch
        {
            (null or "", false) => throw new UserException($"Give --port NAME, or --simulate. {PortProblems.List(SerialConnection.PortNames())}"),
            (null, true) => new Session(
                "the virtual board",
                baud ?? new SimulationOptions().BaudRate,
                _ => new SimulatedConnection(options.CreateWorkbench(result, double.PositiveInfinity, realTime: true, steer))),
            (_, true) => throw new UserException("Give either --port or --simulate, not both."),
            _ when options.GivenForSimulation(result).FirstOrDefault() is { } option =>
                throw new UserException($"{option.Name} describes the virtual board, so it goes with --simulate and not with --port."),
            _ => new Session(port, baud, rate => SerialConnection.Open(port, rate)),
        };
    }

    private static void Run(Session session, MagnetKeys? keys, string? logPath, TextWriter error)
    {
        using var signals = new StopSignals();
        using LogWriter? log = logPath is null ? null : new LogWriter(logPath);
        if (log is not null)
        {
            session.LineReceived += log.Write;
        }

        if (LiveView.Create(session, keys) is { } view)
        {
            RunLive(session, view, signals);
        }
        else
        {
            RunPlain(session, error, signals);
        }

        if (session.State.Checksums is (int good, int bad) && good + bad > 0)
        {
            error.WriteLine($"checksums: {good} good, {bad} bad");
        }
    }

    // The port has a thread of its own, so that a slow terminal cannot cost the log any lines.
    private static void RunLive(Session session, LiveView view, StopSignals signals)
    {
        if (Console.IsInputRedirected)
        {
            ForwardInput(session, signals);
        }

        Task reading = Task.Factory.StartNew(() => session.Run(signals.Token), TaskCreationOptions.LongRunning);
        try
        {
            view.Run(reading);
        }
        finally
        {
            signals.Stop();
            reading.GetAwaiter().GetResult();
        }
    }

    private static void RunPlain(Session session, TextWriter error, StopSignals signals)
    {
        session.LineReceived += new StreamWriter(StandardStreams.Output()) { AutoFlush = true }.WriteLine;
        session.Noticed += error.WriteLine;
        ForwardInput(session, signals);
        try
        {
            session.Run(signals.Token);
        }
        catch (IOException e) when (StandardStreams.IsClosedPipe(e))
        {
            // The reader has seen enough.
        }
    }

    private static void ForwardInput(Session session, StopSignals signals) => new Thread(() =>
    {
        try
        {
            using TextReader input = StandardStreams.Input();
            while (input.ReadLine() is { } command)
            {
                if (LiveView.IsQuit(command))
                {
                    // A script sends all its lines at once, and still wants the replies.
                    SpinWait.SpinUntil(() => session.IsIdle, LongestWaitForReplies);
                    signals.Stop();
                    return;
                }

                session.Send(command);
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Input that cannot be read, as under nohup, is input with no commands.
        }
    })
    { IsBackground = true }.Start();
}
