using System;
using System.Device.I2c;
using Mlx90393.Nano;
using Mlx90393.Nano.Linear;

namespace Examples
{
    /// <summary>
    /// A magnet that slides 20 mm past the chip. The first run asks for five positions, and saves the calibration in the sensor.
    /// Every run then prints the position for five seconds.
    /// </summary>
    public static class LinearSlider
    {
        public static void Run()
        {
            using var sensor = new Mlx90393Sensor(I2cDevice.Create(new I2cConnectionSettings(1, Mlx90393Sensor.DefaultI2cAddress)));
            var slider = new Slider(sensor);

            // The first updates find the sensor, and load what it has saved.
            Follow(slider, 500);
            if (!slider.IsCalibrated && slider.Sampler.Fault == null)
            {
                Calibrate(slider);
            }

            for (int second = 0; second < 5; second++)
            {
                Follow(slider, 1000);
                Console.WriteLine(slider.Reading.HasPosition
                    ? $"{slider.Reading.Position:F2} mm"
                    : slider.Sampler.Fault?.Message ?? (slider.IsCalibrated ? "The magnet is too near or too far" : "Not calibrated"));
            }
        }

        private static void Calibrate(Slider slider)
        {
            try
            {
                slider.Calibrate();
                for (int millimetres = 0; millimetres <= 20; millimetres += 5)
                {
                    Console.WriteLine($"Move to {millimetres} mm, and let go");
                    Follow(slider, 4000);
                    slider.AddPoint(millimetres);
                }

                slider.FinishCalibration();
                slider.Save();
                Console.WriteLine("Saved");
            }
            catch (InvalidOperationException refusal)
            {
                slider.CancelCalibration();
                Console.WriteLine(refusal.Message);
            }
        }

        private static void Follow(Slider slider, int milliseconds)
        {
            long end = slider.Reading.Time + milliseconds;
            while (slider.Reading.Time < end)
            {
                slider.Update();
            }
        }
    }
}
