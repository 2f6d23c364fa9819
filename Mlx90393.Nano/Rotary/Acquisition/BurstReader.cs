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
        // In microseconds.
        private const int SmallestGuard = 80;
        private const int LongestUnchecked = 300_000;
        private const int PinCheckInterval = 400_000;

        private readonly Mlx90393Sensor _sensor;
        private readonly FineClock _clock;
        private readonly IClock _source;
        private readonly double _lag;
        private readonly IntLine _pin;
        private readonly ChipClock _chipClock;
        private readonly InterruptPolicy _interrupts;
        private readonly BoardPace _pace;
        private readonly double _reactionTime;
        private readonly PauseDetector _pauses = new();
        private MeasurementCommands _commands;
        private BurstLock _lock;
        private int _axisTime;
        private int _nominalPeriod;
        private double _guard;
        private double _halfTransfer = int.MaxValue;
        private bool _secondLookWorks;
        private double _pinCheckAt;

        // These follow the chip's clock.
        private double _period;
        private double _skew;
        private double _arrivalToFirstAxis;

        /// <summary>The arrival of the last result that is known to have been read.</summary>
        private double _arrival;

        /// <summary>The phase is checked at the first arrival after this time. While the lock does not hold, every arrival is.</summary>
        private double _checkAt;

        internal BurstReader(Mlx90393Sensor sensor, ChipClock chipClock, InterruptPolicy interrupts, BoardPace pace)
        {
            _sensor = sensor;
            _clock = sensor.Clock;
            _source = _clock.Source;
            _lag = _clock.Lag;
            _pin = sensor.Pin;
            _chipClock = chipClock;
            _interrupts = interrupts;
            _pace = pace;
            _reactionTime = _lag + (1.5 * pace.PollTime);
        }

        public void Start(Channels channels, int axisTime)
        {
            _axisTime = axisTime;
            _nominalPeriod = Timing.Ending + (Timing.Count(channels) * axisTime);
            _guard = SmallestGuard + (_nominalPeriod / 32);
            _lock = new BurstLock(_chipClock, _guard, _pace.PollTime);
            _secondLookWorks = false;
            _pin.StopListening();
            _commands = _sensor.PrepareToStart(Mode.Burst, channels);

            long before = _clock.SpinUntil(_source.Now + _clock.Lag);
            _commands.Start();
            long after = _clock.Stamp();

            // The chip hears a command halfway through the call. Only a pause of the runtime makes a call longer than the last.
            double half = (after - before) / 2.0;
            _halfTransfer = half < _halfTransfer ? half : _halfTransfer;
            _arrival = _checkAt = after - _pace.ReturnTime - _halfTransfer + (_chipClock.Stretch * (Timing.Standby + Timing.Activation));
            _pinCheckAt = _arrival + (PinCheckInterval / 2);
            FollowChipClock();
        }

        public bool Read(byte[] reply, Sample sample)
        {
            IClock source = _source;
            double guard = _guard;
            bool isTimed;
            do
            {
                double period = _period;
                double arrival = _arrival + period;
                double soonest = source.Now + _reactionTime;
                if (soonest < arrival)
                {
                    source.Sleep(0);
                    soonest = source.Now + _reactionTime;
                }

                // Results that have been replaced by now are passed over, and so is one that is about to be.
                double passed = soonest + guard - arrival;
                arrival += passed > period ? passed - (passed % period) : 0;
                if (arrival > _checkAt && IsTimeToCheck(arrival, soonest))
                {
                    isTimed = Check(soonest > arrival ? arrival + period : arrival, reply);
                    if (_lock.HasFailed)
                    {
                        return false;
                    }
                }
                else
                {
                    double asked = soonest < arrival + guard || _lag > 0 ? _clock.SpinUntil((long)(arrival + guard)) : soonest;
                    isTimed = Fetch(arrival, reply) && asked + _pauses.Excess(source.Now - asked) < arrival + period - (guard / 2) + _lag;
                }
            }
            while (!isTimed);

            sample.FirstTime = _arrival + _arrivalToFirstAxis;
            sample.SecondDelay = _skew;
            return true;
        }

        private bool Fetch(double arrival, byte[] reply)
        {
            if (_commands.Fetch(reply, false))
            {
                _arrival = arrival;
                return true;
            }

            _checkAt = _arrival;
            return false;
        }

        // A coarse clock cannot aim at every arrival. Where the board keeps up, it is better to wait for one that it can than to lose a result.
        private bool IsTimeToCheck(double arrival, double soonest) =>
            _lag == 0 || soonest <= arrival || arrival > _arrival + (1.5 * _period) || arrival > _checkAt + (3 * _lock.Interval);

        /// <summary>Checks the phase with an RM at the very arrival. Returns whether that also gave a result whose instant is known.</summary>
        private bool Check(double arrival, byte[] reply)
        {
            if (arrival > _checkAt + LongestUnchecked)
            {
                _lock.Release();
            }

            // The pin is only checked where there is time for that, and only relied on where there is not.
            bool isRoomy = _period > 5 * _halfTransfer;
            if (isRoomy && arrival > _pinCheckAt && _pin.Exists && _lock.Holds)
            {
                return CheckPin(arrival, reply);
            }

            // With an older result still unread, an early RM gets that one. The new result then shows in a second look.
            bool looksTwice = arrival > _arrival + (1.5 * _period);
            bool looksAtPin = looksTwice && !isRoomy && _pin.Works;
            long asked = _clock.SpinUntil((long)(_lock.WasEarly || _lag > 0 ? arrival : arrival - _pace.PollTime));
            bool fetched = _commands.Fetch(reply, false);
            bool wasEarly = !fetched || (looksTwice && LookAgain(looksAtPin, reply));
            bool wasPaused = !looksTwice && fetched && _pauses.Excess(_source.Now - asked) > _guard + _lag;
            bool isUnread = wasEarly && (!fetched || looksAtPin);
            _arrival = arrival - (isUnread ? _period : 0) + _lock.Correct(wasEarly, asked - arrival);
            FollowChipClock();

            // On a board that is too slow, the second look always finds a result.
            _secondLookWorks |= looksTwice && !wasEarly;
            bool holds = _lock.Holds && (_secondLookWorks || !looksTwice);
            _checkAt = holds ? arrival + (0.75 * _period) + _lock.Interval : arrival - _period;
            return holds && !looksTwice && fetched && !wasPaused;
        }

        // The look must come late enough to see a result that the RM missed by a good part of the period.
        private bool LookAgain(bool atPin, byte[] reply)
        {
            int wait = (int)((_period / 3) - (2 * _halfTransfer));
            if (wait > 0)
            {
                _clock.Spin(wait);
            }

            return atPin ? _pin.IsHigh : _commands.Fetch(reply, false);
        }

        /// <summary>Reads a result, and sees that INT is high before the RM and low after it. Returns whether the result's instant is known.</summary>
        private bool CheckPin(double arrival, byte[] reply)
        {
            _pinCheckAt = arrival + PinCheckInterval;
            _clock.SpinUntil((long)(arrival + _guard));
            bool rose = _pin.IsHigh;
            if (!Fetch(arrival, reply))
            {
                return false;
            }

            bool fell = !_pin.IsHigh;
            bool isInTime = _source.Now < arrival + _period - _guard;
            if (isInTime)
            {
                _interrupts.Judge(rose && fell);
            }

            return isInTime;
        }

        private void FollowChipClock()
        {
            _period = _chipClock.Stretch * _nominalPeriod;
            _skew = _chipClock.Stretch * _axisTime;
            _arrivalToFirstAxis = _halfTransfer - _period + (_skew / 2);
        }
    }
}
