using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Mlx90393.Cli.Monitoring;

/// <summary>
/// The advisory lock by which Linux terminal programs share out ports. SerialPort neither takes nor heeds it,
/// and two programs on one port would each get half of the bytes.
/// </summary>
internal static partial class PortLock
{
    private const int ReadWrite = 0x2, NotControllingTerminal = 0x100, NonBlocking = 0x800, CloseOnExec = 0x80000;
    private const int Exclusive = 2, DoNotWait = 4;
    private const int WouldBlock = 11;

    /// <summary>The lock, or null where there is none to take. Why a port does not open is left for SerialPort to find.</summary>
    /// <exception cref="UserException">Another program holds the lock.</exception>
    public static IDisposable? Take(string name)
    {
        int descriptor = OperatingSystem.IsLinux() ? Open(name, ReadWrite | NotControllingTerminal | NonBlocking | CloseOnExec) : -1;
        if (descriptor < 0)
        {
            return null;
        }

        var handle = new SafeFileHandle(descriptor, ownsHandle: true);
        if (Flock(descriptor, Exclusive | DoNotWait) != 0 && Marshal.GetLastPInvokeError() == WouldBlock)
        {
            handle.Dispose();
            throw new UserException(PortProblems.Busy(name));
        }

        return handle;
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "flock", SetLastError = true)]
    private static partial int Flock(int descriptor, int operation);
}
