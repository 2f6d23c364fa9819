using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Protocol;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Reads a burst: every result if the board keeps up, and otherwise the latest. A result does not say when it was taken.
    /// So the reader goes by a <see cref="BurstSchedule"/>, and asks only well between two arrivals.
    /// </summary>
    internal sealed class BurstReader : IResultReader
    {
        // In microseconds. After a longer absence of the caller, the chip's clock may have drifted by any part of a period.
        private const int LongestUnchecked = 1_000_000;

        private readonly Mlx90393Sensor _sensor;
        private readonly FineClock _clock;
        private readonly IClock _source;
        private readonly IntLine _pin;
        private readonly ChipClock _chipClock;
        private readonly InterruptPolicy _interrupts;
        private readonly BoardPace _pace;
        private readonly PauseDetector _pauses = new();

        /// <summary>From a reading of the clock until an RM can come, at the most.</summary>
        private readonly double _reactionTime;

        private MeasurementCommands _commands;
        private BurstSchedule _schedule;
        private BurstChecker _checker;
        private double _latency = int.MaxValue;

        // What the last timed RM has shown. Until the next check, an RM may be asked for without more ado, within the window
        // that opens a guard after each arrival. One that returns later after that arrival may have got the next result.
        private double _hurriesUntil;
        private double _window;
        private double _latestReturn;

        internal BurstReader(Mlx90393Sensor sensor, ChipClock chipClock, InterruptPolicy interrupts, BoardPace pace)
        {
            _sensor = sensor;
            _clock = sensor.Clock;
            _source = _clock.Source;
            _pin = sensor.Pin;
            _chipClock = chipClock;
            _interrupts = interrupts;
            _pace = pace;
            _reactionTime = _clock.Lag > 0 ? _clock.Lag + (2 * pace.PollTime) : 4 * pace.PollTime;
        }

        /// <summary>Whether the phase of the burst cannot be found on this board, so that a new start would not help.</summary>
        internal bool HasFailed => _checker.HasFailed;

        public void Start(Channels channels, int axisTime)
        {
            _pin.StopListening();
            _commands = _sensor.PrepareToStart(Mode.Burst, channels);
            long before = _clock.SpinUntil(_source.Now + _clock.Lag);
            _commands.Start();
            long after = _clock.Stamp();

            // The chip hears a command halfway through the call. Only a pause of the runtime makes a call longer than the last.
            _latency = after - before < 2 * _latency ? (after - before) / 2.0 : _latency;
            _hurriesUntil = long.MinValue;

            // Without the pin, the chip's clock was measured more roughly.
            double jitter = (_clock.Lag > 0 ? 2 : 1) * _pace.PollTime;
            double firstError = (0.75 * jitter) + (_pin.Works ? 0 : axisTime / 128);
            _schedule = new BurstSchedule(_chipClock, Timing.Count(channels), axisTime, after - _pace.ReturnTime, _latency, jitter, firstError);
            _checker = new BurstChecker(_schedule, _commands, _clock, _pin, _interrupts, _pace);
        }

        public bool Read(byte[] reply, Sample sample)
        {
            // A board that is behind takes the latest result, and only keeps clear of the next arrival.
            BurstSchedule schedule = _schedule;
            double period = schedule.Period;
            double firstChance = schedule.LastRead + period + schedule.Guard;
            double now;
            double intoWindow;
            do
            {
                now = _source.Now;
                intoWindow = (now - firstChance) % period;
            }
            while (intoWindow > _window && now < _hurriesUntil);

            // The clock afterwards says when the RM came at the latest, whatever has held it up.
            if ((intoWindow >= 0 && now < _hurriesUntil && _commands.Fetch(reply, false)
                    && _source.Now < (schedule.LastRead = now - intoWindow - schedule.Guard) + _latestReturn)
                || ReadWithCare(now, reply))
            {
                sample.FirstTime = schedule.LastRead + schedule.ToFirstAxis;
                sample.SecondDelay = schedule.Skew;
                return true;
            }

            return false;
        }

        /// <summary>Reads until it has a result whose instant is known. Returns false if the phase has been lost.</summary>
        private bool ReadWithCare(double now, byte[] reply)
        {
            BurstSchedule schedule = _schedule;
            _hurriesUntil = long.MinValue;
            for (; now < schedule.CheckAt + LongestUnchecked; now = _source.Now)
            {
                // Results that have been replaced by now are passed over, and so is one that is about to be.
                double period = schedule.Period;
                double next = schedule.LastRead + period;
                double passed = now + _reactionTime + schedule.Guard - next;
                if (WaitAndRead(passed > period ? next + passed - (passed % period) : next, now, reply))
                {
                    return true;
                }

                if (_checker.HasFailed)
                {
                    schedule.Lock.Undo();
                    break;
                }
            }

            return false;
        }

        /// <summary>Waits for the right moment, to read a result or to check the phase. Returns whether that gave a result whose instant is known.</summary>
        private bool WaitAndRead(double arrival, double now, byte[] reply)
        {
            BurstSchedule schedule = _schedule;
            double soonest = now + _reactionTime;
            if (soonest < arrival && !schedule.SkipsTo(arrival))
            {
                // There is time to spare for other threads, but they may take all of it.
                _source.Sleep(0);
                soonest = _source.Now + _reactionTime;
                if (soonest > arrival + schedule.Period - schedule.Guard)
                {
                    return false;
                }
            }

            // A coarse clock cannot aim at every arrival. Where the board keeps up, it is better to wait for one that it can than to lose a result.
            bool isCoarseAndKeepsUp = _clock.Lag > 0 && !schedule.SkipsTo(arrival);
            if (arrival > schedule.CheckAt + (isCoarseAndKeepsUp && soonest > arrival ? schedule.Lock.Patience : 0))
            {
                return !_checker.HasFailed && _checker.Check(arrival, reply);
            }

            return isCoarseAndKeepsUp && SeesPinHigh(arrival + schedule.Guard)
                ? Note(_commands.Fetch(reply, false), arrival) && _checker.IsBefore(arrival + schedule.Period)
                : FetchOnTime(arrival, reply);
        }

        /// <summary>Reads a result once it has surely arrived, and times the RM.</summary>
        private bool FetchOnTime(double arrival, byte[] reply)
        {
            long asked = _clock.SpinUntil((long)(arrival + _schedule.Guard));
            bool fetched = _commands.Fetch(reply, false);
            long now = _source.Now;
            if (!Note(fetched, arrival))
            {
                return false;
            }

            // A coarse clock can neither time an RM nor say where in the period it is, so there every RM waits.
            double safeTime = _schedule.Period - _schedule.Guard;
            if (_clock.Lag > 0)
            {
                return asked < arrival + safeTime && _checker.IsBefore(arrival + _schedule.Period + (2 * _schedule.Latency));
            }

            _pauses.Excess(now - asked);
            _latestReturn = safeTime + _pauses.Usual;
            _window = safeTime - _schedule.Guard - (0.75 * _pace.PollTime);
            _hurriesUntil = _window > 2 * _pace.PollTime ? _schedule.CheckAt : long.MinValue;
            return now < arrival + _latestReturn;
        }

        /// <summary>Takes the outcome of an RM after this arrival, and returns it. A result that is not there puts the phase in doubt.</summary>
        private bool Note(bool fetched, double arrival)
        {
            if (fetched)
            {
                _schedule.LastRead = arrival;
            }
            else
            {
                _schedule.CheckAt = _schedule.LastRead;
            }

            return fetched;
        }

        // The next step of a coarse clock can come most of a period after the result, and the pin tells of it at once.
        private bool SeesPinHigh(double deadline)
        {
            while (_pin.Works && _source.Now < deadline)
            {
                if (_pin.IsHigh)
                {
                    return true;
                }
            }

            return false;
        }
    }
}
