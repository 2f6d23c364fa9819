using Mlx90393.Nano.Platform;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Decides whether to sleep on INT or to go by timing, and tells the user when INT is given up.
    /// The two edges of each result cost half as much again as the rest of a sample, which a slow board cannot afford.
    /// </summary>
    internal sealed class InterruptPolicy
    {
        private readonly IntLine _pin;
        private readonly FineClock _clock;
        private readonly NoticeHandler _notify;
        private readonly BoardPace _pace;
        private bool _costWasReported;
        private bool _failureWasReported;

        internal InterruptPolicy(IntLine pin, FineClock clock, BoardPace pace, NoticeHandler notify)
        {
            _pin = pin;
            _clock = clock;
            _pace = pace;
            _notify = notify;
        }

        /// <summary>Whether to sleep on INT while tracking, with a conversion of this many microseconds.</summary>
        internal bool Allows(int conversion)
        {
            bool isAffordable = _pace.SampleTime + _pace.InterruptTime < Pacer.TrackingPeriod;
            if (!isAffordable && _pin.Works && !_costWasReported)
            {
                _costWasReported = true;
                _notify(RotaryNotice.InterruptTooSlow);
            }

            return isAffordable && _pin.Exists && conversion + _pace.InterruptTime < Pacer.TrackingPeriod;
        }

        /// <summary>Sleeps until INT rises. After a delay, the result comes after its slot, and going by timing catches up sooner.</summary>
        internal void SleepUntilResult(long resultAt, long slotAt)
        {
            // The yield lets other threads send the last reading, and deliver the last falling edge, which spares the pin a slow read.
            IClock source = _clock.Source;
            source.Sleep(0);
            if (resultAt > slotAt || !_pin.Works)
            {
                _pin.StopListening();
                return;
            }

            long now = source.Now;
            if (now < resultAt)
            {
                _pin.Wait(_clock.ToSleep(slotAt - now - (_clock.SleepStep / 4)));
            }
        }

        /// <summary>Records whether the pin followed the chip, and reports the start of a failure.</summary>
        internal void Judge(bool followedTheChip)
        {
            _pin.Judge(followedTheChip);
            bool isNews = !followedTheChip && !_failureWasReported;
            _failureWasReported = !followedTheChip;
            if (isNews)
            {
                _notify(RotaryNotice.InterruptFailed);
            }
        }
    }
}
