using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using Mlx90393.Nano.Platform;

namespace RotaryDemo
{
    /// <summary>Opens the sensor's connections and the button, the same way on every board.</summary>
    public static class Hardware
    {
        public static IBus OpenI2c(int bus, int address) => new I2cBus(I2cDevice.Create(Fast(bus, address)));

        /// <summary>Looks at the chip's other addresses if nothing answers at this one.</summary>
        public static IBus OpenSearchingI2c(int bus, int address, IClock clock) => new SearchingI2cBus(Fast(bus, address), clock);

        public static IBus OpenSpi(int bus, int chipSelectPin, int clockHz) =>
            new SpiBus(SpiDevice.Create(new SpiConnectionSettings(bus, chipSelectPin) { Mode = SpiMode.Mode3, ClockFrequency = clockHz }));

        /// <summary>The pull-down keeps a loose wire from looking like a result.</summary>
        public static IDataReady OpenInterrupt(int pin) => new InterruptPin(new GpioController().OpenPin(pin, PinMode.InputPullDown));

        public static Button OpenButton(int pin, bool highWhenDown) =>
            new(new GpioController().OpenPin(pin, highWhenDown ? PinMode.InputPullDown : PinMode.InputPullUp), highWhenDown);

        private static I2cConnectionSettings Fast(int bus, int address) => new(bus, address, I2cBusSpeed.FastMode);
    }
}
