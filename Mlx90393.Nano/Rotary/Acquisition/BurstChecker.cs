using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Protocol;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>Keeps the schedule of one burst true. It aims an RM at the very arrival of a result, and finds out whether that came early or late.</summary>
    internal sealed class BurstChecker
    {
        // In microseconds.
        private const int PinCheckInterval = 400_000;

        private const int Trials = 3;

        // The code between the choice of an arrival and the aim at it takes as long as so many readings of the clock.
        private const int PollsToAim = 4;

        private readonly BurstSchedule _schedule;
        private readonly MeasurementCommands _commands;
        private readonly FineClock _clock;
        private readonly IntLine _pin;
        private readonly InterruptPolicy _interrupts;
        private readonly int _pollTime;
        private readonly PauseDetector _pauses = new();
        private readonly PauseDetector _pausesInTwoLooks = new();
        private readonly int _secondLookDelay;

        /// <summary>Whether a period has room for two RMs and the aim of one. Otherwise the pin must give the second look.</summary>
        private readonly bool _isRoomy;

        /// <summary>That takes a fine clock, and a board that reads the pin quickly.</summary>
        private readonly bool _pinIsQuick;

        private double _pinCheckAt;
        private int _failedTrials;
        private bool _secondLookWorks;

        internal BurstChecker(BurstSchedule schedule, MeasurementCommands commands, FineClock clock, IntLine pin, InterruptPolicy interrupts, BoardPace pace)
        {
            _schedule = schedule;
            _commands = commands;
            _clock = clock;
            _pin = pin;
            _interrupts = interrupts;
            _pollTime = pace.PollTime;
            _pinIsQuick = clock.Lag == 0 && !pace.IsSlow;
            _isRoomy = schedule.Period > (clock.Lag > 0 ? 8 : 6) * schedule.Latency;
            _secondLookDelay = (int)((schedule.Period / 3) - (2 * schedule.Latency));
            _pinCheckAt = schedule.LastRead + (PinCheckInterval / 2);
        }

        /// <summary>Whether the board is too slow, or the chip too different, for the phase to be found.</summary>
        internal bool HasFailed => _schedule.Lock.HasFailed || _failedTrials == Trials || !(_isRoomy || (_pinIsQuick && _pin.Works));

        /// <summary>Does the next check, at this arrival or the first that is still within reach. Returns whether that also gave a result whose instant is known.</summary>
        internal bool Check(double arrival, byte[] reply)
        {
            BurstSchedule schedule = _schedule;
            double soonest = _clock.Source.Now + _clock.Lag + (PollsToAim * _pollTime);
            arrival += soonest < arrival ? 0 : soonest - arrival + schedule.Period - ((soonest - arrival) % schedule.Period);
            if (arrival > _pinCheckAt && _pin.Exists && schedule.Period > 8 * schedule.Latency && schedule.Lock.Holds)
            {
                return CheckPin(arrival, reply);
            }

            // With an older result still unread, an early RM gets that one. The new result then shows in a second look.
            bool looksTwice = schedule.SkipsTo(arrival);
            if (looksTwice && !_secondLookWorks)
            {
                TrySecondLook(arrival, reply);
                return false;
            }

            long asked = _clock.SpinUntil((long)(schedule.Lock.WasEarly || _clock.Lag > 0 ? arrival : arrival - _pollTime));
            bool fetched = _commands.Fetch(reply, false);
            bool wasEarly = !fetched || (looksTwice && LookAgain(reply));
            bool wasPaused = (fetched && looksTwice ? _pausesInTwoLooks : _pauses).Excess(_clock.Source.Now - asked) > schedule.Guard + _clock.Lag;
            if (wasPaused || asked > arrival + _pollTime + (schedule.Period / 16))
            {
                // It was held up, and tells nothing.
                return false;
            }

            bool isSample = fetched && !looksTwice;

            // The result that the RM just missed is there by now. A coarse clock could not tell that later.
            if (!fetched && _isRoomy && _commands.Fetch(reply, false))
            {
                fetched = true;
                isSample = IsBefore(arrival + schedule.Period);
            }

            schedule.Correct(arrival, asked, wasEarly, fetched && (_isRoomy || !wasEarly));
            isSample &= schedule.Lock.Holds;
            _failedTrials = isSample ? 0 : _failedTrials;
            return isSample;
        }

        /// <summary>Whether this time is yet to come. The lag of a coarse clock is allowed for, unless that would take most of a period.</summary>
        internal bool IsBefore(double time) => _clock.Source.Now + (_schedule.Period > 2 * _clock.Lag ? _clock.Lag : 0) < time;

        /// <summary>Aims late on purpose. On a board that is too slow, the second look finds a result all the same.</summary>
        private void TrySecondLook(double arrival, byte[] reply)
        {
            _clock.SpinUntil((long)(arrival + (_schedule.Period * (_failedTrials + 1) / 10)));
            bool fetched = _commands.Fetch(reply, false);
            bool foundNext = fetched && LookAgain(reply);
            _secondLookWorks = fetched && !foundNext;
            _failedTrials += _secondLookWorks ? 0 : 1;

            // That RM has caught up with the chip. A board that can stay there needs no second look.
            if (foundNext && _isRoomy)
            {
                _schedule.LastRead = arrival + _schedule.Period;
            }
        }

        /// <summary>Whether a result has come since the RM.</summary>
        private bool LookAgain(byte[] reply)
        {
            // The look must come late enough to see a result that the RM missed by a good part of the period.
            if (_secondLookDelay > 0)
            {
                _clock.Spin(_secondLookDelay);
            }

            return _isRoomy ? _commands.Fetch(reply, false) : _pin.IsHigh;
        }

        /// <summary>Reads a result, and sees that INT is high before the RM and low after it. Returns whether the result's instant is known.</summary>
        private bool CheckPin(double arrival, byte[] reply)
        {
            double period = _schedule.Period;
            _pinCheckAt = arrival + PinCheckInterval;

            // The pin is quicker to answer than an RM.
            _clock.SpinUntil((long)(arrival + _schedule.Latency + (period / 16)));
            bool rose = _pin.IsHigh;
            if (!_commands.Fetch(reply, false))
            {
                return false;
            }

            _schedule.LastRead = arrival;
            bool fell = !_pin.IsHigh;
            bool isInTime = IsBefore(arrival + (0.9 * period));
            if (isInTime)
            {
                _interrupts.Judge(rose && fell);
            }

            return isInTime;
        }
    }
}
