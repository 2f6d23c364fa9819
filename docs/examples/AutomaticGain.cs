using System;
using System.Device.I2c;
using System.Threading;
using Mlx90393.Nano;

namespace Examples
{
    /// <summary>A gaussmeter. The gain follows the field, from the Earth's to that at the face of a magnet.</summary>
    public static class AutomaticGain
    {
        public static void Run()
        {
            using var sensor = new Mlx90393Sensor(I2cDevice.Create(new I2cConnectionSettings(1, Mlx90393Sensor.DefaultI2cAddress)));
            var autoGain = new AutoGain(sensor);

            var field = new Measurement();
            for (int second = 0; second < 5; second++)
            {
                autoGain.Read(Channels.XYZ, field);
                Console.WriteLine(field.IsClipped ? "Too strong" : $"{Norm(field.X, field.Y, field.Z):F1} uT");
                Thread.Sleep(1000);
            }
        }

        private static double Norm(double x, double y, double z) => Math.Sqrt((x * x) + (y * y) + (z * z));
    }
}
