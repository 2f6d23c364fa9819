extern alias RealPorts;

using SerialPort = RealPorts::System.IO.Ports.SerialPort;

namespace Mlx90393.Cli.Monitoring;

/// <summary>A board on a serial port, at 8N1.</summary>
internal sealed class SerialConnection : IConnection
{
    private const int WriteTimeoutMs = 1000;

    private readonly SerialPort _port;
    private readonly IDisposable? _lock;
    private readonly byte[] _buffer = new byte[4096];
    private Task<int>? _reading;

    private SerialConnection(SerialPort port, IDisposable? portLock) => (_port, _lock) = (port, portLock);

    /// <exception cref="UserException">The port cannot be opened.</exception>
    public static SerialConnection Open(string name, int baud)
    {
        IDisposable? portLock = PortLock.Take(name);
        try
        {
            return new SerialConnection(OpenPort(name, baud), portLock);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            portLock?.Dispose();
            throw new UserException(PortProblems.Explain(name, baud, e, PortNames()), e);
        }
    }

    public static string[] PortNames() => [.. SerialPort.GetPortNames().Order(StringComparer.Ordinal)];

    public byte[] Read(TimeSpan patience)
    {
        try
        {
            // A read that is still waiting is kept for the next call: cancelling it could drop the bytes that it was about to return.
            _reading ??= _port.BaseStream.ReadAsync(_buffer).AsTask();
            if (Task.WaitAny([_reading], patience) < 0)
            {
                return [];
            }

            int count = _reading.GetAwaiter().GetResult();
            _reading = null;
            return count > 0 ? _buffer[..count] : throw new IOException("The port has closed.");
        }
        catch (Exception e) when (IsLoss(e))
        {
            throw new IOException(e.Message, e);
        }
    }

    public void Write(byte[] bytes)
    {
        try
        {
            _port.Write(bytes, 0, bytes.Length);
        }
        catch (Exception e) when (IsLoss(e))
        {
            throw new IOException(e.Message, e);
        }
    }

    /// <summary>The port stays open, since opening it again would reset many boards.</summary>
    public void SetBaud(int baud)
    {
        try
        {
            _port.BaudRate = baud;
        }
        catch (Exception e) when (e is IOException or ArgumentException || IsLoss(e))
        {
            // An adapter that lacks this rate stays at the one before, and the search goes on. A lost port shows at the next read.
        }
    }

    public void Dispose()
    {
        try
        {
            _port.Dispose();
        }
        catch (Exception e) when (e is IOException || IsLoss(e))
        {
            // An unplugged port cannot be drained, and is closed all the same.
        }

        _lock?.Dispose();
    }

    // Which of these an unplugged adapter throws depends on the system and its driver.
    private static bool IsLoss(Exception e) =>
        e is InvalidOperationException or UnauthorizedAccessException or OperationCanceledException or TimeoutException;

    private static SerialPort OpenPort(string name, int baud)
    {
        try
        {
            // An ESP32 board's auto-reset circuit pulls on EN while DTR and RTS differ, and USB ports may stay silent without DTR.
            return OpenPort(name, baud, raiseModemLines: true);
        }
        catch (IOException)
        {
            // A pseudo-terminal has no such lines.
            return OpenPort(name, baud, raiseModemLines: false);
        }
    }

    private static SerialPort OpenPort(string name, int baud, bool raiseModemLines)
    {
        var port = new SerialPort(name, baud) { DtrEnable = raiseModemLines, RtsEnable = raiseModemLines, WriteTimeout = WriteTimeoutMs };
        port.Open();
        return port;
    }
}
