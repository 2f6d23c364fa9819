namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// The arithmetic from a sample to a reading: correct, unwrap, judge the status, and place the shaft. It does no I/O.
    /// Where one sample is not enough, it says what it <see cref="Need"/>s.
    /// </summary>
    internal sealed class Tracker
    {
        /// <summary>Whether the next sample could be anything without that being a surprise. A field, because each sample reads it.</summary>
        internal bool IsRestless = true;

        // Up to this many degrees between the two axes, turns are still counted although there is no angle.
        private const double LargestTrackedLead = 62;

        // In microseconds. A step this much longer than the board and the chip need is a break. A speed that cannot be tracked is measured this often.
        private const double Break = 70_000;
        private const double RetryInterval = 200_000;

        private readonly RotaryReading _reading;
        private readonly Shaft _shaft;
        private readonly NoticeHandler _notify;
        private readonly SpeedLimit _speedLimit;
        private readonly Corrector _corrector = new();
        private readonly Unwrapper _unwrapper = new();
        private readonly JumpDetector _jumps = new();
        private readonly AliasDetector _aliases = new();
        private readonly Speedometer _speedometer = new();
        private Channels _axes = Channels.XY;
        private FieldLimits _limits;
        private double _faintestField;
        private Sample _sample;

        /// <summary>The longest time between two samples that is no break, or 0 while the magnet is not being tracked.</summary>
        private double _longestStep;

        private double _retryAt = long.MinValue;
        private int _speedInterval;
        private double _speedDue;
        private bool _skippedLast;
        private bool _isTooFast;
        private bool _suspectsAlias;
        private bool _lostTheMagnet;

        internal Tracker(RotaryReading reading, Shaft shaft, NoticeHandler notify)
        {
            _reading = reading;
            _shaft = shaft;
            _notify = notify;
            _speedLimit = new SpeedLimit(notify);
            Limits = new FieldLimits();
        }

        internal FieldLimits Limits
        {
            get => _limits;
            set
            {
                // Turns are counted some way below the limit, so that a field which hovers there loses none.
                _limits = value;
                _faintestField = value.NoMagnet / 10.0;
            }
        }

        internal double OverspeedRpm => _speedLimit.ReportedRpm;

        /// <summary>The least time between two updates of the reading's speed, in microseconds.</summary>
        internal int SpeedInterval { get => _speedInterval; set => _speedInterval = value; }

        /// <summary>Takes a calibration, or null. The angles move by it, which must not pass for motion.</summary>
        internal void Use(Calibration calibration)
        {
            Channels axes = calibration == null ? Channels.XY : calibration.Axes;
            _corrector.Use(calibration);
            ForgetSurprises();
            if (axes != _axes || _skippedLast)
            {
                _axes = axes;
                StopTracking();
            }
            else if (_longestStep > 0)
            {
                _corrector.Correct(_sample, _unwrapper.SureSpeed);
                _speedometer.Shift(_unwrapper.Shift(_corrector.Angle, _corrector.Time));
            }
        }

        /// <summary>Makes the reading that of this sample, but for its speed.</summary>
        /// <param name="sample">The sample.</param>
        /// <param name="isJudged">Whether this is its second time, after the next sample has shown what it is worth.</param>
        internal Need Follow(Sample sample, bool isJudged)
        {
            // 1. The sample's own angle, instant and strength.
            Corrector corrector = _corrector;
            Unwrapper unwrapper = _unwrapper;
            double lead = corrector.Correct(_sample = sample, unwrapper.SureSpeed);
            double time = corrector.Time;
            double field = corrector.Field;
            double interval = time - unwrapper.Time;
            if (sample.Quality != SampleQuality.Good || interval > _longestStep || interval <= 0)
            {
                return Withhold(sample.Quality);
            }

            // 2. How far that is from where the last speed leads.
            double miss = unwrapper.Miss(corrector.Angle, interval);
            Surprise surprise = isJudged ? Surprise.Usual : _jumps.Add(miss, field);
            if (surprise == Surprise.Sudden || field < _faintestField)
            {
                return surprise == Surprise.Sudden ? Need.NextSample : Withhold(SampleQuality.Good);
            }

            // 3. The turns.
            if (!unwrapper.Advance(miss, interval, time))
            {
                _notify(RotaryNotice.TurnsMayBeMissed);
            }

            double speed = unwrapper.Speed;
            if (surprise == Surprise.Usual && !TrustsRoughStep(miss, interval, ref speed))
            {
                return Withhold(SampleQuality.Good);
            }

            // 4. The status, and the position at the reading's whole millisecond.
            bool isTooFast = (_isTooFast || lead * lead > SpeedLimit.LargestLead * SpeedLimit.LargestLead) && IsTooFast(unwrapper.SureSpeed);
            RotaryStatus status = isTooFast ? RotaryStatus.Range : _limits.Judge(field);
            double shownTime = _reading.Show(time, status, field, sample.Gain);
            if (status < RotaryStatus.NoMagnet)
            {
                _shaft.Move(unwrapper.Turns, unwrapper.Angle + (speed * (shownTime - time)));
            }

            return Need.Nothing;
        }

        /// <summary>Whether the sample that needed the next one caught a jump of the field.</summary>
        internal bool HasJumped(Sample next)
        {
            _corrector.Correct(next, _unwrapper.SureSpeed);
            return _jumps.WasJump(_unwrapper.Miss(_corrector.Angle, _corrector.Time - _unwrapper.Time), _corrector.Field);
        }

        /// <summary>Brings the reading's speed up to date if that is due, and returns false if the last one stands. Call it for each reading that is handed on.</summary>
        internal bool ShowSpeed()
        {
            Unwrapper unwrapper = _unwrapper;
            double time = unwrapper.Time;
            if (time <= _speedDue)
            {
                return _longestStep == 0;
            }

            _speedDue = time + _speedInterval;
            _reading.Speed = _shaft.Sign * _speedometer.Add((360.0 * unwrapper.Turns) + unwrapper.Angle, time);
            return true;
        }

        /// <summary>Goes on after a break, with the speed that a probe has measured, and follows the sample that came after that.</summary>
        /// <param name="probe">The samples of the probe, or null if the sensor failed.</param>
        /// <param name="sample">The next sample.</param>
        internal void Resume(Sample[] probe, Sample sample)
        {
            _sample = sample;
            if (probe != null && sample.Quality == SampleQuality.Good && SpeedProbe.IsUsable(_corrector, probe, _faintestField))
            {
                StartTracking(SpeedProbe.Solve(_corrector, probe), probe[2].FirstTime - probe[1].FirstTime);
            }

            Follow(sample, isJudged: false);
        }

        /// <summary>The corrector must hold the probe's first sample.</summary>
        private void StartTracking(double speed, double probeInterval)
        {
            double probeAngle = _corrector.Angle;
            double probeTime = _corrector.Time;
            double lead = _corrector.Correct(_sample, speed);
            double time = _corrector.Time;
            if (IsTooFast(speed) && lead * lead > LargestTrackedLead * LargestTrackedLead)
            {
                _retryAt = time + RetryInterval;
                _lostTheMagnet = true;
                return;
            }

            // The tracking starts just before the sample, so that this makes a step like any other.
            bool wasAlias = _suspectsAlias && _unwrapper.IsAliasOf(speed);
            bool isSure = _unwrapper.Resume(_corrector.Angle - lead, time - _sample.SecondDelay, speed) && !wasAlias && !(_lostTheMagnet && _shaft.HasPosition);
            _aliases.Restart(_suspectsAlias && !wasAlias);
            _suspectsAlias = _lostTheMagnet = false;
            _longestStep = Break + (4 * (probeInterval + _sample.SecondDelay));
            _speedDue = probeTime;
            if (!isSure || !_shaft.HasPosition)
            {
                double expected = speed * (time - probeTime);
                double travel = expected + Angles.Shortest(_corrector.Angle - probeAngle - expected);
                _speedometer.Restart((360.0 * _unwrapper.Turns) + _unwrapper.Angle + lead - travel, probeTime);
            }

            if (!isSure)
            {
                _notify(RotaryNotice.TurnsMayBeMissed);
            }
        }

        /// <summary>Returns false if the speed must be measured. It may lower the speed that carries the angle to the whole millisecond.</summary>
        private bool TrustsRoughStep(double miss, double interval, ref double speed)
        {
            // A leap says nothing about the speed at its end, and neither does a step over a sample that was left out.
            bool isLeap = miss * miss > Unwrapper.Leap * Unwrapper.Leap;
            bool skipped = _skippedLast;
            if (isLeap || skipped)
            {
                speed = _unwrapper.SureSpeed;
                _skippedLast = false;
            }

            IsRestless = _jumps.IsRestless;
            double field = _corrector.Field;
            _suspectsAlias = (isLeap && (skipped || _isTooFast))
                || (_aliases.Watches(skipped ? Unwrapper.Leap : miss, _unwrapper.Time, interval, skipped ? field : _jumps.FieldBefore)
                    && _aliases.Weigh(field, _sample.SecondDelay / interval));
            return !_suspectsAlias;
        }

        private bool IsTooFast(double speed) => _isTooFast = _speedLimit.IsExceeded(speed, _sample.SecondDelay);

        /// <summary>Shows a sample without an angle. A clipped or jumped one is left out, and any other ends the tracking.</summary>
        private Need Withhold(SampleQuality quality)
        {
            double time = _sample.FirstTime;
            double field = _corrector.Field;
            bool isMissing = quality != SampleQuality.Clipped && time >= _retryAt && _limits.Judge(field) == RotaryStatus.NoMagnet;
            _reading.Show(time, quality == SampleQuality.Fault ? RotaryStatus.Fault : isMissing ? RotaryStatus.NoMagnet : RotaryStatus.Range, field, _sample.Gain);
            if (quality is SampleQuality.Clipped or SampleQuality.Jumped)
            {
                ForgetSurprises();
                _skippedLast = true;
                return Need.Nothing;
            }

            StopTracking();
            bool isLost = quality == SampleQuality.Fault || field < _faintestField;
            _lostTheMagnet |= isLost;
            return isLost || time < _retryAt ? Need.Nothing : Need.Speed;
        }

        private void ForgetSurprises()
        {
            _jumps.Restart();
            _aliases.Restart(false);
            IsRestless = true;
        }

        private void StopTracking()
        {
            _jumps.Restart();
            IsRestless = true;
            _skippedLast = false;
            _longestStep = _unwrapper.SureSpeed = 0;
        }
    }
}
