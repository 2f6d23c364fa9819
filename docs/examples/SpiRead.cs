using System;
using System.Device.Gpio;
using System.Device.Spi;
using Mlx90393.Nano;

namespace Examples
{
    /// <summary>Reads a weak field, such as the Earth's, over SPI, and sleeps on INT while the chip converts.</summary>
    public static class SpiRead
    {
        public static void Run(int bus = 1, int chipSelectPin = 5, int intPin = 4)
        {
            var connection = new SpiConnectionSettings(bus, chipSelectPin) { Mode = SpiMode.Mode3, ClockFrequency = 5_000_000 };
            using GpioPin interrupt = new GpioController().OpenPin(intPin, PinMode.InputPullDown);
            using var sensor = new Mlx90393Sensor(SpiDevice.Create(connection), interrupt);

            // The finest and quietest settings. Keep magnets away: RES 0 wraps above 4.9 mT, and nothing shows it.
            Mlx90393Settings settings = sensor.GetSettings();
            settings.Gain = Gain.Level7;
            settings.SetResolution(Resolution.Res0);
            settings.Oversampling = Oversampling.Osr3;
            settings.Filter = DigitalFilter.Filter7;
            sensor.Configure(settings);

            Measurement field = sensor.Read(Channels.XYZ);
            Console.WriteLine($"X {field.X:F2} uT, Y {field.Y:F2} uT, Z {field.Z:F2} uT");
        }
    }
}
