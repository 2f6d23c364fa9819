using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Protocol;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Single measurements (SM, then RM) in the pacer's slots. While the slots overlap, the caller follows each
    /// <see cref="Read"/> with <see cref="Convert"/>, so the chip converts while the processor computes. At rest each result is read as soon as it is there.
    /// </summary>
    internal sealed class SingleReader : IResultReader
    {
        // One sample in so many checks INT and the chip's clock.
        private const int CheckInterval = 48;

        // Other threads may take this long after a yield, so the last part of an exact wait does not yield.
        private const int ExactWait = 3000;

        // A result that has waited this long for its caller is not the present angle any more.
        private const int StaleAfter = 50_000;

        // In microseconds. Listening again costs as much as a sample's events, so it is not done at once.
        private const int HurryTime = 50_000;

        // In microseconds: a start that took this much longer than usual is done again, and an RM comes this long after its result.
        private const int Jitter = 200;
        private const int ReadMargin = 4;

        private readonly Mlx90393Sensor _sensor;
        private readonly FineClock _clock;
        private readonly IClock _source;
        private readonly IntLine _pin;
        private readonly Pacer _pacer;
        private readonly ChipClock _chipClock;
        private readonly InterruptPolicy _interrupts;
        private readonly PauseDetector _pauses = new();
        private readonly double _longestJitter;
        private readonly int _returnTime;

        // A board whose tick is as long as a slot hears of INT only on the tick, and then needs this long for the event.
        private readonly int _edgeTime;
        private readonly int _staleAfter;
        private readonly bool _isSlow;
        private MeasurementCommands _commands;
        private int _axisTime;
        private int _conversion;
        private bool _listens;
        private bool _neverSleeps;
        private int _untilCheck;
        private long _listensFrom = long.MinValue;

        // These follow the chip's clock. The first two count from the return of SM.
        private long _duration;
        private double _toFirstAxis;
        private double _skew;

        // The conversion under way.
        private bool _isConverting;
        private bool _startWasPaused;
        private long _startedAt;

        internal SingleReader(Mlx90393Sensor sensor, Pacer pacer, ChipClock chipClock, InterruptPolicy interrupts, BoardPace pace)
        {
            _sensor = sensor;
            _clock = sensor.Clock;
            _source = _clock.Source;
            _pin = sensor.Pin;
            _pacer = pacer;
            _chipClock = chipClock;
            _interrupts = interrupts;
            _longestJitter = Jitter + _clock.Lag;
            _returnTime = pace.ReturnTime;
            _edgeTime = _clock.SleepStep < Pacer.TrackingPeriod ? 0 : pace.InterruptTime / 2;
            _isSlow = pace.IsSlow;
            _staleAfter = StaleAfter + pace.SampleTime;
        }

        public void Start(Channels channels, int axisTime)
        {
            _axisTime = axisTime;
            _conversion = Timing.SingleOverhead + (Timing.Count(channels) * axisTime);

            // Three axes are for a calibration, whose uneven slots leave no time to sleep.
            _listens = _pacer.Sleeps && channels != Channels.XYZ && _interrupts.Allows(_conversion);
            _pacer.Lateness = _listens ? _edgeTime : 0;
            _neverSleeps = !_listens && (!_pacer.Sleeps || _isSlow);
            _pin.StopListening();
            FollowChipClock();
            _commands = _sensor.PrepareToStart(Mode.Single, channels);
            Convert();
        }

        public bool Read(byte[] reply, Sample sample)
        {
            if (!_isConverting)
            {
                _pacer.Wait();
                Convert();
            }

            long now = --_untilCheck < 0 ? CheckPinAndFetch(reply) : WaitAndFetch(reply);
            if (_startWasPaused || now > _startedAt + _duration + _staleAfter)
            {
                Convert();
                Fetch(reply, false);
            }

            _isConverting = false;
            sample.FirstTime = _startedAt + _toFirstAxis;
            sample.SecondDelay = _skew;
            return true;
        }

        /// <summary>Changes the time between samples. At rest the pin's events would cost more than the waiting.</summary>
        internal void SetPeriod(int period)
        {
            if (_pacer.SetPeriod(period))
            {
                _pin.StopListening();
            }
        }

        /// <summary>Goes by timing for a while, which leaves the time of the pin's events to samples that need more work.</summary>
        internal void Hurry() => _listensFrom = _startedAt + HurryTime;

        /// <summary>Reads the running conversion as soon as it is done, outside the pacer's slots.</summary>
        internal void ReadNow(byte[] reply, Sample sample)
        {
            Fetch(reply, false);
            sample.FirstTime = _startedAt + _toFirstAxis;
            sample.SecondDelay = _skew;
        }

        /// <summary>Sends SM, and notes its instant.</summary>
        internal void Convert()
        {
            // A thread that has not slept for a whole time slice is stopped for the others, and that must not happen here.
            if (_neverSleeps)
            {
                _source.Sleep(0);
            }

            long before = _source.Now;
            _commands.Start();
            _startWasPaused = _pauses.Excess((_startedAt = _clock.Stamp()) - before) > _longestJitter;
            _isConverting = true;
        }

        /// <summary>While tracking, a result waits for the slot of the next conversion. Returns the time.</summary>
        private long WaitAndFetch(byte[] reply)
        {
            if (!_pacer.Overlaps)
            {
                return Fetch(reply, true);
            }

            // The pin's events would make the next sample too late for its check.
            long resultAt = _startedAt + _duration;
            if (_listens)
            {
                _interrupts.SleepUntilResult(resultAt, _untilCheck > 0 && resultAt > _listensFrom ? _pacer.Due : 0);
            }

            long now = _pacer.Wait();
            return now > resultAt + ReadMargin && _commands.Fetch(reply, false) ? now : Fetch(reply, false);
        }

        /// <summary>Waits for the result and reads it. Returns the time.</summary>
        private long Fetch(byte[] reply, bool idly)
        {
            // A coarse clock cannot tell the last part of the wait, so the pin does.
            long resultAt = _startedAt + _duration;
            int lag = _clock.Lag;
            long now = _clock.WaitUntil(resultAt + ReadMargin - (idly ? 0 : lag), idly);
            while (now < resultAt && _pin.Works && !_pin.IsHigh)
            {
                now = _source.Now;
            }

            while (!_commands.Fetch(reply, now > resultAt + _conversion + lag))
            {
                now = _source.Now;
            }

            return now;
        }

        /// <summary>
        /// Sees that INT is high before the RM and low after it. If there is time, the first look comes just as the result is due,
        /// which says whether the chip's clock is a little fast or a little slow.
        /// </summary>
        private long CheckPinAndFetch(byte[] reply)
        {
            _untilCheck = CheckInterval;
            if (!_pin.Exists || !_pacer.Overlaps)
            {
                return WaitAndFetch(reply);
            }

            long resultAt = _startedAt + _duration;
            _source.Sleep(0);
            bool isInTime = _clock.WaitUntil(resultAt - ExactWait, false) + _clock.Lag <= resultAt;
            if (isInTime)
            {
                _clock.SpinUntil(resultAt);
            }

            bool wasReady = _pin.IsHigh;
            bool rose = wasReady;
            _pacer.Wait();
            for (bool isLate = false; !rose && !isLate; rose = _pin.IsHigh)
            {
                isLate = _source.Now > _startedAt + Timing.Longest(_conversion);
            }

            long now = Fetch(reply, false);
            _interrupts.Judge(rose && !_pin.IsHigh);
            if (isInTime && _pin.Works)
            {
                _chipClock.Correct(wasReady, _conversion);
                _untilCheck = _chipClock.IsLearning ? 0 : CheckInterval;
                FollowChipClock();
            }

            return now;
        }

        private void FollowChipClock()
        {
            double stretch = _chipClock.Stretch;
            _duration = _chipClock.Duration(_conversion);
            _toFirstAxis = (stretch * (Timing.Standby + Timing.Activation + (_axisTime / 2.0))) - _returnTime;
            _skew = stretch * _axisTime;
        }
    }
}
