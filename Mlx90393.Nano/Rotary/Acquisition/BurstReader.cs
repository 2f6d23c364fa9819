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
        private const int SmallestGuard = 70;
        private const int LongestUnchecked = 400_000;
        private const int PinCheckInterval = 400_000;

        private const int Trials = 3;

        private readonly Mlx90393Sensor _sensor;
        private readonly FineClock _clock;
        private readonly IClock _source;
        private readonly int _lag;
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
        private double _halfTransfer = int.MaxValue;

        /// <summary>How often the second look may still be tried: 0 once it has worked, and less if it never did.</summary>
        private int _trials;

        private double _pinCheckAt;

        // These follow the lock and the chip's clock.
        private double _period;
        private double _skew;
        private double _arrivalToFirstAxis;

        /// <summary>How far an RM keeps from an arrival.</summary>
        private double _guard;

        /// <summary>The guard, and as much again as the reaction time may be too long.</summary>
        private double _soonestWithoutWait;

        /// <summary>An RM that returns this long after an arrival may have got the next result. It is 0 until an RM has been timed.</summary>
        private double _latestReturn;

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
            _reactionTime = _lag + (2 * pace.PollTime);
        }

        /// <summary>Whether a period has room for two RMs and the aim of one. Otherwise only the pin and a fine clock are quick enough.</summary>
        private bool IsRoomy => _period > (_lag > 0 ? 8 : 5) * _halfTransfer;

        public void Start(Channels channels, int axisTime)
        {
            _axisTime = axisTime;
            _nominalPeriod = Timing.Ending + (Timing.Count(channels) * axisTime);
            _lock = new BurstLock(_chipClock, SmallestGuard + (_nominalPeriod / 32) + (_lag > 0 ? 2 * _pace.PollTime : 0), _pace.PollTime);
            _trials = Trials;
            _latestReturn = 0;
            _pin.StopListening();
            _commands = _sensor.PrepareToStart(Mode.Burst, channels);

            long before = _clock.SpinUntil(_source.Now + _lag);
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
                double latestReturn = _latestReturn;
                if (arrival > _checkAt && IsTimeToCheck(arrival, soonest))
                {
                    if (_lock.HasFailed || _trials < 0 || !(IsRoomy || (_lag == 0 && _pin.Works)))
                    {
                        _lock.Undo();
                        return false;
                    }

                    isTimed = Check(soonest > arrival ? arrival + period : arrival, reply);
                }
                else
                {
                    isTimed = soonest < arrival + _soonestWithoutWait || latestReturn == 0 ? WaitAndFetch(arrival, reply)
                        : Note(_commands.Fetch(reply, false), arrival) && source.Now < arrival + latestReturn;
                }
            }
            while (!isTimed);

            sample.FirstTime = _arrival + _arrivalToFirstAxis;
            sample.SecondDelay = _skew;
            return true;
        }

        /// <summary>Takes the outcome of an RM after this arrival, and returns it. A result that is not there puts the phase in doubt.</summary>
        private bool Note(bool fetched, double arrival)
        {
            if (fetched)
            {
                _arrival = arrival;
            }
            else
            {
                _checkAt = _arrival;
            }

            return fetched;
        }

        /// <summary>Reads a result once it has surely arrived, and times the RM. Returns whether the result's instant is known.</summary>
        private bool WaitAndFetch(double arrival, byte[] reply)
        {
            if (_lag > 0 && arrival < _arrival + (1.5 * _period) && SeesPinRise(arrival))
            {
                return Note(_commands.Fetch(reply, false), arrival) && _source.Now < arrival + _period;
            }

            long asked = _clock.SpinUntil((long)(arrival + _guard));
            if (!Note(_commands.Fetch(reply, false), arrival))
            {
                return false;
            }

            // A coarse clock can neither time an RM nor say where in the period it is, so there every RM waits.
            double duration = _source.Now - asked;
            double pause = _pauses.Excess(duration) - _lag;
            double safeTime = _period - (0.75 * _guard);
            _latestReturn = _lag > 0 ? 0 : safeTime + _pauses.Usual;
            return asked + (pause > 0 ? pause : 0) < arrival + safeTime;
        }

        // The next step of a coarse clock can come most of a period after the result, and the pin tells of it at once.
        private bool SeesPinRise(double arrival)
        {
            bool wasLow = _pin.Works && !_pin.IsHigh;
            while (wasLow && _source.Now < arrival + _guard)
            {
                if (_pin.IsHigh)
                {
                    return true;
                }
            }

            return false;
        }

        // A coarse clock cannot aim at every arrival. Where the board keeps up, it is better to wait for one that it can than to lose a result.
        private bool IsTimeToCheck(double arrival, double soonest) =>
            _lag == 0 || soonest <= arrival || arrival > _arrival + (1.5 * _period) || arrival > _checkAt + (4 * _lock.Interval);

        /// <summary>Checks the phase with an RM at the very arrival. Returns whether that also gave a result whose instant is known.</summary>
        private bool Check(double arrival, byte[] reply)
        {
            if (arrival > _checkAt + LongestUnchecked)
            {
                _lock.Release();
            }

            // The pin is only checked where there is time for that, and only relied on where there is not.
            bool isRoomy = IsRoomy;
            if (_period > 8 * _halfTransfer && arrival > _pinCheckAt && _pin.Exists && _lock.Holds)
            {
                return CheckPin(arrival, reply);
            }

            // With an older result still unread, an early RM gets that one. The new result then shows in a second look.
            bool looksTwice = arrival > _arrival + (1.5 * _period);
            bool looksAtPin = looksTwice && !isRoomy && _pin.Works;
            if (looksTwice && _trials > 0)
            {
                TrySecondLook(arrival, looksAtPin, reply);
                return false;
            }

            long asked = _clock.SpinUntil((long)(_lock.WasEarly || _lag > 0 ? arrival : arrival - _pace.PollTime));
            bool fetched = _commands.Fetch(reply, false);
            bool wasEarly = !fetched || (looksTwice && LookAgain(looksAtPin, reply));
            if (asked > arrival + _guard + _pace.PollTime)
            {
                // It was held up, and tells nothing.
                return false;
            }

            bool wasPaused = !looksTwice && fetched && _pauses.Excess(_source.Now - asked) > _guard + _lag;
            bool isUnread = wasEarly && (!fetched || looksAtPin);
            _arrival = arrival - (isUnread ? _period : 0) + _lock.Correct(wasEarly, asked - arrival);
            FollowChipClock();
            _checkAt = _lock.Holds ? arrival + (0.75 * _period) + _lock.Interval : arrival - _period;
            return _lock.Holds && !looksTwice && fetched && !wasPaused;
        }

        /// <summary>Aims late on purpose. On a board that is too slow, the second look finds a result all the same.</summary>
        private void TrySecondLook(double arrival, bool atPin, byte[] reply)
        {
            _clock.SpinUntil((long)(arrival + (_period * (Trials + 1 - _trials) / 10)));
            _trials = _commands.Fetch(reply, false) && !LookAgain(atPin, reply) ? 0 : _trials == 1 ? -1 : _trials - 1;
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

            // The pin is quicker to answer than an RM.
            _clock.SpinUntil((long)(arrival + _halfTransfer + (_period / 16)));
            bool rose = _pin.IsHigh;
            if (!Note(_commands.Fetch(reply, false), arrival))
            {
                return false;
            }

            bool fell = !_pin.IsHigh;
            bool isInTime = _source.Now + (_period > 2 * _lag ? _lag : 0) < arrival + (0.9 * _period);
            if (isInTime)
            {
                _interrupts.Judge(rose && fell);
            }

            return isInTime;
        }

        private void FollowChipClock()
        {
            _period = _chipClock.Stretch * _nominalPeriod;
            _guard = _lock.Guard(_period);
            _soonestWithoutWait = _guard + _pace.PollTime;
            _skew = _chipClock.Stretch * _axisTime;
            _arrivalToFirstAxis = _halfTransfer - _period + (_skew / 2);
        }
    }
}
