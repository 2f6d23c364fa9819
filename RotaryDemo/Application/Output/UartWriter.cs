using System;
using System.IO.Ports;
using System.Text;
using System.Threading;

namespace RotaryDemo
{
    /// <summary>
    /// Sends whole lines from a thread of its own, because a write parks its caller. The sampling thread fills one buffer while
    /// the other is sent, and never waits: a line that finds no room is left out whole. A row that is sure to fit the UART's FIFO
    /// cannot park anyone, so it takes neither the buffer nor the thread.
    /// </summary>
    internal sealed class UartWriter
    {
        /// <summary>Room that rows leave for messages: more than come between two samples.</summary>
        private const int MessageRoom = 1536;

        private const long Never = long.MaxValue;
        private const int LineEnd = 2;
        private const int BitsPerByte = 10;
        private const int WriteTimeout = 30_000;

        private readonly SerialPort _port;
        private readonly AutoResetEvent _wake = new(false);
        private readonly char[] _lineEnds = { '\r', '\n' };
        private readonly byte[] _checksummedRow = new byte[RowText.Size + Checksum.Length];
        private readonly int _rowRoom;
        private readonly int _microsecondsPerByte;
        private bool _batchesRows;
        private bool _addsChecksums;
        private byte[] _filling;
        private byte[] _sending;
        private int _filled;
        private int _rowLimit;

        // Milliseconds of the rows' own time: how long half of the FIFO takes on the wire, and from when that half, which holds a row, is free.
        private int _halfFifoTime;
        private long _fifoRoomAt = Never;

        /// <summary>The length of what the thread is sending. Only the thread clears it, and only the sampler sets it.</summary>
        private int _sendingLength;

        internal UartWriter(SerialPort port)
        {
            _port = port;
            port.WriteTimeout = WriteTimeout;
            _microsecondsPerByte = 1 + (BitsPerByte * 1_000_000 / port.BaudRate);

            // 50 ms of rows ride out two of the scheduler's time slices, and still keep the stream fresh.
            int rowRoom = port.BaudRate / 200;
            _rowLimit = _rowRoom = rowRoom < 128 ? 128 : rowRoom > 2048 ? 2048 : rowRoom;
            _filling = new byte[_rowRoom + MessageRoom];
            _sending = new byte[_rowRoom + MessageRoom];
            new Thread(Send).Start();
        }

        /// <summary>Whether rows wait for <see cref="Flush"/>. At a high rate, that is cheaper than even a write to the FIFO for each.</summary>
        internal bool BatchesRows { get => _batchesRows; set => _batchesRows = value; }

        internal bool AddsChecksums { get => _addsChecksums; set => _addsChecksums = value; }

        internal long LinesLeftOut { get; private set; }

        internal bool HasRoomForReply => _filled <= _rowRoom;

        /// <summary>Takes <see cref="IBoard.UartFifoLength"/>, before the first row.</summary>
        internal void UseFifo(int length)
        {
            _halfFifoTime = Milliseconds(length / 2);
            _fifoRoomAt = length == 0 ? Never : 0;
        }

        /// <summary>Writes the bytes from <paramref name="start"/> to the end of a <see cref="RowText"/>, whose time this is.</summary>
        internal void WriteRow(byte[] row, int start, long time)
        {
            int length = RowText.Size - start;
            if (_addsChecksums)
            {
                Array.Copy(row, start, _checksummedRow, 0, length);
                row = _checksummedRow;
                start = 0;
                length = EndLine(row, 0, length - LineEnd);
            }

            int filled = _filled;
            bool batches = _batchesRows;
            if (!batches && time >= _fifoRoomAt && (filled | _sendingLength) == 0)
            {
                _port.Write(row, start, length);
                _fifoRoomAt = time + _halfFifoTime;
                return;
            }

            if (filled + length > _rowLimit)
            {
                LinesLeftOut++;
            }
            else
            {
                Array.Copy(row, start, _filling, filled, length);
                _filled = filled + length;
            }

            if (!batches)
            {
                // A FIFO that has run empty gains no more credit.
                long earliest = time - _halfFifoTime;
                _fifoRoomAt = _fifoRoomAt > earliest ? _fifoRoomAt : earliest;
                Flush();
            }
        }

        internal void WriteLine(string text)
        {
            byte[] bytes = ToAscii(text);
            int length = bytes.Length + (_addsChecksums ? Checksum.Length : 0) + LineEnd;
            if (_filled + length > _filling.Length)
            {
                LinesLeftOut++;
                return;
            }

            Array.Copy(bytes, 0, _filling, _filled, bytes.Length);
            _filled = EndLine(_filling, _filled, _filled + bytes.Length);
            _rowLimit = _rowLimit + length < _filling.Length ? _rowLimit + length : _filling.Length;
        }

        /// <summary>Hands what has been written to the thread. Returns false if that is still busy.</summary>
        internal bool Flush()
        {
            if (_sendingLength != 0)
            {
                // A board that has no time to spare never sleeps, and the thread would have to wait for the end of a time slice.
                Thread.Sleep(0);
            }

            int length = _filled;
            if (length == 0 || _sendingLength != 0)
            {
                return length == 0;
            }

            byte[] full = _filling;
            _filling = _sending;
            _sending = full;
            _sendingLength = length;
            _filled = 0;
            _rowLimit = _rowRoom;
            _wake.Set();
            if (_fifoRoomAt != Never && !_batchesRows)
            {
                // The sooner the thread is done, the sooner the rows can do without it.
                _fifoRoomAt += Milliseconds(length);
                Thread.Sleep(0);
            }

            return true;
        }

        /// <summary>How long so many bytes take on the wire, rounded up.</summary>
        private int Milliseconds(int bytes) => 1 + (bytes * _microsecondsPerByte / 1000);

        /// <summary>Ends the line whose text lies from start up to end, and returns where the next one starts.</summary>
        private int EndLine(byte[] bytes, int start, int end)
        {
            if (_addsChecksums)
            {
                Checksum.Append(bytes, start, end);
                end += Checksum.Length;
            }

            bytes[end] = (byte)'\r';
            bytes[end + 1] = (byte)'\n';
            return end + LineEnd;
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
