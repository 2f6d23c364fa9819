using VirtualBoard;

namespace System.IO.Ports
{
    public enum Parity
    {
        None = 0,
    }

    public enum StopBits
    {
        One = 1,
    }

    public sealed class SerialPort : IDisposable
    {
        private readonly Uart _uart = Board.Current.Uart;
        private readonly int _port;
        private bool _isOpen;

        public SerialPort(string portName, int baudRate = 9600, Parity parity = Parity.None, int dataBits = 8, StopBits stopBits = StopBits.One)
        {
            if (baudRate <= 0 || parity != Parity.None || dataBits != 8 || stopBits != StopBits.One)
            {
                throw new ArgumentException("The virtual board's terminal needs 8N1 and a positive baud rate.");
            }

            _port = portName[3] - '0';
            BaudRate = baudRate;
        }

        public int BaudRate { get; }

        /// <summary>It counts only if set before <see cref="Open"/>.</summary>
        public int ReadBufferSize { get; set; } = 256;

        public int WriteTimeout { get; set; } = -1;

        public int BytesToRead => OpenUart().BytesToRead;

        public bool IsOpen => _isOpen;

        public static string[] GetPortNames() => Board.Current.PinMap.PortNames.Split(',');

        public void Open()
        {
            _uart.Open(_port, BaudRate, ReadBufferSize);
            _isOpen = true;
        }

        public int Read(byte[] buffer, int offset, int count)
        {
            OpenUart().Read(buffer, offset, count);
            return count;
        }

        public void Write(byte[] buffer, int offset, int count)
        {
            var bytes = new byte[count];
            Array.Copy(buffer, offset, bytes, 0, count);
            OpenUart().Write(bytes, WriteTimeout);
        }

        public void Dispose()
        {
            if (_isOpen)
            {
                _isOpen = false;
                _uart.Close();
            }
        }

        private Uart OpenUart() => _isOpen ? _uart : throw new InvalidOperationException("The port is not open.");
    }
}
