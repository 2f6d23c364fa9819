namespace Mlx90393.Nano.Sampling
{
    /// <summary>The loop on a running sensor: wait, read, range, and start the next conversion. Any failure throws. Times are in microseconds.</summary>
    internal sealed class Acquisition
    {
        private const int TemperatureInterval = 800_000;

        // At a row period of 20 ms or more, a resting magnet is sampled less often. But it must not make half a turn unseen.
        private const int ShortestRest = 20_000;
        private const int LongestRest = 50_000;

        // A steady spin at a round speed would show a calibration the same few angles for ever at a round period.
        private const int OffBeatPeriod = 9199;

        // The two events of a result cost about as much as six looks at the pin. They may take 40 % of a period.
        private const int SlowestLookForEvents = Pacer.TrackingPeriod * 4 / (10 * 6);

        private readonly Mlx90393Sensor _sensor;
        private readonly SensorSetup _setup;
        private readonly MeasuredTimes _times;
        private readonly NoticeQueue _notices;
        private readonly Sample _sample;
        private readonly Pacer _pacer;
        private readonly GainControl _gain = new();
        private readonly SingleReader _singles;
        private SamplingPlan _plan;
        private long _preparedAt;
        private double _temperatureDue = long.MinValue;

        // Null unless a burst is wanted.
        private BurstReader _burst;
        private bool _isBursting;

        // Null unless the rate allows a rest.
        private RestDetector _rest;
        private bool _isResting;
        private int _restPeriod;
        private int _period;

        private bool _intHadFailed;
        private bool _saidEventsAreSlow;

        internal Acquisition(Mlx90393Sensor sensor, SensorSetup setup, MeasuredTimes times, NoticeQueue notices, Sample sample)
        {
            _sensor = sensor;
            _setup = setup;
            _times = times;
            _notices = notices;
            _sample = sample;
            _pacer = new Pacer(sensor.Clock);
            _singles = new SingleReader(sensor, setup, times, _pacer, sample);
        }

        /// <summary>From one sample to the next while the magnet moves, or 0 for as fast as possible.</summary>
        internal int Period => _period;

        /// <summary>Goes to the widest range, for a sensor that has just been started.</summary>
        internal void ForgetGain() => _gain.Restart();

        /// <summary>Sets the chip up, for the next sample.</summary>
        /// <param name="plan">What the use wants.</param>
        /// <param name="rowPeriod">From one reading to the next, or 0 for as fast as possible.</param>
        /// <param name="bursts">Whether to try a burst.</param>
        internal void Start(SamplingPlan plan, int rowPeriod, bool bursts)
        {
            _plan = plan;
            _burst = bursts && !plan.IsForCalibration && rowPeriod <= ShortestRest ? new BurstReader(_sensor, _times, _sample) : null;
            int tracking = plan.IsForCalibration ? OffBeatPeriod : Pacer.TrackingPeriod;
            _period = _burst != null ? 0 : rowPeriod < tracking ? rowPeriod : tracking;

            // A whole number of samples make a reading.
            _rest = rowPeriod >= ShortestRest && _period == Pacer.TrackingPeriod ? new RestDetector() : null;
            _restPeriod = rowPeriod / (1 + ((rowPeriod - 1) / LongestRest));
            _isResting = false;
            _gain.Gain = plan.HasFixedGain ? plan.FixedGain : _gain.Gain;
            _setup.Apply(plan, _gain.Gain);
            _pacer.SetPeriod(_period);
            PrepareSingles();
            _pacer.Restart();
        }

        /// <summary>Takes a sample that only finds the gain, after the sensor has been started.</summary>
        internal void Range() => _singles.ReadAlone();

        /// <summary>Waits for the next sample.</summary>
        internal void Take()
        {
            // The use has seen the last sample by now, and may have changed its plan.
            Sample sample = _sample;
            if (sample.Time >= _plan.ReviewDue || sample.CountsSquared > _gain.PeakSquared)
            {
                Review();
                if (_isBursting && TakeFromBurst())
                {
                    return;
                }
            }

            _singles.Read();
        }

        /// <summary>What need not be done for every sample: the gain, the temperature, INT, a burst and a rest.</summary>
        private void Review()
        {
            Sample sample = _sample;
            _pacer.SetStagger(_plan.IsStaggered);
            if (_isBursting || sample.Time < _preparedAt)
            {
                return;
            }

            if (_gain.Add(sample, _plan, _sensor.Scale))
            {
                _singles.SetGain(_gain.Gain);
            }
            else if (_burst != null && sample.Gain == _gain.Gain)
            {
                TryStartBurst();
            }

            if (sample.Time >= _temperatureDue)
            {
                _temperatureDue = sample.Time + TemperatureInterval;
                _singles.AddTemperature();
            }

            if (_sensor.Pin.HasFailed != _intHadFailed)
            {
                ReportInt();
            }

            if (_rest != null && _rest.Add(sample) != _isResting)
            {
                _isResting = !_isResting;
                _pacer.SetPeriod(_isResting ? _restPeriod : _period);
                _singles.SetWaitMode(ChooseWaitMode(), _isResting);
            }

            _plan.ReviewDue = _rest == null && _burst == null ? _gain.WindowEnd : long.MinValue;
        }

        private void PrepareSingles()
        {
            _isBursting = false;
            _singles.Prepare(_plan.Axes);
            _singles.SetWaitMode(ChooseWaitMode(), _isResting);
            _plan.ReviewDue = long.MinValue;
            _preparedAt = _sensor.Clock.Source.Now;
            _sensor.Owner = _plan;
        }

        private WaitMode ChooseWaitMode()
        {
            // At rest the events would cost more than all the rest, and at a higher rate there is no time for them.
            if (_isResting || !_sensor.Pin.Exists)
            {
                return WaitMode.Timing;
            }

            if (_period < Pacer.TrackingPeriod)
            {
                return _times.PinLook < BurstReader.Sharpness ? WaitMode.Watch : WaitMode.Timing;
            }

            if (_times.PinLook <= SlowestLookForEvents)
            {
                return WaitMode.Interrupt;
            }

            if (!_saidEventsAreSlow)
            {
                _saidEventsAreSlow = true;
                _notices.Add((int)SamplerNotice.InterruptTooSlow);
            }

            return WaitMode.Timing;
        }

        private void ReportInt()
        {
            _intHadFailed = !_intHadFailed;
            _singles.SetWaitMode(ChooseWaitMode(), _isResting);
            if (_intHadFailed)
            {
                _notices.Add((int)SamplerNotice.InterruptFailed);
            }
        }

        private void TryStartBurst()
        {
            if (!_burst.IsPossible)
            {
                _burst = null;
                _notices.Add((int)SamplerNotice.BurstTooFast);
            }
            else if (_burst.Start())
            {
                _isBursting = true;
                _sensor.Owner = _plan;
            }
            else
            {
                PrepareSingles();
            }
        }

        /// <summary>Returns false if the burst has ended instead. It starts again after a single measurement.</summary>
        private bool TakeFromBurst()
        {
            bool isRead = _burst.Read();
            if (!isRead || _gain.Add(_sample, _plan, _sensor.Scale))
            {
                PrepareSingles();
                _singles.SetGain(_gain.Gain);
            }

            return isRead;
        }
    }
}
