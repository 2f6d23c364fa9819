using System.IO.Ports;

namespace RotaryDemo
{
    /// <summary>Fetches commands from the UART without ever waiting for one.</summary>
    internal sealed class CommandReader
    {
        private readonly SerialPort _port;
        private readonly LineEditor _editor = new();
        private readonly byte[] _received = new byte[64];
        private int _count;
        private int _next;

        internal CommandReader(SerialPort port) => _port = port;

        /// <summary>Whether the last <see cref="Poll"/> found bytes, so that more may be waiting.</summary>
        internal bool IsBusy => _count > 0;

        /// <summary>Works through at most one small buffer, so that noise cannot hold up the sampling.</summary>
        internal Command Poll()
        {
            if (_next == _count)
            {
                // Read waits for all the bytes that it is asked for.
                int waiting = _port.BytesToRead;
                _next = _count = 0;
                _count = waiting == 0 ? 0 : _port.Read(_received, 0, waiting < _received.Length ? waiting : _received.Length);
            }

            Command command = null;
            while (command == null && _next < _count)
            {
                command = _editor.Take(_received[_next++]);
            }

            return command;
        }
    }
}
