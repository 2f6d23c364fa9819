using Microsoft.Win32.SafeHandles;

namespace Mlx90393.Cli;

/// <summary>Standard input and output as a Unix filter needs them.</summary>
internal static class StandardStreams
{
    private const int BrokenPipe = 32;

    /// <summary>Input edited by the terminal itself. Console's reader would take over the terminal and echo the keys.</summary>
    public static TextReader Input() => OperatingSystem.IsWindows() ? Console.In : new StreamReader(Open(0, FileAccess.Read));

    /// <summary>
    /// Output that throws once a pipe's reader has gone. Console's hides that, and "monitor | head" would never end.
    /// Console's is still right for a file, where a FileStream would keep a position of its own.
    /// </summary>
    public static Stream Output() =>
        !OperatingSystem.IsWindows() && Open(1, FileAccess.Write) is { CanSeek: false } pipe ? pipe : Console.OpenStandardOutput();

    /// <summary>Whether the reader of a pipe has seen enough, which is no error.</summary>
    public static bool IsClosedPipe(IOException failure) => failure.HResult == BrokenPipe;

    private static FileStream Open(int descriptor, FileAccess access) => new(new SafeFileHandle(descriptor, ownsHandle: false), access, bufferSize: 0);
}
