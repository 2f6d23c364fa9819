using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Protocol;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Reads a burst: every result if the board keeps up, and otherwise the latest. A result does not say when it was taken.
    /// So the reader works out when each arrives, asks only well between two arrivals, and now and then aims at one to stay in phase.
    /// </summary>
    /// <remarks>An arrival here is the last instant at which a call of RM would miss the result, so the board's own delay drops out.</remarks>
    internal sealed class BurstReader : IResultReader
    {
        private const int SmallestGuard = 100;

        // After this long without a check, the phase must be found again.
        private const int LongestUnchecked = 250_000;

        private readonly Mlx90393Sensor _sensor;
        private readonly FineClock _clock;
        private readonly IntLine _pin;
        private readonly ChipClock _chipClock;
        private readonly InterruptPolicy _interrupts;
        private readonly PauseDetector _pauses;
        private readonly BoardPace _pace;
        private BurstLock _lock;
        private int _axisTime;
        private int _nominalPeriod;
        private double _guard;
        private double _reactionTime;
        private double _halfTransfer = int.MaxValue;
        private bool _pinRises = true;
        private bool _pinFalls = true;

        // These follow the chip's clock.
        private double _period;
        private double _skew;
        private double _arrivalToFirstAxis;

        /// <summary>The arrival of the last result that is known to have been read.</summary>
        private double _arrival;

        private double _checkAt;

        internal BurstReader(Mlx90393Sensor sensor, ChipClock chipClock, InterruptPolicy interrupts, BoardPace pace)
        {
            _sensor = sensor;
            _clock = sensor.Clock;
            _pin = sensor.Pin;
            _chipClock = chipClock;
            _interrupts = interrupts;
            _pauses = new PauseDetector(_clock.Lag);
            _pace = pace;
        }

        public void Start(Channels channels, int axisTime)
        {
            _axisTime = axisTime;
            _nominalPeriod = Timing.Ending + (Timing.Count(channels) * axisTime);
            _guard = SmallestGuard + (_nominalPeriod / 32) + (_pace.PollTime / 2);
            _reactionTime = _clock.Lag + (2 * _pace.PollTime);
            _lock = new BurstLock(_chipClock, _guard);
            _pin.StopListening();
            _sensor.PrepareToStart(Mode.Burst, channels);

            long before = _clock.SpinUntil(_clock.Source.Now + _clock.Lag);
            _sensor.StartPrepared();
            long after = _clock.Stamp();

            // The chip hears a command halfway through the call. Only a pause of the runtime makes a call longer than the last.
            double half = (after - before) / 2.0;
            _halfTransfer = half < _halfTransfer ? half : _halfTransfer;
            _arrival = _checkAt = after - _pace.ReturnTime - _halfTransfer + (_chipClock.Stretch * (Timing.Standby + Timing.Activation));
            FollowChipClock();
        }

        public bool Read(byte[] reply, Sample sample)
        {
            while (true)
            {
                double period = _period;
                double arrival = _arrival + period;
                long now = _clock.Source.Now;
                if (now < arrival)
                {
                    _clock.Source.Sleep(0);
                    now = _clock.Source.Now;
                }

                // Results that have been replaced by now are passed over.
                double soonest = now + _reactionTime;
                arrival += soonest > arrival ? period * (long)((soonest - arrival) / period) : 0;
                if (now < _checkAt
                    ? ReadBetweenArrivals(reply, soonest > arrival + period - _guard ? arrival + period : arrival)
                    : ReadAtArrival(reply, soonest > arrival ? arrival + period : arrival))
                {
                    sample.FirstTime = _arrival + _arrivalToFirstAxis;
                    sample.SecondDelay = _skew;
                    return true;
                }

                if (_lock.Step > period)
                {
                    return false;
                }
            }
        }

        public void Continue()
        {
        }

        private bool ReadBetweenArrivals(byte[] reply, double arrival)
        {
            long asked = _clock.SpinUntil((long)(arrival + _guard));
            if (!_sensor.Fetch(reply, false))
            {
                _checkAt = asked;
                return false;
            }

            _arrival = arrival;
            return !_pauses.WasPaused(_clock.Source.Now - asked) && asked < arrival + _period - (_guard / 2);
        }

        /// <summary>Checks the phase. Returns whether that also gave a result whose instant is known.</summary>
        private bool ReadAtArrival(byte[] reply, double arrival)
        {
            if (arrival > _checkAt + LongestUnchecked)
            {
                _lock.Release();
            }

            // With an older result still unread, an early RM gets that one. The new result then shows in a second look.
            bool olderIsUnread = arrival > _arrival + (1.5 * _period);
            long asked = _clock.SpinUntil((long)arrival);
            bool fetched = _sensor.Fetch(reply, false);
            bool wasEarly = !fetched || (olderIsUnread && (_pin.Works ? _pin.IsHigh : _sensor.Fetch(reply, false)));
            bool isSample = !olderIsUnread && fetched && !_pauses.WasPaused(_clock.Source.Now - asked);
            bool isUnread = wasEarly && (!fetched || _pin.Works);
            _arrival = arrival - (isUnread ? _period : 0) + _lock.Correct(wasEarly);
            _checkAt = arrival + _lock.Interval;
            FollowChipClock();
            if (!olderIsUnread && _lock.Holds && _pin.Exists && _period > 8 * _halfTransfer)
            {
                CheckPin(fetched);
            }

            return isSample && _lock.Holds;
        }

        // Just after an arrival, INT is low if the result was read and high if it was not.
        private void CheckPin(bool wasRead)
        {
            if (wasRead)
            {
                _pinFalls = !_pin.IsHigh;
            }
            else
            {
                _clock.Spin((int)_guard);
                _pinRises = _pin.IsHigh;
            }

            _interrupts.Judge(_pinRises && _pinFalls);
        }

        private void FollowChipClock()
        {
            _period = _chipClock.Stretch * _nominalPeriod;
            _skew = _chipClock.Stretch * _axisTime;
            _arrivalToFirstAxis = _halfTransfer - _period + (_skew / 2);
        }
    }
}
