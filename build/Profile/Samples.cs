using System;
using Mlx90393.Nano;
using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Simulator;
using RotaryDemo;

namespace Profile
{
    /// <summary>The product's own work for one sample of a noisy 20 mT magnet, through its public API.</summary>
    internal sealed class Samples
    {
        private const int WarmUp = 150;
        private const int Rounds = 200;
        private const double Rpm = 600;

        private readonly Connections _connections;

        internal Samples(Connections connections) => _connections = connections;

        private delegate Loop Subject(IBus bus, IDataReady pin, IClock clock);

        internal void Measure()
        {
            Measure("The firmware's `Step` with default settings, with its waiting and its UART write", FirmwareStep);
            Measure("The encoder and a row at the top rate", Encoder);
            Measure("The driver alone: `TryRead` in a burst, then X and Y", Driver);
            PlainStyle plain = new(_connections.I2c);
            Marks.Measure("The plain way, without waiting or UART", Rounds, rounds =>
            {
                for (int i = 0; i < rounds; i++)
                {
                    plain.TakeSample();
                }
            });
        }

        private static Loop Encoder(IBus bus, IDataReady pin, IClock clock)
        {
            RotaryEncoder encoder = new(new Mlx90393Sensor(bus, pin, clock)) { Filter = DigitalFilter.Filter2, Rate = RotaryEncoder.MaxRate };
            RotaryReading reading = encoder.Reading;
            RowFormatter formatter = new();
            return rounds =>
            {
                for (int i = 0; i < rounds; i++)
                {
                    while (!encoder.Update())
                    {
                    }

                    formatter.Format(reading);
                }

                if (reading.Status != RotaryStatus.Ok || Math.Abs(reading.Rpm - Rpm) > Rpm / 50)
                {
                    throw new InvalidOperationException("The encoder lost the magnet: " + formatter.ToText(formatter.Format(reading)));
                }
            };
        }

        private static Loop Driver(IBus bus, IDataReady pin, IClock clock)
        {
            Mlx90393Sensor sensor = new(bus, pin, clock) { WaitMode = WaitMode.Watch };
            Measurement result = new();
            Mlx90393Settings settings = sensor.GetSettings();
            settings.Filter = DigitalFilter.Filter2;
            settings.Gain = Gain.Level3;
            settings.SetResolution(Resolution.Res2);
            sensor.Configure(settings);
            sensor.StartBurst(Channels.XY);
            return rounds =>
            {
                for (int i = 0; i < rounds; i++)
                {
                    if (!sensor.TryRead(result, 1000) || (result.X == 0 & result.Y == 0))
                    {
                        throw new InvalidOperationException("The driver gave no result.");
                    }
                }
            };
        }

        private Loop FirmwareStep(IBus bus, IDataReady pin, IClock clock)
        {
            Firmware firmware = new(bus, pin, clock, _connections.NewPort());
            return rounds =>
            {
                for (int i = 0; i < rounds; i++)
                {
                    firmware.Step();
                }
            };
        }

        private void Measure(string name, Subject subject)
        {
            Recorder recorder = new(new Magnet(20, Rpm));
            Loop recorded = subject(recorder, recorder, recorder);
            recorded(WarmUp);
            recorded(Rounds);

            using Player player = new(recorder, _connections);
            Loop played = subject(player, player, player);
            played(WarmUp);
            Marks.Measure(name, Rounds, played);
            if (!player.IsAtEnd)
            {
                throw new InvalidOperationException(name + ": the second run took another course than the first.");
            }
        }
    }
}
