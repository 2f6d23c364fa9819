using System;
using System.Collections;

namespace VirtualBoard
{
    /// <summary>Sees the bytes of one write. The first of them starts on the wire at <paramref name="start"/>.</summary>
    public delegate void UartObserver(long start, byte[] bytes);

    /// <summary>The board's UART, 8N1, and the terminal at its other end.</summary>
    public sealed class Uart
    {
        private const int Esp32FifoLength = 128;
        private const long BitsPerByte = 10;

        private readonly Board _board;
        private readonly ArrayList _typed = new ArrayList();

        private int _baud;
        private bool _txWired;
        private bool _rxWired;
        private long _txFreeAt;
        private long _rxFreeAt;
        private byte[] _received;
        private int _first;
        private int _count;

        internal Uart(Board board)
        {
            _board = board;
        }

        public event UartObserver Sent;

        /// <summary>How many bytes were lost because the receive buffer was full.</summary>
        public int BytesLost { get; private set; }

        public int BytesToRead
        {
            get
            {
                _board.Poll();
                Receive();
                return _count;
            }
        }

        /// <summary>How long so many bytes take on the wire.</summary>
        public long Duration(int bytes) => ((bytes * BitsPerByte * 1_000_000) + _baud - 1) / _baud;

        /// <summary>Types bytes at the terminal, which sends them at the baud rate once the port is open.</summary>
        public void Type(byte[] bytes) => _typed.Add(new Typing(_board.Now, bytes));

        public void Open(int port, int baud, int bufferSize)
        {
            _board.Poll();
            _board.PinMap.Require(PinMap.Com, port);
            if (_received != null)
            {
                throw new ArgumentException("The virtual board has one UART, and it is already open.");
            }

            bool wired = BoardWiring.Matches(_board.Wiring.Port, port);
            _txWired = wired && _board.PinMap.Reaches(PinMap.Com, port, 0, _board.Wiring.TxPin);
            _rxWired = wired && _board.PinMap.Reaches(PinMap.Com, port, 1, _board.Wiring.RxPin);
            _baud = baud;
            _received = new byte[bufferSize];
            _first = 0;
            _count = 0;
            _rxFreeAt = _board.Now;
        }

        public void Close() => _received = null;

        /// <summary>The ESP32 returns once the last byte is in its FIFO, and the STM32 once it is sent. A negative timeout is none.</summary>
        public void Write(byte[] bytes, int timeoutMilliseconds)
        {
            _board.Poll();
            long now = _board.Now;
            long start = _txFreeAt > now ? _txFreeAt : now;
            _txFreeAt = start + Duration(bytes.Length);
            if (_txWired)
            {
                Sent?.Invoke(start, bytes);
            }

            long done = _txFreeAt - (_board.IsEsp32 ? Duration(Esp32FifoLength) : 0);
            long limit = timeoutMilliseconds < 0 ? long.MaxValue : now + (1000L * timeoutMilliseconds);
            if (done > now)
            {
                _board.Park(done < limit ? done : limit);
            }

            if (done > limit)
            {
                throw new TimeoutException();
            }
        }

        /// <summary>Waits for all <paramref name="count"/> bytes, unlike desktop .NET.</summary>
        public void Read(byte[] buffer, int offset, int count)
        {
            while (BytesToRead < count)
            {
                _board.Park(_board.Now + _board.Tick);
            }

            for (int i = 0; i < count; i++)
            {
                buffer[offset + i] = _received[(_first + i) % _received.Length];
            }

            _first = (_first + count) % _received.Length;
            _count -= count;
        }

        // The buffer empties only in Read, so working out the arrivals just before each look at it is exact.
        private void Receive()
        {
            while (_rxWired && _typed.Count > 0)
            {
                var typing = (Typing)_typed[0];
                long start = typing.Time > _rxFreeAt ? typing.Time : _rxFreeAt;
                for (; typing.Sent < typing.Bytes.Length; typing.Sent++)
                {
                    if (start + Duration(typing.Sent + 1) > _board.Now)
                    {
                        return;
                    }

                    Keep(typing.Bytes[typing.Sent]);
                }

                _rxFreeAt = start + Duration(typing.Bytes.Length);
                _typed.RemoveAt(0);
            }
        }

        private void Keep(byte value)
        {
            if (_count == _received.Length)
            {
                BytesLost++;
            }
            else
            {
                _received[(_first + _count++) % _received.Length] = value;
            }
        }

        private sealed class Typing
        {
            public Typing(long time, byte[] bytes)
            {
                Time = time;
                Bytes = bytes;
            }

            public long Time { get; }

            public byte[] Bytes { get; }

            public int Sent { get; set; }
        }
    }
}
