using System.IO.Ports;

namespace RotaryDemo
{
    /// <summary>
    /// Fetches commands from the UART without ever waiting for one. A full buffer loses what comes next without a sign,
    /// and two half lines could then pass for a command. So the lines before the loss are run, and those around it are dropped.
    /// </summary>
    internal sealed class CommandReader
    {
        private const int MostWaiting = 1024;

        // With less room than this, the buffer could fill between a look at it and the read.
        private const int Margin = 256;

        // In milliseconds. After this much silence, what comes is a new line and not the rest of a flood.
        private const int Silence = 100;

        private const int NoLoss = -1;

        private readonly SerialPort _port;
        private readonly LineEditor _editor = new();
        private readonly byte[] _received = new byte[64];
        private int _count;
        private int _next;
        private int _bytesBeforeLoss = NoLoss;
        private bool _skipsLine;
        private long _skipsUntil;

        /// <summary>The port must not be open yet.</summary>
        internal CommandReader(SerialPort port)
        {
            _port = port;
            port.ReadBufferSize = MostWaiting + Margin;
        }

        /// <summary>Whether the last <see cref="Poll"/> found bytes, so that more may be waiting.</summary>
        internal bool IsBusy => _count > 0;

        /// <summary>Works through at most one small buffer, so that noise cannot hold up the sampling.</summary>
        /// <param name="time">In milliseconds.</param>
        internal Command Poll(long time)
        {
            if (_next == _count)
            {
                if (_bytesBeforeLoss == 0)
                {
                    return DropFlood(time);
                }

                Fetch(time);
            }

            Command command = null;
            while (command == null && _next < _count)
            {
                byte typed = _received[_next++];
                if (_skipsLine)
                {
                    _skipsLine = typed is not ((byte)'\r' or (byte)'\n');
                }
                else
                {
                    command = _editor.Take(typed);
                }
            }

            return command;
        }

        private void Fetch(long time)
        {
            int waiting = _port.BytesToRead;
            _next = 0;
            if (waiting == 0)
            {
                _count = 0;
                _skipsLine = _skipsLine && time < _skipsUntil;
            }
            else if (_bytesBeforeLoss == NoLoss && waiting <= MostWaiting)
            {
                _count = Read(waiting);
            }
            else
            {
                int intact = _bytesBeforeLoss == NoLoss ? waiting : _bytesBeforeLoss;
                _count = Read(intact);
                _bytesBeforeLoss = intact - _count;
            }
        }

        private Command DropFlood(long time)
        {
            // What has come since may have more holes. One more can open before the first read, so this goes on a little past it.
            int left = MostWaiting + (2 * Margin);
            for (int waiting = _port.BytesToRead; waiting > 0 && left > 0; waiting = _port.BytesToRead)
            {
                left -= Read(waiting);
            }

            _editor.Clear();
            _bytesBeforeLoss = NoLoss;
            _skipsLine = true;
            _skipsUntil = time + Silence;
            return Command.Spoilt("input overflow: lines were dropped; wait for each reply");
        }

        // The port's Read waits for all the bytes that it is asked for.
        private int Read(int waiting) => _port.Read(_received, 0, waiting < _received.Length ? waiting : _received.Length);
    }
}
