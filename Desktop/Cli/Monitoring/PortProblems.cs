namespace Mlx90393.Cli.Monitoring;

/// <summary>Says why a port does not open. SerialPort reports a missing, a busy and a forbidden port alike, as denied access.</summary>
internal static class PortProblems
{
    // The errno values, which SerialPort passes on as HResult. Linux and macOS agree on them.
    private const int NotPermitted = 1, AccessDenied = 13, DeviceBusy = 16;

    public static string Explain(string name, int baud, Exception failure, string[] ports)
    {
        bool exists = OperatingSystem.IsWindows() ? ports.Contains(name, StringComparer.OrdinalIgnoreCase) : Path.Exists(name);
        Exception cause = failure.GetBaseException();
        return cause switch
        {
            _ when !exists => $"There is no port {name}. {List(ports)}",
            { HResult: DeviceBusy } => Busy(name),
            UnauthorizedAccessException when OperatingSystem.IsWindows() => Busy(name),
            { HResult: NotPermitted or AccessDenied } =>
                $"You have no permission to open {name}. Join the group that owns it, usually with \"sudo usermod -aG dialout $USER\", and log in again.",
            _ => $"{name} does not open as a serial port at {baud} baud: {cause.Message.TrimEnd('.')}. {List(ports)}",
        };
    }

    public static string Busy(string name) => $"{name} is busy: another program has it open. Close that terminal, debugger or monitor.";

    public static string List(string[] ports) =>
        ports.Length == 0 ? "This computer has no serial ports now; check the cable." : $"The ports that exist: {string.Join(", ", ports)}.";
}
