using System;
using System.Device.Spi;

namespace Mlx90393.Nano.Platform
{
    /// <summary>The chip on SPI: each command and its reply share one full-duplex frame.</summary>
    public sealed class SpiBus : IBus
    {
        // The longest frame has 10 bytes. ESP32 hands these arrays to DMA, which moves whole words.
        private const int BufferSize = 12;

        private readonly SpiDevice _device;
        private readonly byte[] _sent = new byte[BufferSize];
        private readonly byte[] _received = new byte[BufferSize];

        /// <summary>Wraps an open device. Disposing the bus disposes it.</summary>
        /// <param name="device">The device, in mode 3 at up to 10 MHz.</param>
        public SpiBus(SpiDevice device)
        {
            Require.NotNull(device, nameof(device));
            SpiConnectionSettings settings = device.ConnectionSettings;
            Require.That(
                settings.Mode == SpiMode.Mode3 && settings.ClockFrequency <= 10_000_000 && settings.DataFlow == DataFlow.MsbFirst,
                "The chip needs SPI mode 3, MSB first, at 10 MHz at most.");
            _device = device;
        }

        /// <inheritdoc/>
        public bool IsSpi => true;

        /// <inheritdoc/>
        public bool Transfer(byte[] command, byte[] reply)
        {
            int commandLength = command.Length;
            Array.Copy(command, 0, _sent, 0, commandLength);

            // The firmware overruns the shorter span if the two differ in length.
            int length = commandLength + reply.Length;
            _device.TransferFullDuplex(new SpanByte(_sent, 0, length), new SpanByte(_received, 0, length));
            Array.Copy(_received, commandLength, reply, 0, reply.Length);
            if (commandLength > 1)
            {
                // Zeros must follow the next command, which may be shorter.
                Array.Clear(_sent, 0, commandLength);
            }

            return true;
        }

        /// <inheritdoc/>
        public void Dispose() => _device.Dispose();
    }
}
