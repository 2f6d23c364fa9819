using System;
using System.Device.Gpio;
using System.Device.I2c;
using System.Threading;
using Mlx90393.Nano;

namespace Examples
{
    /// <summary>Lets the chip watch the field for ten seconds, with the processor asleep, and gets an event for each change.</summary>
    public static class WakeOnChange
    {
        public static void Run(int intPin = 4)
        {
            using GpioPin interrupt = new GpioController().OpenPin(intPin, PinMode.InputPullDown);
            using var sensor = new Mlx90393Sensor(I2cDevice.Create(new I2cConnectionSettings(1, Mlx90393Sensor.DefaultI2cAddress)), interrupt);

            // Look about ten times a second, and compare with the previous look rather than the first.
            Mlx90393Settings settings = sensor.GetSettings();
            settings.BurstIntervalMilliseconds = 100;
            settings.DifferentialWake = true;
            sensor.Configure(settings);
            sensor.StartWakeOnChange(Channels.XYZ, xyThreshold: 500, zThreshold: 500, temperatureThreshold: 0);

            using var listener = new MeasurementListener(sensor);
            listener.Measured += field => Console.WriteLine(field.IsClipped ? "Now too strong" : $"Now X {field.X:F1} uT, Y {field.Y:F1} uT, Z {field.Z:F1} uT");
            listener.Failed += error => Console.WriteLine(error.Message);
            listener.Start();

            Thread.Sleep(10_000);
        }
    }
}
