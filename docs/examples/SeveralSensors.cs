using System;
using System.Device.I2c;
using Mlx90393.Nano;
using Mlx90393.Nano.Platform;

namespace Examples
{
    /// <summary>Averages 100 readings from each of up to 16 sensors on one I2C bus, at 0x0C and up. They all convert at once.</summary>
    public static class SeveralSensors
    {
        private const int Rounds = 100;

        public static void Run(int count = 16)
        {
            // STM32 firmware cannot keep two I2cDevices open on one bus. SharedI2cBus opens one for each transfer.
            var clock = new SystemClock();
            var sensors = new Mlx90393Sensor[count];
            for (int i = 0; i < count; i++)
            {
                var bus = new SharedI2cBus(new I2cConnectionSettings(1, Mlx90393Sensor.DefaultI2cAddress + i));
                sensors[i] = new Mlx90393Sensor(bus, dataReady: null, clock);

                // The first call would do this anyway. Here, a missing chip shows before any has started.
                sensors[i].Reset();
            }

            foreach (Mlx90393Sensor sensor in sensors)
            {
                sensor.StartSingle(Channels.XYZ);
            }

            // Each chip starts again as soon as it is read, and converts while the bus serves the others.
            var field = new Measurement();
            var clipped = new bool[count];
            var sums = new double[count];
            for (int round = 0; round < Rounds; round++)
            {
                for (int i = 0; i < count; i++)
                {
                    sensors[i].TryRead(field, int.MaxValue);
                    sensors[i].StartSingle(Channels.XYZ);
                    clipped[i] |= field.IsClipped;
                    sums[i] += clipped[i] ? 0 : Math.Sqrt((field.X * field.X) + (field.Y * field.Y) + (field.Z * field.Z));
                }
            }

            for (int i = 0; i < count; i++)
            {
                Console.WriteLine(clipped[i] ? $"Sensor {i}: too strong" : $"Sensor {i}: {sums[i] / Rounds:F1} uT");
                sensors[i].Dispose();
            }
        }
    }
}
