using System;
using Mlx90393.Nano;
using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Rotary;
using RotaryDemo;

namespace Profile
{
    /// <summary>
    /// Runs each subject in a loop for callgrind, between two calls of tanh, at which callgrind starts a new profile.
    /// Before each it prints "rounds,waits,name". The first subject is a round of waiting, of which the others contain "waits".
    /// </summary>
    public static class Program
    {
        // A multiple of the turn, and of the periods at which the encoder times the chip.
        private const int Rounds = 3840;

        public static void Main()
        {
            try
            {
                CannedChip chip = new(CannedChip.BurstPeriod);
                MeasureWatching("A round of waiting on the canned chip", chip, chip);
                MeasureEncoder("Burst sample", CannedChip.BurstPeriod);
                MeasureEncoder("Burst sample, the whole way (with hysteresis)", CannedChip.BurstPeriod, 0.001);
                MeasureEncoder("SM/RM sample", CannedChip.SinglePeriod);
                MeasureRead();
                MeasureParts();
                MeasureWaiting();
                Console.WriteLine("end");
            }
            catch (Exception error)
            {
                Console.WriteLine(error.GetType().Name + ": " + error.Message);
            }
        }

        private static void MeasureEncoder(string name, int period, double hysteresis = 0)
        {
            CannedChip chip = new(period);
            RotaryEncoder encoder = new(new Mlx90393Sensor(chip, chip, chip))
            {
                Filter = DigitalFilter.Filter2,
                Rate = RotaryEncoder.MaxRate,
                Burst = period == CannedChip.BurstPeriod,
                Hysteresis = hysteresis,
            };
            for (int i = 0; i < 500; i++)
            {
                encoder.Update();
            }

            RotaryReading reading = encoder.Reading;
            RowFormatter formatter = new();
            formatter.Format(reading);
            Begin(name, 1);
            for (int i = 0; i < Rounds; i++)
            {
                if (!encoder.Update())
                {
                    throw new InvalidOperationException(name + " gave no reading.");
                }

                formatter.Format(reading);
            }

            End();
            double rpm = 1e6 / period;
            if (reading.Status != RotaryStatus.Ok || Math.Abs(reading.Rpm - rpm) > rpm / 100)
            {
                throw new InvalidOperationException(name + " lost the magnet: " + formatter.ToText(formatter.Format(reading)));
            }
        }

        private static void MeasureRead()
        {
            CannedChip chip = new(CannedChip.BurstPeriod);
            Mlx90393Sensor sensor = new(chip, chip, chip);
            Measurement result = new();
            sensor.StartBurst(Channels.XY);
            sensor.TryRead(result, 1000);
            Begin("The driver alone: TryRead in burst, then X and Y", 1);
            for (int i = 0; i < Rounds; i++)
            {
                if (!sensor.TryRead(result, 1000) || result.X == result.Y)
                {
                    throw new InvalidOperationException("The driver gave no result.");
                }
            }

            End();
        }

        private static void MeasureParts()
        {
            CannedChip chip = new(CannedChip.BurstPeriod);
            byte[] command = { 0x46 };
            byte[] reply = new byte[5];
            Begin("One I2C transfer");
            for (int i = 0; i < Rounds; i++)
            {
                ((IBus)chip).Transfer(command, reply);
            }

            End();
            PlainStyle plain = new();
            Begin("Plain-style sample");
            for (int i = 0; i < Rounds; i++)
            {
                plain.TakeSample();
            }

            End();
        }

        private static void MeasureWaiting()
        {
            CannedChip chip = new(CannedChip.BurstPeriod);
            CannedPin pin = new();
            MeasureWatching("Waiting: a round of watching the pin", chip, pin);
            Begin("Waiting: a sleep on the interrupt");
            for (int i = 0; i < Rounds; i++)
            {
                pin.Wait(10);
            }

            End();
        }

        private static void MeasureWatching(string name, CannedChip chip, IDataReady pin)
        {
            Mlx90393Sensor sensor = new(chip, pin, chip) { WaitMode = WaitMode.Watch };
            Measurement result = new();
            sensor.StartWakeOnChange(Channels.XY, 100, 100, 1);
            Begin(name);
            sensor.TryRead(result, Rounds * CannedChip.YieldTime / 1000);
            End();
        }

        private static void Begin(string name, int waits = 0)
        {
            Console.WriteLine(Rounds.ToString() + "," + waits.ToString() + "," + name);
            End();
        }

        private static void End() => Math.Tanh(0.5);
    }
}
