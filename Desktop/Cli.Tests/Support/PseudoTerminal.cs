using System.Runtime.InteropServices;
using System.Text;

namespace Mlx90393.Cli.Tests.Support;

/// <summary>Our end of a Linux pseudo-terminal. The other end, at <see cref="Path"/>, serves as a serial port or as a user's terminal.</summary>
internal sealed partial class PseudoTerminal : IDisposable
{
    private const int ReadWrite = 0x2, NotControllingTerminal = 0x100, NonBlocking = 0x800, CloseOnExec = 0x80000;
    private const nuint SetWindowSize = 0x5414;

    private readonly List<byte> _received = [];
    private int _descriptor = posix_openpt(ReadWrite | NotControllingTerminal | NonBlocking | CloseOnExec);

    public PseudoTerminal()
    {
        var name = new byte[64];
        Assert.Equal(0, unlockpt(_descriptor));
        Assert.Equal(0, ptsname_r(_descriptor, name, name.Length));
        Assert.Equal(0, ioctl(_descriptor, SetWindowSize, [24, 80, 0, 0]));
        Path = Encoding.ASCII.GetString(name).TrimEnd('\0');
    }

    public string Path { get; }

    /// <summary>Echo, line editing and the rest of struct termios.</summary>
    public byte[] Settings()
    {
        var settings = new byte[64];
        Assert.Equal(0, tcgetattr(_descriptor, settings));
        return settings;
    }

    /// <summary>The code of the baud rate that the other end has set, from c_cflag.</summary>
    public int BaudCode => BitConverter.ToInt32(Settings(), 8) & 0x100F;

    /// <summary>All that the other end has written so far.</summary>
    public string Received()
    {
        var buffer = new byte[4096];
        for (nint count; (count = read(_descriptor, buffer, buffer.Length)) > 0;)
        {
            _received.AddRange(buffer.AsSpan(0, (int)count));
        }

        return Encoding.UTF8.GetString([.. _received]);
    }

    /// <summary>Sends one byte for each character.</summary>
    public void Send(string text) => Assert.Equal(text.Length, write(_descriptor, Encoding.Latin1.GetBytes(text), text.Length));

    public void Expect(string text) =>
        Wait.Until(() => Received().Contains(text), () => $"\"{text}\" did not come. The end was: {Printable.Text(string.Concat(Received().TakeLast(4000)))}");

    /// <summary>To the other end this is an unplugged cable.</summary>
    public void Dispose() => _ = close(Interlocked.Exchange(ref _descriptor, -1));

    [LibraryImport("libc")]
    private static partial int posix_openpt(int flags);

    [LibraryImport("libc")]
    private static partial int unlockpt(int descriptor);

    [LibraryImport("libc")]
    private static partial int ptsname_r(int descriptor, [Out] byte[] name, nint length);

    [LibraryImport("libc")]
    private static partial int ioctl(int descriptor, nuint request, [In] ushort[] argument);

    [LibraryImport("libc")]
    private static partial int tcgetattr(int descriptor, [Out] byte[] settings);

    [LibraryImport("libc")]
    private static partial nint read(int descriptor, [Out] byte[] buffer, nint count);

    [LibraryImport("libc")]
    private static partial nint write(int descriptor, [In] byte[] buffer, nint count);

    [LibraryImport("libc")]
    private static partial int close(int descriptor);
}
