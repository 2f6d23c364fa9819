using Mlx90393.Nano.Platform;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>Hands out evenly spaced slots for samples. Slots that were missed are dropped, so a slow board just runs flat out.</summary>
    internal sealed class Pacer
    {
        /// <summary>The period at which a moving magnet is tracked, unless the rate asks for more.</summary>
        internal const int TrackingPeriod = 10_000;

        private readonly FineClock _clock;
        private int _period;
        private bool _sleeps;
        private long _takenAt;
        private long _due;

        internal Pacer(FineClock clock) => _clock = clock;

        /// <summary>The time of the next slot.</summary>
        internal long Due => _due;

        /// <summary>Whether the period leaves time to sleep, although a sleep ends only on the board's tick.</summary>
        internal bool Sleeps => _sleeps;

        /// <summary>In microseconds, or 0 for no limit. A change counts from the last slot.</summary>
        internal int Period
        {
            get => _period;
            set
            {
                _period = value;
                _sleeps = value >= TrackingPeriod && value >= _clock.SleepStep;
                _due = _takenAt + value;
            }
        }

        /// <summary>Takes a slot at once, or at the next tick if the pacer sleeps. Later slots then fall on ticks too.</summary>
        internal void Restart()
        {
            _clock.Source.Sleep(_sleeps ? _clock.ToSleep(1) : 0);
            _takenAt = _clock.Source.Now;
            _due = _takenAt + _period;
        }

        /// <summary>Waits for the next slot, and takes it.</summary>
        internal void Wait()
        {
            if (_period == 0)
            {
                return;
            }

            long now = _sleeps ? _clock.Source.Now : _clock.WaitUntil(_due, false);

            // A slot that is nearly due is taken early, because a sleep would last until the next tick.
            long left = _due - now - (_clock.SleepStep / 4);
            if (left > 0)
            {
                _clock.Source.Sleep(_clock.ToSleep(left));
                now = _clock.Source.Now;
            }

            _takenAt = now;
            _due += _period * (now > _due ? 1 + ((now - _due) / _period) : 1);
        }
    }
}
