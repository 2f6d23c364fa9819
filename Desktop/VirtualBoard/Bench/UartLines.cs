namespace VirtualBoard.Bench
{
    public delegate void LineHandler(string line);

    /// <summary>Cuts what the UART sends into lines. An overlong line comes in pieces.</summary>
    public sealed class UartLines
    {
        private readonly char[] _line = new char[256];
        private readonly LineHandler _handler;
        private int _length;

        private UartLines(LineHandler handler)
        {
            _handler = handler;
        }

        public static void Watch(Uart uart, LineHandler handler) => uart.Sent += new UartLines(handler).Take;

        private void Take(long start, byte[] bytes)
        {
            foreach (byte value in bytes)
            {
                if (value == '\n' || _length == _line.Length)
                {
                    _handler(new string(_line, 0, _length));
                    _length = 0;
                }

                if (value != '\r' && value != '\n')
                {
                    _line[_length++] = (char)value;
                }
            }
        }
    }
}
