using Mlx90393.Nano.Platform;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>Keeps a rate on average. Slots that were missed are dropped, never made up for.</summary>
    internal sealed class Pacer
    {
        /// <summary>In microseconds, or 0 for no limit.</summary>
        internal int Period;

        /// <summary>Whether the rate leaves time to sleep, although a sleep may end a whole step late.</summary>
        internal bool Idles;

        // The caller gets control back this often, to serve its console.
        private const int LongestWait = 50_000;

        // Bus, arithmetic and a late wake-up, for each sample.
        private const int Overhead = 2000;

        private readonly FineClock _clock;
        private long _due;

        internal Pacer(FineClock clock) => _clock = clock;

        internal void Plan(int period, int conversionTime, bool mayIdle)
        {
            bool idles = mayIdle && period >= 1000 * _clock.ToSleep(Timing.Longest(conversionTime) + Overhead);
            if (period != Period || idles != Idles)
            {
                Period = period;
                Idles = idles;

                // A sleep ends on the board's tick, and slots that fall on ticks need no spinning.
                _clock.Source.Sleep(idles ? _clock.ToSleep(1) : 0);
                _due = _clock.Source.Now;
            }
        }

        /// <summary>Waits for the next slot and takes it, or returns false after part of a long wait.</summary>
        internal bool Wait()
        {
            long now = _clock.Source.Now;
            long start = Idles ? _due - (_clock.SleepStep / 8) : _due;
            if (start - now > LongestWait + (2 * _clock.SleepStep))
            {
                _clock.Source.Sleep(_clock.ToSleep(LongestWait));
                return false;
            }

            _clock.WaitUntil(start, Idles);
            return Take(now > _due ? now : _due);
        }

        /// <summary>Takes a slot if one is due at this time.</summary>
        internal bool Take(long time)
        {
            if (time < _due)
            {
                return false;
            }

            _due += Period * (1 + ((time - _due) / Period));
            return true;
        }
    }
}
