using System;
using System.Device.I2c;
using Mlx90393.Nano;
using Mlx90393.Nano.Platform;

namespace Examples
{
    /// <summary>
    /// Averages 100 readings from each of up to 16 sensors on one I2C bus, at 0x0C and up. They all convert at once.
    /// If a chip drops out, the others go on, and it joins in again when it is back.
    /// </summary>
    public static class SeveralSensors
    {
        private const int Rounds = 100;

        public static void Run(int count = 16)
        {
            // STM32 firmware cannot keep two I2cDevices open on one bus. SharedI2cBus opens one for each transfer.
            var clock = new SystemClock();
            var probes = new Probe[count];
            for (int i = 0; i < count; i++)
            {
                var bus = new SharedI2cBus(new I2cConnectionSettings(1, Mlx90393Sensor.DefaultI2cAddress + i));
                probes[i] = new Probe(new Mlx90393Sensor(bus, dataReady: null, clock));
            }

            // The first round only starts the chips.
            for (int round = 0; round <= Rounds; round++)
            {
                foreach (Probe probe in probes)
                {
                    probe.ReadAndRestart();
                }
            }

            for (int i = 0; i < count; i++)
            {
                Console.WriteLine($"Sensor {i}: {probes[i].Result}");
                probes[i].Sensor.Dispose();
            }
        }

        private sealed class Probe
        {
            private readonly Measurement _field = new();
            private bool _isConverting;
            private bool _hasFailed;
            private bool _wasClipped;
            private int _readings;
            private double _sum;

            public Probe(Mlx90393Sensor sensor) => Sensor = sensor;

            public Mlx90393Sensor Sensor { get; }

            public string Result => _wasClipped ? "too strong" : _readings == 0 ? "no reading" : $"{_sum / _readings:F1} uT";

            /// <summary>The chip starts again as soon as it is read, and converts while the bus serves the others.</summary>
            public void ReadAndRestart()
            {
                try
                {
                    bool hasRead = _isConverting && Sensor.TryRead(_field, int.MaxValue);
                    Sensor.StartSingle(Channels.XYZ);
                    _isConverting = true;
                    if (hasRead)
                    {
                        AddReading();
                    }
                }
                catch (Mlx90393Exception error)
                {
                    // The message names the chip's address. The next StartSingle restores a chip that is back.
                    if (!_hasFailed)
                    {
                        Console.WriteLine(error.Message);
                    }

                    _hasFailed = true;
                    _isConverting = false;
                }
            }

            private void AddReading()
            {
                _hasFailed = false;
                _wasClipped |= _field.IsClipped;
                if (!_wasClipped)
                {
                    _sum += Math.Sqrt((_field.X * _field.X) + (_field.Y * _field.Y) + (_field.Z * _field.Z));
                    _readings++;
                }
            }
        }
    }
}
