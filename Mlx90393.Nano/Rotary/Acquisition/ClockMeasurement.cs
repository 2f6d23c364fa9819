using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Protocol;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>Times one long conversion of a newly found chip, to learn how far off its clock is.</summary>
    internal sealed class ClockMeasurement
    {
        // A stuck pin or a pause of the runtime spoils one attempt.
        private const int Attempts = 3;

        // In microseconds. A shorter pause does no harm.
        private const int LongestPause = 200;

        // The result came half a look before the last look, on average, and a look at the pin sees the chip sooner than an RM does.
        private const double PinLooksSinceResult = 1.3;
        private const double ReadsSinceResult = 1.1;

        // A burst's phase lock can take up an error of half this share.
        private const double RoughestForBurst = 0.0155;

        private readonly Mlx90393Sensor _sensor;
        private readonly ChipClock _chipClock;
        private readonly FineClock _clock;
        private readonly IntLine _pin;
        private readonly InterruptPolicy _interrupts;
        private readonly BoardPace _pace;

        /// <summary>The time from one look to the next, as a share of the conversion.</summary>
        private double _roughness;

        internal ClockMeasurement(Mlx90393Sensor sensor, ChipClock chipClock, InterruptPolicy interrupts, BoardPace pace)
        {
            _sensor = sensor;
            _chipClock = chipClock;
            _clock = sensor.Clock;
            _pin = sensor.Pin;
            _interrupts = interrupts;
            _pace = pace;
        }

        /// <summary>Takes 26 or 51 ms: the more slowly the board looks, the longer the conversion must be. It leaves the sensor with other settings.</summary>
        internal void Run() => Run(_pace.PollTime < 10 && _pin.Works ? Oversampling.Osr0 : Oversampling.Osr1);

        /// <summary>Measures again, for 0.1 s, if the last measurement is too rough for a burst.</summary>
        internal void Refine()
        {
            if (_roughness > RoughestForBurst)
            {
                Run(Oversampling.Osr2);
                _roughness = 0;
            }
        }

        private void Run(Oversampling oversampling)
        {
            Mlx90393Settings settings = _sensor.GetSettings();
            settings.Filter = DigitalFilter.Filter7;
            settings.Oversampling = oversampling;
            _sensor.Change(settings);
            int nominal = settings.GetConversionMicroseconds(Channels.XYZ);
            for (int attempt = 0; attempt < Attempts && !_chipClock.Measure(Time(nominal), nominal); attempt++)
            {
            }
        }

        /// <summary>Returns how long the chip took, or 0 if its start or its end was not seen.</summary>
        private double Time(int nominal)
        {
            byte[] reply = new byte[7];
            bool usesPin = _pin.Works;
            MeasurementCommands commands = _sensor.PrepareToStart(Mode.Single, Channels.XYZ);
            long asked = _clock.Source.Now;
            commands.Start();
            long start = _clock.Stamp() - _pace.ReturnTime;
            long limit = start + Timing.Longest(nominal) + (nominal / 16);
            _clock.WaitUntil(start + Timing.Shortest(nominal) - (nominal / 16) - _clock.Lag, false);

            long firstLook = _clock.SpinUntil(_clock.Source.Now + _clock.Lag);
            int looks = 0;
            bool isLate;
            bool isDone;
            do
            {
                looks++;
                isLate = _clock.Source.Now > limit;
                isDone = usesPin ? _pin.IsHigh : commands.Fetch(reply, isLate);
            }
            while (!isDone && !isLate);

            long end = _clock.Stamp() - (usesPin ? 0 : commands.Settling);
            double lookTime = (double)(end - firstLook) / looks;
            double readTime = lookTime;
            _roughness = lookTime / nominal;
            if (usesPin)
            {
                bool wasThere = commands.Fetch(reply, false);
                readTime = _clock.Source.Now - end;
                _interrupts.Judge(wasThere && isDone && !_pin.IsHigh);
            }

            // SM takes no longer than RM, unless the runtime paused in it. Its instant is then unknown.
            bool wasPaused = start - asked > readTime + (2 * _clock.Lag) + LongestPause;
            return looks == 1 || isLate || wasPaused || usesPin != _pin.Works ? 0 : end - start - ((usesPin ? PinLooksSinceResult : ReadsSinceResult) * lookTime);
        }
    }
}
