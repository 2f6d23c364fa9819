using System;
using System.Device.I2c;
using System.Threading;
using Mlx90393.Nano;

namespace Examples
{
    /// <summary>
    /// A small magnet slides along X above the chip, with its south pole down. The direction of the field gives its position,
    /// whatever its strength. A magnet that is not small against its height needs a table of measured positions instead.
    /// </summary>
    public static class LinearSlider
    {
        // Millimetres: from the chip to the magnet's centre, and from the middle of the track to either end.
        private const double Height = 8;
        private const double Reach = 10;

        private const double WeakestMicrotesla = 1000;

        public static void Run()
        {
            using var sensor = new Mlx90393Sensor(I2cDevice.Create(new I2cConnectionSettings(1, Mlx90393Sensor.DefaultI2cAddress)));
            var autoGain = new AutoGain(sensor);

            var field = new Measurement();
            for (int second = 0; second < 5; second++)
            {
                autoGain.Read(Channels.X | Channels.Z, field);
                Console.WriteLine(!field.IsClipped && TryLocate(field.X, field.Z, out double position) ? $"{position:F2} mm" : "No magnet on the track");
                Thread.Sleep(1000);
            }
        }

        // For a dipole at u = position / height, X : Z = 3u : (2 - u²). This solves that for u.
        private static bool TryLocate(double x, double z, out double position)
        {
            double divisor = (3 * z) + Math.Sqrt((9 * z * z) + (8 * x * x));

            // Dividing by zero throws on nanoFramework, even for a double.
            bool usable = divisor > 3 * WeakestMicrotesla;
            position = usable ? Height * 4 * x / divisor : 0;
            return usable && Math.Abs(position) <= Reach;
        }
    }
}
