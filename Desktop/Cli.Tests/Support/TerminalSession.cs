using System.Diagnostics;

namespace Mlx90393.Cli.Tests.Support;

/// <summary>The tool as a process of its own, started by a shell on a pseudo-terminal, so that Ctrl+C is the real thing.</summary>
internal sealed class TerminalSession : IDisposable
{
    private readonly Process _process;

    /// <param name="arguments">Shell text, which may end in a redirection or a pipe.</param>
    public TerminalSession(string arguments)
    {
        SettingsBefore = Terminal.Settings();

        // A test run started in the background inherits an ignored SIGINT, which env undoes.
        var start = new ProcessStartInfo(
            "sh", ["-c", """exec env --default-signal=INT setsid --ctty sh -c "$COMMAND" <"$TERMINAL" >"$TERMINAL" 2>&1"""]);
        start.Environment["COMMAND"] = $"""exec "$DOTNET" "$TOOL" {arguments}""";
        start.Environment["DOTNET"] = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        start.Environment["TOOL"] = typeof(Program).Assembly.Location;
        start.Environment["TERMINAL"] = Terminal.Path;
        start.Environment["TERM"] = "xterm";
        start.Environment["NO_COLOR"] = "1";
        _process = Process.Start(start)!;
    }

    public PseudoTerminal Terminal { get; } = new();

    public byte[] SettingsBefore { get; }

    public int PressControlC()
    {
        Terminal.Send("\x03");
        return WaitForExit();
    }

    public int WaitForExit()
    {
        // A terminal that nobody reads fills up, and the tool would wait for it.
        Wait.Until(() => Terminal.Received() is not null && _process.HasExited, () => "The tool did not end.");
        return _process.ExitCode;
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.Dispose();
        Terminal.Dispose();
    }
}
