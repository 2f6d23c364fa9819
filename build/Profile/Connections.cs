using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using System.IO.Ports;
using System.Threading;
using nanoFramework.Runtime.Events;

namespace Profile
{
    /// <summary>nanoFramework's own device classes, with nothing wired to them. On nanoCLR their native methods are empty.</summary>
    internal sealed class Connections
    {
        private const int PinNumber = 4;

        private SerialPort _port;

        internal I2cDevice I2c { get; } = I2cDevice.Create(new I2cConnectionSettings(1, 0x0C));

        internal SpiDevice Spi { get; } = SpiDevice.Create(new SpiConnectionSettings(1, 5) { Mode = SpiMode.Mode3 });

        internal GpioPin Pin { get; } = new GpioController().OpenPin(PinNumber, PinMode.InputPullDown);

        /// <summary>Sends an edge of <see cref="Pin"/> down the path that an interrupt takes.</summary>
        internal static void RaiseEdge(bool rising) => EventSink.PostManagedEvent((byte)EventCategory.Gpio, 0, PinNumber, rising ? 1u : 0u);

        /// <summary>A port that is not yet open. The one before it is closed.</summary>
        internal SerialPort NewPort()
        {
            // Another thread may still have a row to write.
            Thread.Sleep(100);
            _port?.Dispose();
            return _port = new SerialPort("COM2", 921600);
        }
    }
}
