using System;
using System.Device.I2c;

namespace Mlx90393.Nano.Platform
{
    /// <summary>The chip on I2C: each command is one write-read with a repeated start.</summary>
    public sealed class I2cBus : IBus
    {
        private readonly I2cDevice _device;

        /// <summary>Wraps an open device. Disposing the bus disposes it.</summary>
        /// <param name="device">The device, at 100 or 400 kHz.</param>
        public I2cBus(I2cDevice device)
        {
            Require.NotNull(device, nameof(device));
            Require.That(device.ConnectionSettings.BusSpeed != I2cBusSpeed.FastModePlus, "The chip's I2C runs at 400 kHz at most.");
            _device = device;
        }

        /// <inheritdoc/>
        public bool IsSpi => false;

        internal int Address => _device.ConnectionSettings.DeviceAddress;

        /// <inheritdoc/>
        public bool Transfer(byte[] command, byte[] reply)
        {
            try
            {
                // The implicit conversions would be two more calls.
                return _device.WriteRead(new SpanByte(command), new SpanByte(reply)).Status == I2cTransferStatus.FullTransfer;
            }
            catch (InvalidOperationException)
            {
                // ESP32 gives a NACK as a status, but throws for other bus errors.
                return false;
            }
        }

        /// <inheritdoc/>
        public void Dispose() => _device.Dispose();
    }
}
