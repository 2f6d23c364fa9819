using System;
using System.Device.Gpio;
using System.Device.I2c;
using Mlx90393.Nano;

namespace Examples
{
    /// <summary>
    /// Takes 1,000 samples as fast as the board can, to measure an alternating field such as that around a mains wire.
    /// The chip gives one each millisecond. A board that is slower than that gets the latest each time.
    /// </summary>
    public static class Burst
    {
        public static void Run(int intPin = 4)
        {
            using GpioPin interrupt = new GpioController().OpenPin(intPin, PinMode.InputPullDown);
            using var sensor = new Mlx90393Sensor(I2cDevice.Create(new I2cConnectionSettings(1, Mlx90393Sensor.DefaultI2cAddress)), interrupt);

            Mlx90393Settings settings = sensor.GetSettings();
            settings.Oversampling = Oversampling.Osr0;
            settings.Filter = DigitalFilter.Filter2;
            settings.BurstIntervalMilliseconds = 0;
            sensor.Configure(settings);
            sensor.StartBurst(Channels.XY);

            // One object takes every result. Printing in the loop would make garbage, and miss samples.
            var field = new Measurement();
            double lowest = double.MaxValue;
            double highest = double.MinValue;
            for (int count = 0; count < 1000; count++)
            {
                // A burst result that does not come is an exception, so this wait needs no limit of its own.
                sensor.TryRead(field, int.MaxValue);
                if (field.IsClipped)
                {
                    Console.WriteLine("Too strong");
                    return;
                }

                double x = field.X;
                lowest = x < lowest ? x : lowest;
                highest = x > highest ? x : highest;
            }

            Console.WriteLine($"X swings from {lowest:F1} to {highest:F1} uT");
        }
    }
}
