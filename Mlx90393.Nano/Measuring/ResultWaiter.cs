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
        private bool _sleeps;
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

        internal WaitMode WaitMode { get; set; }

        // Single and burst mode owe a result by a known time. The other two wait for the outside world.
        private bool ResultIsOwed => _mode is Mode.Single or Mode.Burst;

        /// <summary>Notes that a mode has just been started.</summary>
        internal void Begin(MeasurementCommands commands, int period)
        {
            long now = _readyAt = _clock.Now;
            _commands = commands;
            Mode mode = _mode = commands.Mode;
            bool owed = ResultIsOwed;
            bool isLong = !owed || (period >= (_pin.Works ? ShortestSleep : ShortestBlindSleep) && period >= 2 * _fineClock.SleepStep);
            _sleeps = WaitMode == WaitMode.Automatic ? isLong : WaitMode == WaitMode.Sleep;
            if (!_sleeps)
            {
                _pin.StopListening();
            }

            int longest = Timing.Longest(period);
            _pinLimit = owed ? longest + Timing.SingleOverhead + _fineClock.Resolution : Heartbeat;
            _blindDelay = mode == Mode.Burst ? Timing.Shortest(period) - _fineClock.Resolution : longest;
            _askAt = now + (_pin.Works ? _pinLimit : _blindDelay);
            if (mode == Mode.Burst)
            {
                // A sleep can end a step late, and must not outlast a result. The first result has no interval before it.
                _blindDelay -= _sleeps ? _fineClock.SleepStep : 0;
                _askAt = _pin.Works ? _askAt : now + _blindDelay - Timing.Shortest(_registers.Settings.BurstIntervalMilliseconds * 1000);
            }
        }

        /// <summary>Fills <paramref name="reply"/>, or returns false after <paramref name="milliseconds"/>.</summary>
        internal bool Read(byte[] reply, int milliseconds)
        {
            long start = _clock.Now;
            long now = start;
            while (true)
            {
                bool high = _pin.IsHigh || (now >= _askAt && _pin.Works && IsHighAfterDip());
                if ((high && _pin.Works) || now >= _askAt)
                {
                    if (_commands.Fetch(reply, false) || ReadAfterDip(reply, high, now))
                    {
                        _readyAt = now;
                        _askAt = now + (high && _pin.Works ? _pinLimit : OnResultWithoutPin(high));
                        return true;
                    }

                    OnNoResult(high, now);
                }

                long limit = start + (milliseconds * 1000L);
                if (now >= limit)
                {
                    return false;
                }

                Rest(now, _askAt < limit ? _askAt : limit);
                now = _clock.Now;
            }
        }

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
            if (!_pin.Works)
            {
                _clock.Sleep(0);
                _fineClock.WaitUntil(until, _sleeps);
            }
            else if (_sleeps)
            {
                // One step more, because the timeout can end that much early.
                _pin.Wait(_fineClock.ToSleep(until - now + _fineClock.SleepStep));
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
                _askAt = now + (_pin.Works ? _pinLimit : _blindDelay);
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
