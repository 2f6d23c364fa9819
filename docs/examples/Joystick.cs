using System;
using System.Device.I2c;
using Mlx90393.Nano;
using Mlx90393.Nano.Joystick;

namespace Examples
{
    /// <summary>
    /// A stick with a magnet in its lower end. The first run asks for the centre and the four ends, and saves the calibration in the sensor.
    /// Every run then prints the position for five seconds.
    /// </summary>
    public static class Joystick
    {
        public static void Run()
        {
            using var sensor = new Mlx90393Sensor(I2cDevice.Create(new I2cConnectionSettings(1, Mlx90393Sensor.DefaultI2cAddress)));
            var stick = new Stick(sensor) { DeadZone = 0.03 };

            // The first updates find the sensor, and load what it has saved.
            Follow(stick, 500);
            if (!stick.IsCalibrated && stick.Sampler.Fault == null)
            {
                Calibrate(stick);
            }

            StickReading reading = stick.Reading;
            for (int second = 0; second < 5; second++)
            {
                Follow(stick, 1000);
                Console.WriteLine(reading.HasPosition
                    ? $"x {reading.X:F2}, y {reading.Y:F2}{(reading.IsPressed ? ", pressed" : "")}"
                    : stick.Sampler.Fault?.Message ?? (stick.IsCalibrated ? "The magnet is too near or too far" : "Not calibrated"));
            }
        }

        private static void Calibrate(Stick stick)
        {
            try
            {
                stick.Calibrate();
                Take(stick, "in the centre", 0, 0);
                Take(stick, "right", 1, 0);
                Take(stick, "forward", 0, 1);
                Take(stick, "left", -1, 0);
                Take(stick, "back", 0, -1);
                stick.FinishCalibration();
                stick.Save();
                Console.WriteLine("Saved");
            }
            catch (InvalidOperationException refusal)
            {
                stick.CancelCalibration();
                Console.WriteLine(refusal.Message);
            }
        }

        private static void Take(Stick stick, string where, double x, double y)
        {
            Console.WriteLine($"Hold the stick {where}");
            Follow(stick, 4000);
            stick.AddPoint(x, y);
        }

        private static void Follow(Stick stick, int milliseconds)
        {
            long end = stick.Reading.Time + milliseconds;
            while (stick.Reading.Time < end)
            {
                stick.Update();
            }
        }
    }
}
