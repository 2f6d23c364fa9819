using System.Device.I2c;

namespace Mlx90393.Nano.Platform
{
    /// <summary>
    /// One of several chips on an I2C bus. STM32 firmware cannot have two devices open on one bus,
    /// so this opens its device for each transfer and closes it again.
    /// </summary>
    public sealed class SharedI2cBus : IBus
    {
        private readonly I2cConnectionSettings _settings;

        /// <summary>Remembers where the chip is, and opens nothing yet.</summary>
        /// <param name="settings">The bus and the chip's address.</param>
        public SharedI2cBus(I2cConnectionSettings settings)
        {
            Require.NotNull(settings, nameof(settings));
            _settings = settings;
        }

        /// <inheritdoc/>
        public bool IsSpi => false;

        internal int Address => _settings.DeviceAddress;

        /// <inheritdoc/>
        public bool Transfer(byte[] command, byte[] reply)
        {
            using I2cDevice device = I2cDevice.Create(_settings);
            return new I2cBus(device).Transfer(command, reply);
        }

        /// <summary>Does nothing, because nothing stays open.</summary>
        public void Dispose()
        {
        }
    }
}
