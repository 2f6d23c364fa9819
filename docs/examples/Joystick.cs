using System;
using System.Device.I2c;
using System.Threading;
using Mlx90393.Nano;

namespace Examples
{
    /// <summary>
    /// A stick that pivots about the chip, with a magnet in its tip that is magnetised along the stick.
    /// The field then points along the stick, whatever the magnet's strength. With the pivot elsewhere, the tilt needs a scale factor.
    /// </summary>
    public static class Joystick
    {
        private const double WeakestMicrotesla = 2000;

        public static void Run()
        {
            using var sensor = new Mlx90393Sensor(I2cDevice.Create(new I2cConnectionSettings(1, Mlx90393Sensor.DefaultI2cAddress)));
            var autoGain = new AutoGain(sensor);

            var field = new Measurement();
            for (int second = 0; second < 5; second++)
            {
                autoGain.Read(Channels.XYZ, field);
                Console.WriteLine(field.IsClipped || Math.Abs(field.Z) < WeakestMicrotesla
                    ? "The magnet is too near or too far"
                    : $"Tilt X {Tilt(field.X, field.Z):F1} deg, Y {Tilt(field.Y, field.Z):F1} deg");
                Thread.Sleep(1000);
            }
        }

        // A ratio, so either pole may face the chip.
        private static double Tilt(double sideways, double z) => Math.Atan2(sideways / z, 1) * 180 / Math.PI;
    }
}
