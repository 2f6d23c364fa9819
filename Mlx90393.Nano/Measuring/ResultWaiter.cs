using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Protocol;

namespace Mlx90393.Nano
{
    /// <summary>
    /// Waits for the chip's next result and reads it. INT says when to ask, and the computed time does so if
    /// INT is missing or stuck; only the status of the RM decides that there is a result. Times are in microseconds.
    /// </summary>
    internal sealed class ResultWaiter
    {
        // A chip that owes no result is still asked this often, so that a reset or a dead wire is noticed.
        private const int Heartbeat = 1_000_000;

        // Waking a millisecond late would take too large a share of any shorter measurement. Without INT, the wait is already
        // a ninth longer than the measurement.
        private const int ShortestSleep = 5000;
        private const int ShortestBlindSleep = 20_000;

        private const int PollGap = 40;
        private const int IdlePollGap = 2500;
        private const int Dip = 12;

        private readonly RegisterCache _registers;
        private readonly IntLine _pin;
        private readonly FineClock _fineClock;
        private readonly IClock _clock;
        private MeasurementCommands _commands;
        private Mode _mode;
        private bool _heedsPin;
        private bool _awaitsRise;
        private bool _sleeps;
        private int _riseTimeout;
        private int _pinLimit;
        private int _blindDelay;
        private long _readyAt;
        private long _askAt;
        private long _lateSince = long.MinValue;

        internal ResultWaiter(RegisterCache registers, IntLine pin, FineClock clock)
        {
            _registers = registers;
            _pin = pin;
            _fineClock = clock;
            _clock = clock.Source;
        }

        // Single and burst mode owe a result by a known time. The other two wait for the outside world.
        private bool ResultIsOwed => _mode is Mode.Single or Mode.Burst;

        private bool PinWorks => _heedsPin && _pin.Works;

        /// <summary>Notes that a mode has just been started.</summary>
        internal void Begin(MeasurementCommands commands, int period, WaitMode way)
        {
            Prepare(commands, period, way);
            _pin.ForgetRise();
            long now = _clock.Now;
            Expect(now);
            if (_mode == Mode.Burst)
            {
                // A sleep can end a step late, and must not outlast a result. The first result has no interval before it.
                _blindDelay -= _sleeps ? _fineClock.SleepStep : 0;
                _askAt = PinWorks ? _askAt : now + _blindDelay - Timing.Shortest(_registers.Settings.BurstIntervalMilliseconds * 1000);
            }
        }

        /// <summary>Works out how to wait for these commands' results, each of which takes this long.</summary>
        internal void Prepare(MeasurementCommands commands, int period, WaitMode way)
        {
            _commands = commands;
            _mode = commands.Mode;
            _heedsPin = way != WaitMode.Timing;
            _awaitsRise = way == WaitMode.Interrupt;
            bool owed = ResultIsOwed;
            bool isLong = !owed || (period >= (PinWorks ? ShortestSleep : ShortestBlindSleep) && period >= 2 * _fineClock.SleepStep);
            _sleeps = way == WaitMode.Sleep || (way != WaitMode.Watch && isLong);
            if (!_heedsPin || !(_sleeps || _awaitsRise))
            {
                _pin.StopListening();
            }

            int longest = Timing.Longest(period);
            _pinLimit = owed ? longest + Timing.SingleOverhead + _fineClock.Resolution : Heartbeat;
            _blindDelay = _mode == Mode.Burst ? Timing.Shortest(period) - _fineClock.Resolution : longest;

            // An idle ESP32 looks at its events once a tick, unless a timeout is nearer than that.
            _riseTimeout = _sleeps ? ToTimeout(period) : 1;
        }

        /// <summary>Replaces the time after which the result is asked for without INT, for a caller that has measured the chip.</summary>
        internal void SetBlindDelay(int delay) => _blindDelay = delay;

        /// <summary>Fills <paramref name="reply"/>, or returns false after <paramref name="milliseconds"/>.</summary>
        internal bool Read(byte[] reply, int milliseconds)
        {
            long now = _clock.Now;
            return Wait(reply, now, now + (milliseconds * 1000L));
        }

        /// <summary>Fills <paramref name="reply"/> with the result of a prepared single measurement. Returns the time just before or after that.</summary>
        internal long ReadSingle(byte[] reply, long startedAt)
        {
            // Mostly the first interrupt brings it.
            if (_awaitsRise && _pin.Works && _pin.WaitForRise(_riseTimeout) && _commands.Fetch(reply, false))
            {
                return _clock.Now;
            }

            // A board that is slower than the chip has nothing to wait for.
            long now = _clock.Now;
            if (!_heedsPin && now >= startedAt + _blindDelay && _commands.Fetch(reply, false))
            {
                return now;
            }

            Expect(startedAt);
            Wait(reply, now, long.MaxValue);
            return _clock.Now;
        }

        private void Expect(long startedAt)
        {
            _readyAt = startedAt;
            _askAt = startedAt + (_heedsPin && _pin.Works ? _pinLimit : _blindDelay);
        }

        private bool Wait(byte[] reply, long now, long limit)
        {
            while (true)
            {
                bool high = _heedsPin && IsPinHigh(now, limit);
                bool isSignalled = high && _pin.Works;
                if (isSignalled || now >= _askAt)
                {
                    if (_commands.Fetch(reply, false) || ReadAfterDip(reply, high, now))
                    {
                        _readyAt = now;
                        _askAt = now + (isSignalled ? _pinLimit : _heedsPin ? OnResultWithoutPin(high) : _blindDelay);
                        return true;
                    }

                    OnNoResult(high, now);
                }

                if (now >= limit)
                {
                    return false;
                }

                Rest(now, _askAt < limit ? _askAt : limit);
                now = _clock.Now;
            }
        }

        private bool IsPinHigh(long now, long limit)
        {
            if (!_awaitsRise || !_pin.Works || now >= limit)
            {
                return _pin.IsHigh || (now >= _askAt && _pin.Works && IsHighAfterDip());
            }

            int timeout = _sleeps && now < _askAt ? ToTimeout((_askAt < limit ? _askAt : limit) - now) : 1;
            return _pin.WaitForRise(timeout);
        }

        // One step more, because a timeout can end that much early.
        private int ToTimeout(long duration) => _fineClock.ToSleep(duration + _fineClock.SleepStep);

        // When a burst result replaces an unread one, INT drops and RM fails for 10 µs. These two look again before blaming anything.
        private bool IsHighAfterDip()
        {
            _fineClock.Spin(Dip);
            return _pin.IsHigh;
        }

        private bool ReadAfterDip(byte[] reply, bool high, long now)
        {
            if (_mode != Mode.Burst || !((high && _pin.Works) || now > _readyAt + _pinLimit))
            {
                return false;
            }

            _fineClock.Spin(Dip);
            return _commands.Fetch(reply, false);
        }

        private void Rest(long now, long until)
        {
            if (!PinWorks)
            {
                _clock.Sleep(0);
                _fineClock.WaitUntil(until, _sleeps);
            }
            else if (_awaitsRise)
            {
                // The next look at the pin is itself a wait.
                return;
            }
            else if (_sleeps)
            {
                _pin.Wait(ToTimeout(until - now));
            }
            else
            {
                _clock.Sleep(0);
            }
        }

        /// <summary>Returns how long to wait for the next result before asking.</summary>
        private int OnResultWithoutPin(bool wasHigh)
        {
            _pin.Judge(wasHigh && !_pin.IsHigh);
            return _pin.Works ? _pinLimit : _blindDelay;
        }

        private void OnNoResult(bool high, long now)
        {
            // The time-out runs from the first late miss, because the caller may have been away for any time before it.
            if (ResultIsOwed && now > _readyAt + _pinLimit)
            {
                _lateSince = _lateSince > _readyAt ? _lateSince : now;
                if (now > _lateSince + _pinLimit)
                {
                    throw _commands.NoResult();
                }
            }

            // An unread result rightly keeps INT high while the next trigger's conversion makes RM fail.
            if (high && _pin.Works && !(_mode == Mode.Trigger && (_commands.Status & StatusBits.Single) != 0))
            {
                _pin.Judge(false);
                _askAt = _readyAt + _blindDelay;
            }
            else if (!ResultIsOwed)
            {
                _askAt = now + (PinWorks ? _pinLimit : _blindDelay);
            }
            else if (_sleeps)
            {
                // Half a step is the next tick, where a whole one would be the tick after. A long wait is asked about less often.
                _askAt = now + (now - _readyAt > ShortestBlindSleep ? IdlePollGap : _fineClock.SleepStep / 2);
            }
            else
            {
                _fineClock.Spin(PollGap);
            }
        }
    }
}
