namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// The arithmetic from a sample to a reading: correct, unwrap, judge the status, and place the shaft. It does no I/O.
    /// After any break in the samples it asks for the speed to be measured, and goes on from there.
    /// </summary>
    internal sealed class Tracker
    {
        // In degrees that the magnet turns between the two axes. Up to the first there is an angle, and up to the second a count of turns.
        private const double LargestLead = 38.5;
        private const double LargestTrackedLead = 62;

        // The magnet must slow down to this share of the limit before it can be reported as too fast again.
        private const double Slowed = 0.8;

        // In microseconds: a step so much longer than twice the one before is a break, and a lost magnet is looked for this often.
        private const double Break = 60_000;
        private const double RetryInterval = 200_000;

        private const double RpmPerSpeed = 60_000_000.0 / 360;

        private readonly RotaryReading _reading;
        private readonly Shaft _shaft;
        private readonly NoticeHandler _notify;
        private readonly Corrector _corrector = new();
        private readonly Unwrapper _unwrapper = new();
        private readonly AliasDetector _aliases = new();
        private readonly Speedometer _speedometer = new();
        private Channels _axes = Channels.XY;
        private Sample _last;
        private FieldLimits _limits;
        private double _faintestField;
        private bool _isTracking;
        private bool _suspectsAlias;
        private bool _lostTheMagnet;
        private bool _isTooFast;
        private double _breakAt;
        private double _retryAt = long.MinValue;
        private double _overspeedRpm;

        internal Tracker(RotaryReading reading, Shaft shaft, NoticeHandler notify)
        {
            _reading = reading;
            _shaft = shaft;
            _notify = notify;
            Limits = new FieldLimits();
        }

        internal FieldLimits Limits
        {
            get => _limits;
            set
            {
                // Turns are counted some way below the limit, so that a field which hovers there loses none.
                _limits = value;
                _faintestField = value.NoMagnet / 4.0;
            }
        }

        internal double OverspeedRpm => _overspeedRpm;

        /// <summary>Takes a calibration, or null. The angles move by it, which must not pass for motion.</summary>
        internal void Use(Calibration calibration)
        {
            Channels axes = calibration == null ? Channels.XY : calibration.Axes;
            _isTracking &= axes == _axes;
            _axes = axes;
            _corrector.Use(calibration);
            if (_isTracking)
            {
                _corrector.Correct(_last, _unwrapper.SureSpeed);
                _speedometer.Shift(_unwrapper.Shift(_corrector.Angle, _corrector.Time));
                _aliases.Restart(_corrector.Field, false);
            }
        }

        /// <summary>Makes the reading that of this sample, but for its speed. Returns false to ask for a probe and <see cref="Resume"/>.</summary>
        internal bool Follow(Sample sample)
        {
            _last = sample;
            Corrector corrector = _corrector;
            Unwrapper unwrapper = _unwrapper;
            corrector.Correct(sample, _isTracking ? unwrapper.SureSpeed : 0);
            double field = corrector.Field;
            if (!_isTracking || sample.Quality != SampleQuality.Good || field < _faintestField || sample.FirstTime > _breakAt)
            {
                return Interrupt(sample, field);
            }

            double time = corrector.Time;
            double interval = time - unwrapper.Time;
            _breakAt = time + Break + (2 * interval);
            if (!unwrapper.Advance(corrector.Angle, time))
            {
                _notify(RotaryNotice.TurnsMayBeMissed);
            }

            double lead = unwrapper.SureSpeed * sample.SecondDelay;
            if (_aliases.Add(field, sample.SecondDelay / unwrapper.Interval))
            {
                _suspectsAlias = true;
                return Interrupt(sample, field);
            }

            if ((_isTooFast || lead > LargestLead || lead < -LargestLead) && JudgeSpeed(unwrapper.SureSpeed, sample.SecondDelay))
            {
                Show(sample, time, RotaryStatus.Range, 0);
            }
            else if (Show(sample, time, _limits.Judge(field), field) != RotaryStatus.NoMagnet)
            {
                _shaft.Move(unwrapper.Turns, unwrapper.Angle + (unwrapper.Speed * ((1000.0 * _reading.Milliseconds) - time)));
            }

            return true;
        }

        /// <summary>Brings the reading's speed up to date. Call it for each reading that is handed on.</summary>
        internal void ShowSpeed()
        {
            if (_isTracking)
            {
                Unwrapper unwrapper = _unwrapper;
                _shaft.ShowSpeed(_speedometer.Add(unwrapper.Turns, unwrapper.Angle, unwrapper.Time));
            }
        }

        /// <summary>Goes on from the samples of a speed probe.</summary>
        /// <param name="probe">The samples, or null if the sensor failed.</param>
        internal void Resume(Sample[] probe)
        {
            if (probe == null || !AreUsable(probe))
            {
                return;
            }

            double speed = SpeedProbe.Solve(_corrector, probe);
            double time = _corrector.Time;
            _isTracking = true;
            JudgeSpeed(speed, _last.SecondDelay);
            if (!_isTracking)
            {
                _retryAt = time + RetryInterval;
                return;
            }

            double error = (speed - _unwrapper.SureSpeed) * _unwrapper.Interval;
            bool wasAlias = _suspectsAlias && (error > 180 || error < -180);
            _aliases.Restart(_corrector.Field, _suspectsAlias && !wasAlias);
            bool isSure = _unwrapper.Resume(_corrector.Angle, time, speed) && !wasAlias && !(_lostTheMagnet && _shaft.HasPosition);
            _speedometer.Restart(_unwrapper.Turns, _unwrapper.Angle, time);
            _suspectsAlias = _lostTheMagnet = false;
            _breakAt = long.MaxValue;
            if (!isSure)
            {
                _notify(RotaryNotice.TurnsMayBeMissed);
            }
        }

        private bool AreUsable(Sample[] probe)
        {
            bool usable = true;
            foreach (Sample sample in probe)
            {
                _corrector.Correct(sample, 0);
                usable &= sample.Quality == SampleQuality.Good && _corrector.Field >= _faintestField;
            }

            return usable;
        }

        /// <summary>Shows a sample that cannot be tracked, and returns false if the speed is all that is missing.</summary>
        private bool Interrupt(Sample sample, double field)
        {
            SampleQuality quality = sample.Quality;
            RotaryStatus status = quality == SampleQuality.Fault ? RotaryStatus.Fault
                : quality != SampleQuality.Clipped && sample.FirstTime >= _retryAt && _limits.Judge(field) == RotaryStatus.NoMagnet ? RotaryStatus.NoMagnet
                : RotaryStatus.Range;
            Show(sample, sample.FirstTime, status, status == RotaryStatus.NoMagnet ? field : 0);
            _isTracking = false;
            _lostTheMagnet |= quality == SampleQuality.Fault || field < _faintestField;
            return quality != SampleQuality.Good || field < _faintestField || sample.FirstTime < _retryAt;
        }

        /// <summary>Returns whether the speed is too high for an angle, and reports when it becomes so.</summary>
        private bool JudgeSpeed(double speed, double delay)
        {
            double lead = speed < 0 ? -speed * delay : speed * delay;
            if (lead > LargestTrackedLead)
            {
                _isTracking = false;
                _lostTheMagnet = true;
            }

            if (lead > LargestLead && !_isTooFast)
            {
                _isTooFast = true;
                _overspeedRpm = RpmPerSpeed * lead / delay;
                _notify(RotaryNotice.TooFast);
            }

            _isTooFast &= lead > Slowed * LargestLead;
            return lead > LargestLead;
        }

        private RotaryStatus Show(Sample sample, double time, RotaryStatus status, double field)
        {
            // The nearest millisecond. One that has been used already gives way to the next, if that is near enough too.
            RotaryReading reading = _reading;
            long last = reading.Milliseconds;
            long nearest = (long)((time / 1000) + 0.5);
            reading.Milliseconds = nearest > last ? nearest : time >= 1000.0 * last ? last + 1 : last;
            reading.Microtesla = field;
            reading.GainUsed = sample.Gain;
            return reading.State = status;
        }
    }
}
