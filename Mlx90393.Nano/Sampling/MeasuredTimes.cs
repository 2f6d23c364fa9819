using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Protocol;

namespace Mlx90393.Nano.Sampling
{
    /// <summary>How fast this chip and this board are, as measured once when the chip is found. Times are in microseconds.</summary>
    internal sealed class MeasuredTimes
    {
        /// <summary>A transfer that takes this much longer than usual was interrupted, as by a garbage collection.</summary>
        internal const int Pause = 1500;

        // An RM of two axes has 75 bits at 400 kHz. On SPI it is too short to count.
        private const int I2cRead = 188;

        private const int Attempts = 3;
        private const int PinLooks = 8;

        // The datasheet allows the chip's clock to be 10 % off.
        private const double LeastStretch = 0.85;
        private const double MostStretch = 1.15;

        private readonly Mlx90393Sensor _sensor;
        private readonly FineClock _clock;

        internal MeasuredTimes(Mlx90393Sensor sensor)
        {
            _sensor = sensor;
            _clock = sensor.Clock;
        }

        /// <summary>The chip's times over the datasheet's. The delay between the axes scales with it.</summary>
        internal double Stretch { get; private set; } = 1;

        /// <summary>One transfer, from its call to its return.</summary>
        internal int Transfer { get; private set; }

        /// <summary>The part of that which is not on the wire, if the bus runs at its full speed.</summary>
        internal int Overhead => _sensor.IsSpi ? Transfer : Transfer > I2cRead ? Transfer - I2cRead : 0;

        /// <summary>One read of INT's level.</summary>
        internal int PinLook { get; private set; }

        /// <summary>Takes about 80 ms, and leaves the chip with other settings.</summary>
        internal void Measure()
        {
            // A long conversion, because its end is known only to the length of a transfer.
            Mlx90393Settings settings = _sensor.GetSettings();
            settings.Filter = DigitalFilter.Filter7;
            settings.Oversampling = Oversampling.Osr2;
            _sensor.Change(settings);
            int nominal = settings.GetConversionMicroseconds(Channels.XY);
            for (int attempt = 0; attempt < Attempts && !TryMeasure(nominal); attempt++)
            {
            }
        }

        /// <summary>Returns false if a pause spoilt it.</summary>
        private bool TryMeasure(int nominal)
        {
            IClock source = _clock.Source;
            MeasurementCommands commands = _sensor.PrepareToStart(Mode.Single, Channels.XY);
            byte[] reply = new byte[commands.ReplyLength];
            source.Sleep(0);
            long asked = source.Now;
            commands.Start();
            long start = _clock.Stamp();

            // The first RM during a conversion after a reset may lack ERROR, so one is sent now and ignored.
            commands.Fetch(reply, isOverdue: false);
            TimePin();

            // SM and RM take about as long to return, so the board's own delay cancels.
            long firstLook = _clock.WaitUntil(start + (long)(LeastStretch * nominal) - (2 * (start - asked)), idly: false);
            long lastLook = firstLook;
            int looks = 1;
            while (!commands.Fetch(reply, isOverdue: lastLook > start + (2 * nominal)))
            {
                lastLook = source.Now;
                looks++;
            }

            long end = _clock.Stamp();
            Transfer = (int)(end - firstLook) / looks;
            int longest = Transfer + Pause + (2 * _clock.Lag);
            double stretch = (end - (Transfer / 2.0) - start) / nominal;
            bool isSound = start - asked < longest && end - lastLook < longest && stretch > LeastStretch && stretch < MostStretch;
            Stretch = isSound ? stretch : 1;
            return isSound;
        }

        private void TimePin()
        {
            _clock.Source.Sleep(0);
            long start = _clock.NextStep();
            for (int i = 0; i < PinLooks; i++)
            {
                _ = _sensor.Pin.IsHigh;
            }

            PinLook = (int)(_clock.Stamp() - start) / PinLooks;
        }
    }
}
