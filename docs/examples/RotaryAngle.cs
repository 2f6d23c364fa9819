using System;
using System.Device.I2c;
using Mlx90393.Nano;
using Mlx90393.Nano.Rotary;

namespace Examples
{
    /// <summary>The angle, turns and speed of a diametric magnet that turns above the chip, ten times a second.</summary>
    public static class RotaryAngle
    {
        public static void Run()
        {
            using var sensor = new Mlx90393Sensor(I2cDevice.Create(new I2cConnectionSettings(1, Mlx90393Sensor.DefaultI2cAddress)));
            var encoder = new RotaryEncoder(sensor) { Rate = 10 };

            RotaryReading reading = encoder.Reading;
            while (reading.Time < 3000)
            {
                if (encoder.Update())
                {
                    Console.WriteLine(reading.HasAngle
                        ? $"{reading.Time} ms: {reading.Angle:F2} deg, {reading.Turns} turns, {reading.Rpm:F1} rpm"
                        : encoder.Fault?.Message ?? "The magnet is too near or too far");
                }
            }
        }
    }
}
