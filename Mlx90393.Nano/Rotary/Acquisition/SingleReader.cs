using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Protocol;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// Single measurements (SM, then RM) in the pacer's slots. While it tracks, each RM is followed at once by the next SM,
    /// so the chip converts while the processor computes. At rest each result is read as soon as it is there.
    /// </summary>
    internal sealed class SingleReader : IResultReader
    {
        // One sample in so many checks INT and the chip's clock. So do the first few.
        private const int CheckInterval = 32;
        private const int FirstChecks = ChipClock.Lessons + 4;

        // Other threads may take this long after a yield, so the last part of an exact wait does not yield.
        private const int ExactWait = 3000;

        // Interrupts are worth trying if a slot leaves this much time beside the conversion.
        private const int InterruptRoom = 3500;

        // A result that has waited this long for its caller is not the present angle any more.
        private const int StaleAfter = 50_000;

        private const int ReadMargin = 4;

        private readonly Mlx90393Sensor _sensor;
        private readonly FineClock _clock;
        private readonly IntLine _pin;
        private readonly Pacer _pacer;
        private readonly ChipClock _chipClock;
        private readonly InterruptPolicy _interrupts;
        private readonly PauseDetector _pauses;
        private readonly int _returnTime;
        private readonly int _staleAfter;
        private int _axisTime;
        private int _conversion;
        private int _count;
        private bool _isConverting;
        private bool _startWasPaused;
        private long _startedAt;
        private long _resultAt;

        internal SingleReader(Mlx90393Sensor sensor, Pacer pacer, ChipClock chipClock, InterruptPolicy interrupts, BoardPace pace)
        {
            _sensor = sensor;
            _clock = sensor.Clock;
            _pin = sensor.Pin;
            _pacer = pacer;
            _chipClock = chipClock;
            _interrupts = interrupts;
            _pauses = new PauseDetector(_clock.Lag);
            _returnTime = pace.ReturnTime;
            _staleAfter = StaleAfter + pace.SampleTime;
        }

        private bool Overlaps => _pacer.Period <= Pacer.TrackingPeriod;

        public void Start(Channels channels, int axisTime)
        {
            _axisTime = axisTime;
            _conversion = Timing.SingleOverhead + (Timing.Count(channels) * axisTime);
            _sensor.PrepareToStart(Mode.Single, channels);
            Convert();
        }

        public bool Read(byte[] reply, Sample sample)
        {
            if (_isConverting && (_startWasPaused || _clock.Source.Now > _resultAt + _staleAfter))
            {
                Fetch(reply, false);
                Convert();
            }
            else if (!_isConverting)
            {
                _pacer.Wait();
                Convert();
            }

            if (_pin.Exists && (++_count <= FirstChecks || _count % CheckInterval == 0))
            {
                FetchAndCheck(reply);
            }
            else
            {
                Fetch(reply, !WaitForSlot(mayListen: true));
            }

            Time(sample);
            return true;
        }

        public void Continue()
        {
            if (Overlaps)
            {
                Convert();
            }
        }

        /// <summary>Reads the running conversion as soon as it is done, outside the pacer's slots.</summary>
        internal void ReadNow(byte[] reply, Sample sample)
        {
            Fetch(reply, false);
            Time(sample);
        }

        /// <summary>Sends SM, and notes its instant.</summary>
        internal void Convert()
        {
            long before = _clock.Source.Now;
            _sensor.StartPrepared();
            long after = _clock.Stamp();
            _isConverting = true;
            _startWasPaused = _pauses.WasPaused(after - before);
            _startedAt = after - _returnTime;
            _resultAt = after + _chipClock.Duration(_conversion);
        }

        /// <summary>While tracking, the result waits for the slot of the next conversion. Returns false at rest, where it does not.</summary>
        private bool WaitForSlot(bool mayListen)
        {
            bool overlaps = Overlaps;
            if (!overlaps || !_pacer.Sleeps || _conversion + InterruptRoom > Pacer.TrackingPeriod)
            {
                _pin.StopListening();
            }
            else if (mayListen)
            {
                _interrupts.SleepUntilResult(_resultAt, _pacer.Due);
            }

            if (overlaps)
            {
                _pacer.Wait();
            }

            return overlaps;
        }

        private void Fetch(byte[] reply, bool idly)
        {
            // A coarse clock cannot tell the last part of the wait, so the pin does.
            int lag = _clock.Lag;
            long now = _clock.WaitUntil(_resultAt + ReadMargin - (idly ? 0 : lag), idly);
            while (now < _resultAt + lag && _pin.Works && !_pin.IsHigh)
            {
                now = _clock.Source.Now;
            }

            while (!_sensor.Fetch(reply, now > _resultAt + _conversion + lag))
            {
                now = _clock.Source.Now;
            }

            _isConverting = false;
        }

        /// <summary>Looks at INT just as the result is due, which says whether the chip's clock is a little fast or a little slow.</summary>
        private void FetchAndCheck(byte[] reply)
        {
            bool isInTime = _clock.WaitUntil(_resultAt - ExactWait, false) + _clock.Lag <= _resultAt;
            if (isInTime)
            {
                _clock.SpinUntil(_resultAt);
            }

            bool wasReady = _pin.IsHigh;
            WaitForSlot(mayListen: false);
            bool rose = wasReady;
            for (bool isLate = false; !rose && !isLate; rose = _pin.IsHigh)
            {
                isLate = _clock.Source.Now > _startedAt + Timing.Longest(_conversion);
            }

            Fetch(reply, false);
            _interrupts.Judge(rose && !_pin.IsHigh);
            if (isInTime && _pin.Works)
            {
                _chipClock.Correct(wasReady, _conversion);
            }
        }

        private void Time(Sample sample)
        {
            double stretch = _chipClock.Stretch;
            sample.FirstTime = _startedAt + (stretch * (Timing.Standby + Timing.Activation + (_axisTime / 2.0)));
            sample.SecondDelay = stretch * _axisTime;
        }
    }
}
