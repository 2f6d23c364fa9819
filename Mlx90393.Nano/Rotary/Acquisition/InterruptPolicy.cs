using Mlx90393.Nano.Platform;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Decides whether to sleep on INT or to go by timing, and tells the user when INT is given up. The two edges of
    /// each result cost a slow board more than the rest of the waiting, so it listens only while there is time to spare.
    /// </summary>
    internal sealed class InterruptPolicy
    {
        // So many more samples without time to listen than with it, and the board is too slow for good.
        private const int Patience = 32;

        private readonly IntLine _pin;
        private readonly FineClock _clock;
        private readonly NoticeHandler _notify;
        private int _shortfall;
        private bool _failureWasReported;

        internal InterruptPolicy(IntLine pin, FineClock clock, NoticeHandler notify)
        {
            _pin = pin;
            _clock = clock;
            _notify = notify;
        }

        /// <summary>Sleeps until INT rises, if the result will come before the next slot and the board can afford it.</summary>
        internal void SleepUntilResult(long resultAt, long slotAt)
        {
            if (!_pin.Works || _shortfall >= Patience)
            {
                return;
            }

            if (resultAt > slotAt)
            {
                _pin.StopListening();
                if (++_shortfall == Patience)
                {
                    _notify(RotaryNotice.InterruptTooSlow);
                }

                return;
            }

            // The yield lets the last falling edge be delivered, which spares the pin a slow read.
            _shortfall -= _shortfall > 0 ? 1 : 0;
            _clock.Source.Sleep(0);
            _pin.Wait(_clock.ToSleep(slotAt - _clock.Source.Now - (_clock.SleepStep / 4)));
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
