using Mlx90393.Nano.Platform;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>Hands out evenly spaced slots for samples. A short delay is made up for. A board that is too slow just runs flat out.</summary>
    internal sealed class Pacer
    {
        /// <summary>The period at which a moving magnet is tracked, unless the rate asks for more.</summary>
        internal const int TrackingPeriod = 10_000;

        /// <summary>Slots that are no further behind than this are made up for, in microseconds.</summary>
        internal const int LongestArrears = 30_000;

        // These are fields because each sample reads them.

        /// <summary>The time of the next slot.</summary>
        internal long Due;

        /// <summary>Whether the slots are so close that each conversion has to overlap the work on the one before.</summary>
        internal bool Overlaps = true;

        /// <summary>Whether the period leaves time to sleep, although a sleep ends only on the board's tick.</summary>
        internal bool Sleeps;

        /// <summary>How late a slot is taken, in microseconds. A sample that sleeps on INT wakes that late, and the others should match it.</summary>
        internal int Lateness;

        private readonly FineClock _clock;
        private readonly IClock _source;

        // There is no sleep for a slot that is nearly due, because that would last until the next tick.
        private readonly int _earliness;
        private int _period;
        private long _takenAt;
        private bool _isOffTick;

        internal Pacer(FineClock clock)
        {
            _clock = clock;
            _source = clock.Source;
            _earliness = clock.SleepStep / 4;
        }

        /// <summary>Takes a period in microseconds, or 0 for no limit. Returns whether that is a change, which counts from the last slot.</summary>
        internal bool SetPeriod(int period)
        {
            bool changes = period != _period;
            if (changes)
            {
                _period = period;
                Overlaps = period <= TrackingPeriod;
                Sleeps = period >= TrackingPeriod && period >= _clock.SleepStep;
                Due = _takenAt + period;
            }

            return changes;
        }

        /// <summary>Takes a slot at once.</summary>
        internal void Restart()
        {
            _takenAt = _source.Now;
            Due = _takenAt + _period;
            _isOffTick = Sleeps;
        }

        /// <summary>Waits for the next slot, takes it, and returns the time.</summary>
        internal long Wait()
        {
            long now = _source.Now;
            long left = Due - now;
            if (_isOffTick)
            {
                // The slots move to a tick, where a sleep can end.
                _isOffTick = false;
                _source.Sleep(_clock.ToSleep(left > 2 * _earliness ? left - (2 * _earliness) : 1));
                Due = now = _source.Now;
                left = 0;
            }
            else if (left > 0 && !Sleeps)
            {
                now = _clock.WaitUntil(Due, false);
            }
            else if (left > _earliness)
            {
                _source.Sleep(_clock.ToSleep(left - _earliness));
                now = _source.Now;
            }

            // A conversion that starts early would wait so much longer for the next slot, in which it is read.
            if (now < Due + Lateness && Overlaps)
            {
                now = _clock.WaitUntil(Due + Lateness, false);
            }

            Due += left < -LongestArrears && _period > 0 ? _period * (-left / _period) : _period;
            return _takenAt = now;
        }
    }
}
