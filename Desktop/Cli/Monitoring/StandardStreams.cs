using Microsoft.Win32.SafeHandles;

namespace Mlx90393.Cli.Monitoring;

/// <summary>Standard input and output as a Unix filter needs them.</summary>
internal static class StandardStreams
{
    /// <summary>Input edited by the terminal itself. Console's reader would take over the terminal and echo the keys.</summary>
    public static TextReader Input() => OperatingSystem.IsWindows() ? Console.In : new StreamReader(Open(0, FileAccess.Read));

    /// <summary>Output that throws once a pipe's reader has gone. Console's ignores that, and "monitor | head" would never end.</summary>
    public static TextWriter Output() => !OperatingSystem.IsWindows() && Open(1, FileAccess.Write) is { CanSeek: false } pipe
        ? new StreamWriter(pipe) { AutoFlush = true }
        : Console.Out;

    private static FileStream Open(int descriptor, FileAccess access) => new(new SafeFileHandle(descriptor, ownsHandle: false), access, bufferSize: 0);
}
