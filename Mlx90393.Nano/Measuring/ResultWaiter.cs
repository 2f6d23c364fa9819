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
        internal WaitMode WaitMode;

        /// <summary>Whether there is a pin, and it followed the chip when last seen.</summary>
        internal bool PinWorks;

        /// <summary>Asks for an exact <see cref="StartedAt"/>.</summary>
        internal bool StampsStart;

        /// <summary>Asks to catch the next result as it arrives, for an exact <see cref="ReadyAt"/>.</summary>
        internal bool StampsResult;

        /// <summary>How long that may hold things up on a coarse clock.</summary>
        internal int StampPatience = int.MaxValue;

        internal long StartedAt;
        internal long ReadyAt;

        /// <summary>Whether <see cref="ReadyAt"/> is when the result arrived, and not merely when it was found.</summary>
        internal bool SawArrival;

        // A chip that owes no result is still asked this often, so that a reset or a dead wire is noticed.
        private const int Heartbeat = 1_000_000;

        // Waking a millisecond late would take too large a share of any shorter measurement. Without INT, the wait is already
        // a ninth longer than the measurement.
        private const int ShortestSleep = 5000;
        private const int ShortestBlindSleep = 20_000;

        private const int PollGap = 40;
        private const int IdlePollGap = 2500;
        private const int Dip = 12;

        // A byte at 400 kHz.
        private const int I2cByte = 23;

        private readonly Commands _commands;
        private readonly RegisterCache _registers;
        private readonly IDataReady _pin;
        private readonly FineClock _fineClock;
        private readonly IClock _clock;
        private Mode _mode;
        private bool _sleeps;
        private int _pinLimit;
        private int _blindDelay;
        private long _askAt;
        private long _lateSince = long.MinValue;

        internal ResultWaiter(Commands commands, RegisterCache registers, IDataReady pin, FineClock clock)
        {
            _commands = commands;
            _registers = registers;
            _pin = pin;
            _fineClock = clock;
            _clock = clock.Source;
            PinWorks = pin != null;
        }

        internal bool PinFailed => _pin != null && !PinWorks;

        // Single and burst mode owe a result by a known time. The other two wait for the outside world.
        private bool ResultIsOwed => _mode is Mode.Single or Mode.Burst;

        /// <summary>Notes that a mode has just been started.</summary>
        internal void Begin(Mode mode, int period)
        {
            long now = ReadyAt = StartedAt = StampsStart ? _fineClock.Stamp() : _clock.Now;
            _mode = mode;
            bool owed = ResultIsOwed;
            bool isLong = !owed || (period >= (PinWorks ? ShortestSleep : ShortestBlindSleep) && period >= 2 * _fineClock.SleepStep);
            _sleeps = WaitMode == WaitMode.Automatic ? isLong : WaitMode == WaitMode.Sleep;
            if (!_sleeps)
            {
                StopListening();
            }

            int longest = Timing.Longest(period);
            _pinLimit = owed ? longest + Timing.SingleOverhead + _fineClock.Resolution : Heartbeat;
            _blindDelay = mode == Mode.Burst || StampsResult ? Timing.Shortest(period) - _fineClock.Resolution : longest;
            _askAt = now + (PinWorks ? _pinLimit : _blindDelay);
            if (mode == Mode.Burst)
            {
                // A sleep can end a step late, and must not outlast a result. The first result has no interval before it.
                _blindDelay -= _sleeps ? _fineClock.SleepStep : 0;
                _askAt = PinWorks ? _askAt : now + _blindDelay - Timing.Shortest(_registers.Settings.BurstIntervalMilliseconds * 1000);
            }
        }

        internal void StopListening() => _pin?.StopListening();

        /// <summary>Fills <paramref name="reply"/>, or returns false after <paramref name="milliseconds"/>.</summary>
        internal bool Read(byte[] reply, int milliseconds)
        {
            long start = _clock.Now;
            long now = start;
            SawArrival = false;
            while (true)
            {
                bool high = _pin != null && (_pin.IsHigh || (now >= _askAt && PinWorks && IsHighAfterDip()));
                if ((high && PinWorks) || now >= _askAt)
                {
                    long readyAt = StampsResult && SawArrival && PinWorks ? _fineClock.Stamp(StampPatience) : now;
                    if (_commands.ReadMeasurement(reply) || ReadAfterDip(reply, high, now))
                    {
                        ReadyAt = readyAt;
                        _askAt = readyAt + (high && PinWorks ? _pinLimit : OnResultWithoutPin(high, reply.Length));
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
            if (_mode != Mode.Burst || !((high && PinWorks) || now > ReadyAt + _pinLimit))
            {
                return false;
            }

            _fineClock.Spin(Dip);
            return _commands.ReadMeasurement(reply);
        }

        private void Rest(long now, long until)
        {
            bool idly = _sleeps && !StampsResult;
            if (!PinWorks)
            {
                _clock.Sleep(0);
                _fineClock.WaitUntil(until, idly);
            }
            else if (idly)
            {
                // One step more, because the timeout can end that much early.
                _pin.Wait(_fineClock.ToSleep(until - now + _fineClock.SleepStep));
            }
            else
            {
                SawArrival = true;
                _clock.Sleep(0);
            }
        }

        /// <summary>Returns how long to wait for the next result before asking.</summary>
        private int OnResultWithoutPin(bool wasHigh, int replyLength)
        {
            if (PinWorks)
            {
                // It stayed low although there was a result.
                SawArrival = false;
                StopListening();
            }
            else if (StampsResult && SawArrival)
            {
                // It came about midway between the starts of the last two replies.
                int replyTime = _commands.IsSpi ? 2 * replyLength : I2cByte * (replyLength + 1);
                ReadyAt = _fineClock.Stamp(StampPatience) - replyTime - ((PollGap + replyTime + (_commands.IsSpi ? 0 : 2 * I2cByte)) / 2);
            }

            PinWorks = wasHigh && !_pin.IsHigh;
            return PinWorks ? _pinLimit : _blindDelay;
        }

        private void OnNoResult(bool high, long now)
        {
            int status = _commands.Status;
            if ((status & (int)(Mode.Single | Mode.WakeOnChange | Mode.Burst)) == 0)
            {
                // The chip is idle, which is right only while it waits for a trigger.
                _registers.Verify();
                if (_mode != Mode.Trigger)
                {
                    _commands.Status = status;
                    Mlx90393Exception rejection = _commands.Rejection();
                    throw _mode == Mode.Single || rejection.Error == Mlx90393Error.MemoryError ? rejection : _registers.ChipReset();
                }
            }

            // The time-out runs from the first late miss, because the caller may have been away for any time before it.
            if (ResultIsOwed && now > ReadyAt + _pinLimit)
            {
                _lateSince = _lateSince > ReadyAt ? _lateSince : now;
                if (now > _lateSince + _pinLimit)
                {
                    throw _commands.NoResult();
                }
            }

            // An unread result rightly keeps INT high while the next trigger's conversion makes RM fail.
            if (high && PinWorks && !(_mode == Mode.Trigger && (status & (int)Mode.Single) != 0))
            {
                PinWorks = false;
                StopListening();
                _askAt = ReadyAt + _blindDelay;
            }
            else if (!ResultIsOwed)
            {
                _askAt = now + (PinWorks ? _pinLimit : _blindDelay);
            }
            else if (_sleeps && !StampsResult)
            {
                // Half a step is the next tick, where a whole one would be the tick after. A long wait is asked about less often.
                _askAt = now + (now - ReadyAt > ShortestBlindSleep ? IdlePollGap : _fineClock.SleepStep / 2);
            }
            else
            {
                SawArrival = true;
                _fineClock.Spin(PollGap);
            }
        }
    }
}
