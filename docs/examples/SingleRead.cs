using System;
using System.Device.I2c;
using Mlx90393.Nano;

namespace Examples
{
    /// <summary>Reads the field and the temperature once, over I2C.</summary>
    public static class SingleRead
    {
        public static void Run()
        {
            using var sensor = new Mlx90393Sensor(I2cDevice.Create(new I2cConnectionSettings(1, Mlx90393Sensor.DefaultI2cAddress)));
            try
            {
                Measurement field = sensor.Read();
                Console.WriteLine(field.IsClipped
                    ? "The field is too strong for this gain"
                    : $"X {field.X:F1} uT, Y {field.Y:F1} uT, Z {field.Z:F1} uT, {field.Temperature:F1} C");
            }
            catch (Mlx90393Exception error)
            {
                // The message says what to check.
                Console.WriteLine(error.Message);
            }
        }
    }
}
