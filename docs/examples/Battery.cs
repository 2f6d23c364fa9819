using System;
using System.Device.I2c;
using Mlx90393.Nano;
using nanoFramework.Hardware.Esp32;

namespace Examples
{
    /// <summary>
    /// A door sensor on a battery. The ESP32 is in deep sleep until the chip sees the magnet move and raises INT, which is wired to GPIO 4.
    /// Waking from deep sleep restarts the program, so all of this runs once for each change. The chip must keep its power meanwhile.
    /// </summary>
    public static class Battery
    {
        public static void Run()
        {
            // No "using": disposing the sensor would stop the chip.
            var sensor = new Mlx90393Sensor(I2cDevice.Create(new I2cConnectionSettings(1, Mlx90393Sensor.DefaultI2cAddress)));

            var field = new Measurement();
            if (!sensor.Attach(Channels.Z, field))
            {
                // The first start, or the chip has lost its power. From now on it looks twice a second.
                Mlx90393Settings settings = sensor.GetSettings();
                settings.BurstIntervalMilliseconds = 500;
                sensor.Configure(settings);
                sensor.Read(Channels.Z, field);
                sensor.StartWakeOnChange(Channels.Z, xyThreshold: 0, zThreshold: 1000, temperatureThreshold: 0);
            }

            // There is no result if something other than the chip restarted the board.
            if (field.Channels != Channels.None)
            {
                Console.WriteLine(field.IsClipped || Math.Abs(field.Z) > 2000 ? "Closed" : "Open");
            }

            Sleep.EnableWakeupByPin(Sleep.WakeupGpioPin.Pin4, 1);
            Sleep.StartDeepSleep();
        }
    }
}
