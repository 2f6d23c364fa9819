using VirtualBoard;

namespace System.Device.Spi
{
    public class SpiDevice : IDisposable
    {
        private readonly Board _board = Board.Current;
        private readonly SpiConnectionSettings _settings;
        private bool _disposed;

        /// <summary>Opening clocks four bytes with chip select low.</summary>
        public SpiDevice(SpiConnectionSettings settings)
        {
            _settings = settings.Copy();
            _board.Buses.OpenSpi(settings.BusId, settings.ChipSelectLine);
            Transfer(new byte[4]);
        }

        public SpiConnectionSettings ConnectionSettings => _settings.Copy();

        public static SpiDevice Create(SpiConnectionSettings settings) => new SpiDevice(settings);

        public void TransferFullDuplex(SpanByte writeBuffer, SpanByte readBuffer)
        {
            if (_disposed)
            {
                throw new ObjectDisposedException(nameof(SpiDevice));
            }

            if (writeBuffer.Length != readBuffer.Length || writeBuffer.Length == 0)
            {
                throw new ArgumentException("The buffers need one length, above 0. A board does not check this, and overruns the shorter one.");
            }

            new SpanByte(Transfer(writeBuffer.ToArray())).CopyTo(readBuffer);
        }

        public void Dispose()
        {
            if (!_disposed)
            {
                _disposed = true;
                _board.Buses.CloseSpi(_settings.ChipSelectLine);
            }
        }

        private byte[] Transfer(byte[] mosi) =>
            _board.Buses.TransferSpi(_settings.BusId, _settings.ChipSelectLine, (int)_settings.Mode, _settings.ClockFrequency, mosi);
    }
}
