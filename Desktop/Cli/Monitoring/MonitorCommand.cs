using System.CommandLine;

namespace Mlx90393.Cli.Monitoring;

internal static class MonitorCommand
{
    private const int LowestBaud = 300, HighestBaud = 5_000_000;
    private const int BrokenPipe = 32;

    public static Command Create()
    {
        var port = new Option<string>("--port") { Description = "The board's serial port, such as COM3 or /dev/ttyUSB0.", HelpName = "NAME" };
        var simulate = new Option<bool>("--simulate") { Description = "Watch the virtual board instead, in real time." };
        var baud = new Option<int>("--baud") { Description = "The baud rate.", HelpName = "N", DefaultValueFactory = _ => 115200 };
        var log = new Option<string>("--log") { Description = "Record the stream in a new file.", HelpName = "FILE" };
        var command = new Command("monitor", "Watch a board live and type commands to it.") { port, simulate, baud, log };
        command.SetAction(result =>
        {
            using Session session = Connect(result.GetValue(port), result.GetValue(simulate), result.GetValue(baud));
            Run(session, result.GetValue(log), result.InvocationConfiguration.Error);
        });
        return command;
    }

    private static Session Connect(string? port, bool simulate, int baud) => (port, simulate) switch
    {
        _ when baud is < LowestBaud or > HighestBaud => throw new UserException($"--baud needs a number from {LowestBaud} to {HighestBaud}, not {baud}."),
        (null or "", false) => throw new UserException($"Give --port NAME, or --simulate. {PortProblems.List(SerialConnection.PortNames())}"),
        (null, true) => new Session("the virtual board", baud, () => new SimulatedConnection(baud)),
        (_, false) => new Session(port, baud, () => SerialConnection.Open(port, baud)),
        _ => throw new UserException("Give either --port or --simulate, not both."),
    };

    private static void Run(Session session, string? logPath, TextWriter error)
    {
        using var signals = new StopSignals();
        using LogWriter? log = logPath is null ? null : new LogWriter(logPath);
        if (log is not null)
        {
            session.LineReceived += log.Write;
        }

        if (LiveView.Create(session) is { } view)
        {
            RunLive(session, view, signals);
        }
        else
        {
            RunPlain(session, error, signals.Token);
        }
    }

    // The port has a thread of its own, so that a slow terminal cannot cost the log any lines.
    private static void RunLive(Session session, LiveView view, StopSignals signals)
    {
        if (Console.IsInputRedirected)
        {
            ForwardInput(session);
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

    private static void RunPlain(Session session, TextWriter error, CancellationToken stop)
    {
        session.LineReceived += StandardStreams.Output().WriteLine;
        session.Noticed += error.WriteLine;
        ForwardInput(session);
        try
        {
            session.Run(stop);
        }
        catch (IOException e) when (e.HResult == BrokenPipe)
        {
            // The reader has seen enough.
        }
    }

    private static void ForwardInput(Session session) => new Thread(() =>
    {
        try
        {
            using TextReader input = StandardStreams.Input();
            while (input.ReadLine() is { } command)
            {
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
