using System;
using System.Device.I2c;
using System.Threading;
using Mlx90393.Nano;
using Mlx90393.Nano.Compass;

namespace Examples
{
    /// <summary>A compass. Turn the board in all directions to calibrate it, then hold it level to read where its X axis points.</summary>
    public static class CompassHeading
    {
        // The chip's offsets drift, which moves the heading by about 1.3° for each kelvin.
        private const double MostKelvin = 3;

        public static void Run()
        {
            using var sensor = new Mlx90393Sensor(I2cDevice.Create(new I2cConnectionSettings(1, Mlx90393Sensor.DefaultI2cAddress)));

            // The finest counts, and 0.6 µT of noise at 27 ms a reading.
            Mlx90393Settings settings = sensor.GetSettings();
            settings.Gain = Gain.Level7;
            settings.SetResolution(Resolution.Res0);
            settings.Oversampling = Oversampling.Osr2;
            settings.Filter = DigitalFilter.Filter5;
            sensor.Configure(settings);

            // To calibrate only once, keep calibration.ToArray() and its temperature, and use new CompassCalibration() at the next start.
            CompassCalibration calibration = Calibrate(sensor);
            double calibratedAt = sensor.Read(Channels.Temperature).Temperature;
            for (int second = 0; second < 5 && calibration != null; second++)
            {
                Thread.Sleep(1000);
                Measurement field = sensor.Read(Channels.XYZ | Channels.Temperature);
                double x = field.X, y = field.Y, z = field.Z;
                calibration.Correct(ref x, ref y, ref z);

                // Clockwise from magnetic north, with the chip facing up.
                double heading = Math.Atan2(y, x) * 180 / Math.PI;
                Console.WriteLine($"Heading {(heading < 0 ? heading + 360 : heading):F1}");
                if (Math.Abs(field.Temperature - calibratedAt) > MostKelvin)
                {
                    Console.WriteLine("The temperature has changed, and the heading with it. Calibrate again.");
                }
            }
        }

        private static CompassCalibration Calibrate(Mlx90393Sensor sensor)
        {
            Console.WriteLine("Turn the board slowly, so that each of its sides faces every way.");
            var sweep = new CompassSweep();
            var field = new Measurement();
            for (int attempt = 0; attempt < 3; attempt++)
            {
                for (int i = 0; i < 600; i++)
                {
                    sensor.Read(Channels.XYZ, field);
                    sweep.Add(field.X, field.Y, field.Z);
                }

                try
                {
                    CompassCalibration calibration = sweep.Solve();
                    Console.WriteLine($"Field {calibration.Field:F1} uT, coverage {100 * calibration.Coverage:F1} %, residual {calibration.Residual:F1} uT");
                    return calibration;
                }
                catch (InvalidOperationException refusal)
                {
                    // The readings so far are kept, so the next attempt only has to fill the gaps.
                    Console.WriteLine(refusal.Message);
                }
            }

            return null;
        }
    }
}
