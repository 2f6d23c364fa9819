using System;
using System.Device.Gpio;
using System.Device.I2c;
using System.Threading;
using Mlx90393.Nano;

namespace Examples
{
    /// <summary>Measures on each pulse on INT/TRIG. One wire to several chips makes them all measure at the same instant.</summary>
    public static class Trigger
    {
        public static void Run(int intPin = 4, int triggerPin = 27)
        {
            var gpio = new GpioController();
            using GpioPin interrupt = gpio.OpenPin(intPin, PinMode.InputPullDown);
            using GpioPin trigger = gpio.OpenPin(triggerPin, PinMode.Output);
            trigger.Write(PinValue.Low);

            using var sensor = new Mlx90393Sensor(I2cDevice.Create(new I2cConnectionSettings(1, Mlx90393Sensor.DefaultI2cAddress)), interrupt);
            sensor.StartTrigger(Channels.Z);

            var field = new Measurement();
            for (int pulse = 0; pulse < 5; pulse++)
            {
                Thread.Sleep(200);

                // Keep the pulse short: a line that stays high triggers again.
                trigger.Write(PinValue.High);
                trigger.Write(PinValue.Low);

                if (sensor.TryRead(field, 100))
                {
                    Console.WriteLine(field.IsClipped ? "Too strong" : $"Z {field.Z:F1} uT");
                }
                else
                {
                    Console.WriteLine("No result. Check the wire to INT/TRIG.");
                }
            }
        }
    }
}
