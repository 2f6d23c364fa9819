using Mlx90393.Nano.Platform;

namespace Mlx90393.Nano.Sampling
{
    /// <summary>Hands out evenly spaced slots for samples. A short delay is made up for, and a slow board just runs flat out. Times are in microseconds.</summary>
    internal sealed class Pacer
    {
        /// <summary>The period at which a moving magnet is tracked, unless the rate asks for more.</summary>
        internal const int TrackingPeriod = 10_000;

        /// <summary>Whether there is never anything to wait for. A field, because each sample reads it.</summary>
        internal bool IsFree;

        // Slots that are no further behind than this are made up for.
        private const int LongestArrears = 30_000;

        // Other threads and the pin's events may take this long after a yield, so the last part of a wait keeps the processor.
        private const int ExactWait = 2000;

        // With a stagger, one interval in four is longer by an eighth.
        private const int StaggerCycle = 4;
        private const int StaggerShare = 8;
        private const int LongestStaggered = 100_000;

        private readonly FineClock _clock;
        private readonly IClock _source;
        private int _period;
        private long _due;
        private bool _isStaggered;
        private long _lastStart;
        private int _staggered;

        internal Pacer(FineClock clock)
        {
            _clock = clock;
            _source = clock.Source;
        }

        /// <summary>Says whether one interval in four is to be longer than the others.</summary>
        internal void SetStagger(bool isStaggered)
        {
            _isStaggered = isStaggered;
            IsFree = _period == 0 && !isStaggered;
        }

        /// <summary>Takes a period, or 0 for no limit. It counts from the last slot.</summary>
        internal void SetPeriod(int period)
        {
            _due += period - _period;
            _period = period;
            IsFree = period == 0 && !_isStaggered;
        }

        /// <summary>Makes the next slot due at once.</summary>
        internal void Restart() => _due = _source.Now;

        /// <summary>Waits for the next slot, takes it, and returns the last reading of the clock.</summary>
        /// <param name="now">A recent reading, which saves a late caller another.</param>
        internal long Wait(long now)
        {
            long due = _due;
            if (now < due)
            {
                now = WaitUntil(due, now);
            }

            _due = (due < now - LongestArrears ? now : due) + _period;
            return _isStaggered ? Stagger(_source.Now) : now;
        }

        private long Stagger(long now)
        {
            long interval = now - _lastStart;
            _staggered = (_staggered + 1) % StaggerCycle;
            if (_staggered == 0 && interval < LongestStaggered)
            {
                // A coarse clock must see the delay.
                now = WaitUntil(now + (interval / StaggerShare) + (_clock.Lag / 2), now);
            }

            _lastStart = now;
            return now;
        }

        private long WaitUntil(long time, long now)
        {
            // A slot may come a short tick late, and at rest a long one. That lets the processor sleep all the way.
            if (_period > TrackingPeriod || (_period == TrackingPeriod && _clock.SleepStep < ExactWait && !_isStaggered))
            {
                return _clock.WaitUntil(time, idly: true);
            }

            if (now < time - ExactWait)
            {
                now = _clock.WaitUntil(time - ExactWait, idly: false);
            }

            while (now < time)
            {
                now = _source.Now;
            }

            return now;
        }
    }
}
