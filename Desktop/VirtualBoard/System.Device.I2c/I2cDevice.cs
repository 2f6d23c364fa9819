using VirtualBoard;

namespace System.Device.I2c
{
    public class I2cDevice : IDisposable
    {
        private readonly Board _board = Board.Current;
        private bool _disposed;

        /// <summary>Opening does not probe the address.</summary>
        public I2cDevice(I2cConnectionSettings settings)
        {
            _board.Buses.OpenI2c(settings.BusId);
            ConnectionSettings = settings;
        }

        public I2cConnectionSettings ConnectionSettings { get; }

        public static I2cDevice Create(I2cConnectionSettings settings) => new I2cDevice(settings);

        /// <summary>A NACK gives a status, not an exception, and leaves the read buffer as it was.</summary>
        public I2cTransferResult WriteRead(SpanByte writeBuffer, SpanByte readBuffer)
        {
            if (_disposed)
            {
                throw new ObjectDisposedException(nameof(I2cDevice));
            }

            I2cConnectionSettings settings = ConnectionSettings;
            int hertz = settings.BusSpeed == I2cBusSpeed.StandardMode ? 100_000 : settings.BusSpeed == I2cBusSpeed.FastMode ? 400_000 : 1_000_000;
            var reply = new byte[readBuffer.Length];
            if (!_board.Buses.TransferI2c(settings.BusId, settings.DeviceAddress, hertz, writeBuffer.ToArray(), reply))
            {
                return new I2cTransferResult(0, I2cTransferStatus.SlaveAddressNotAcknowledged);
            }

            new SpanByte(reply).CopyTo(readBuffer);
            return new I2cTransferResult((uint)(writeBuffer.Length + readBuffer.Length), I2cTransferStatus.FullTransfer);
        }

        public void Dispose()
        {
            if (!_disposed)
            {
                _disposed = true;
                _board.Buses.CloseI2c();
            }
        }
    }
}
