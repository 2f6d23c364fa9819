using System;
using System.IO.Ports;
using System.Text;
using System.Threading;

namespace RotaryDemo
{
    /// <summary>
    /// Sends whole lines from a thread of its own, because a write parks its caller. The sampling thread fills one buffer
    /// while the other is sent, and never waits: a line that finds no room is left out whole.
    /// </summary>
    public sealed class UartWriter
    {
        /// <summary>Room that rows leave for messages: more than the longest reply.</summary>
        private const int MessageRoom = 1536;

        private const int WriteTimeout = 30_000;

        private readonly SerialPort _port;
        private readonly AutoResetEvent _wake = new(false);
        private readonly char[] _lineEnds = { '\r', '\n' };
        private readonly int _rowRoom;
        private byte[] _filling;
        private byte[] _sending;
        private int _filled;
        private int _rowLimit;

        /// <summary>The length of what the thread is sending. Only the thread clears it, and only the sampler sets it.</summary>
        private int _sendingLength;

        public UartWriter(SerialPort port, int baudRate)
        {
            _port = port;
            port.WriteTimeout = WriteTimeout;

            // 50 ms of rows ride out two of the scheduler's time slices, and still keep the stream fresh.
            int rowRoom = baudRate / 200;
            _rowLimit = _rowRoom = rowRoom < 128 ? 128 : rowRoom > 2048 ? 2048 : rowRoom;
            _filling = new byte[_rowRoom + MessageRoom];
            _sending = new byte[_rowRoom + MessageRoom];
            new Thread(Send).Start();
        }

        public long LinesLeftOut { get; private set; }

        public bool HasRoomForReply => _filled <= _rowRoom;

        /// <summary>Writes the bytes from <paramref name="start"/> to the end of a formatter's buffer.</summary>
        public void WriteRow(byte[] row, int start)
        {
            int filled = _filled;
            int length = RowFormatter.Size - start;
            if (filled + length > _rowLimit)
            {
                LinesLeftOut++;
                return;
            }

            Array.Copy(row, start, _filling, filled, length);
            _filled = filled + length;
        }

        public void WriteLine(string text)
        {
            byte[] bytes = ToAscii(text);
            int length = bytes.Length + 2;
            if (_filled + length > _filling.Length)
            {
                LinesLeftOut++;
                return;
            }

            Array.Copy(bytes, 0, _filling, _filled, bytes.Length);
            _filled += length;
            _filling[_filled - 2] = (byte)'\r';
            _filling[_filled - 1] = (byte)'\n';
            _rowLimit = _rowLimit + length < _filling.Length ? _rowLimit + length : _filling.Length;
        }

        /// <summary>Hands what has been written to the thread. Returns false if that is still busy.</summary>
        public bool Flush()
        {
            if (_sendingLength != 0)
            {
                // A board that has no time to spare never sleeps, and the thread would have to wait for the end of a time slice.
                Thread.Sleep(0);
            }

            if (_sendingLength == 0 && _filled != 0)
            {
                byte[] full = _filling;
                _filling = _sending;
                _sending = full;
                _sendingLength = _filled;
                _filled = 0;
                _rowLimit = _rowRoom;
                _wake.Set();
            }

            return _filled == 0;
        }

        /// <summary>One line of ASCII. A loop over the characters is slow, so only a text that needs it gets one.</summary>
        private byte[] ToAscii(string text)
        {
            byte[] bytes = Encoding.UTF8.GetBytes(text);
            if (bytes.Length == text.Length && text.IndexOfAny(_lineEnds) < 0)
            {
                return bytes;
            }

            char[] characters = text.ToCharArray();
            bytes = new byte[characters.Length];
            for (int i = 0; i < bytes.Length; i++)
            {
                bytes[i] = (byte)(characters[i] is >= ' ' and <= '~' ? characters[i] : '?');
            }

            return bytes;
        }

        private void Send()
        {
            while (true)
            {
                _wake.WaitOne(Timeout.Infinite, false);
                try
                {
                    _port.Write(_sending, 0, _sendingLength);
                }
                catch (Exception error)
                {
                    Console.WriteLine("# the UART failed: " + error.Message);
                }

                _sendingLength = 0;
            }
        }
    }
}
