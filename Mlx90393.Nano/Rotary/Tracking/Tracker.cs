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

        // A step that misses by so many times its own length has undone a good part of the step before.
        private const double TurnBack = 1.4;

        private readonly RotaryReading _reading;
        private readonly Shaft _shaft;
        private readonly SpeedLimit _speedLimit;
        private readonly Unwrapper _unwrapper;
        private readonly JumpDetector _jumps = new();
        private readonly AliasDetector _aliases = new();
        private readonly Speedometer _speedometer = new();
        private Corrector _corrector = new(null);
        private FieldLimits _limits = new();
        private Sample _sample;

        /// <summary>The longest time between two samples that is no break, or 0 while the magnet is not being tracked.</summary>
        private double _longestStep;

        private double _retryAt = long.MinValue;
        private bool _skippedLast;
        private bool _isTooFast;
        private bool _suspectsAlias;

        internal Tracker(RotaryReading reading, Shaft shaft, NoticeHandler notify)
        {
            _reading = reading;
            _shaft = shaft;
            _speedLimit = new SpeedLimit(notify);
            _unwrapper = new Unwrapper(notify);
        }

        internal FieldLimits Limits { get => _limits; set => _limits = value; }

        /// <summary>The sample that the reading shows.</summary>
        internal Sample Sample => _sample;

        /// <summary>By what share a <see cref="Need.LongStep"/> is to be longer than the others.</summary>
        internal double Lengthening => _aliases.Lengthening;

        internal double OverspeedRpm => _speedLimit.ReportedRpm;

        /// <summary>Takes a calibration, or null. The angle and the strength move by it, which must not pass for motion.</summary>
        internal void Use(Calibration calibration)
        {
            Channels axes = _corrector.Axes;
            _corrector = new Corrector(calibration);
            ForgetSurprises();
            _aliases.Restart();
            if (_corrector.Axes != axes || _skippedLast)
            {
                StopTracking();
            }
            else if (_longestStep > 0)
            {
                double angle = _corrector.Correct(_sample, _unwrapper.SureSpeed, out double time, out double field);
                _speedometer.Shift(_unwrapper.Shift(angle, time));
                _jumps.Add(0, field, 0);
            }
        }

        /// <summary>Makes the reading that of this sample, but for its speed.</summary>
        /// <param name="sample">The sample.</param>
        /// <param name="isJudged">Whether this is its second time, after the next sample has shown what it is worth.</param>
        internal Need Follow(Sample sample, bool isJudged)
        {
            // 1. The sample's own angle, instant and strength.
            Unwrapper unwrapper = _unwrapper;
            double sureSpeed = unwrapper.SureSpeed;
            double angle = _corrector.Correct(_sample = sample, sureSpeed, out double time, out double field);
            double interval = time - unwrapper.Time;
            if (sample.Quality != SampleQuality.Good || interval > _longestStep || interval <= 0)
            {
                return Withhold(sample.Quality, field);
            }

            // 2. How far that is from where the last speed leads.
            double miss = unwrapper.Miss(angle, interval);
            Surprise surprise = isJudged ? Surprise.Usual : _jumps.Add(miss, field, sureSpeed * interval);
            if (surprise != Surprise.None && (surprise == Surprise.Sudden || field < _limits.Faintest))
            {
                return surprise == Surprise.Sudden ? Need.NextSample : Withhold(SampleQuality.Good, field);
            }

            // 3. The turns.
            double speed = unwrapper.Advance(miss, interval, time);
            Need need = surprise == Surprise.None ? Need.Nothing : JudgeRoughStep(miss, interval, field, sureSpeed, ref speed);
            if (need == Need.Speed)
            {
                return Withhold(SampleQuality.Good, field);
            }

            // 4. The status, and the position at the reading's whole millisecond.
            double lead = sureSpeed * sample.SecondDelay;
            RotaryStatus status = (lead * lead > SpeedLimit.LargestLead * SpeedLimit.LargestLead || _isTooFast) && IsTooFast(unwrapper.SureSpeed)
                ? RotaryStatus.Range
                : _limits.Judge(field);
            double carry = speed * (_reading.Show(time, status, field, sample.Gain) - time);
            if (status < RotaryStatus.NoMagnet)
            {
                _shaft.Move(unwrapper.Turns, unwrapper.Angle + carry);
            }

            return need;
        }

        /// <summary>Whether the sample that needed the next one caught a jump of the field.</summary>
        internal bool HasJumped(Sample next)
        {
            double angle = _corrector.Correct(next, _unwrapper.SureSpeed, out double time, out double field);
            double miss = _unwrapper.Miss(angle, time - _unwrapper.Time);
            if (!_jumps.WasJump(miss, field))
            {
                return false;
            }

            // A violent change of speed changes the strength too, but only until the new speed corrects it.
            double step = Angles.Shortest(angle - _corrector.Correct(_sample, _unwrapper.SureSpeed, out double before, out _));
            _corrector.Correct(next, time > before ? step / (time - before) : 0, out _, out field);
            return _jumps.WasJump(miss, field);
        }

        /// <summary>Brings the reading's speed up to date.</summary>
        /// <param name="held">For how long readings have shown the old speed again, in microseconds.</param>
        internal void ShowSpeed(double held)
        {
            Unwrapper unwrapper = _unwrapper;
            _reading.Speed = _shaft.Sign * _speedometer.Add((360.0 * unwrapper.Turns) + unwrapper.Angle, unwrapper.Time, held);
        }

        /// <summary>Goes on after a break, with the speed that a probe has measured, and follows the sample that came after that.</summary>
        /// <param name="samples">The samples of the probe, or null if the sensor failed.</param>
        /// <param name="sample">The next sample.</param>
        internal void Resume(Sample[] samples, Sample sample)
        {
            _sample = sample;
            SpeedProbe probe = samples == null || sample.Quality != SampleQuality.Good ? null : SpeedProbe.Solve(_corrector, samples, _limits.Faintest);
            if (probe != null)
            {
                StartTracking(probe);
            }

            Follow(sample, isJudged: false);
        }

        /// <summary>Goes on after a break with no probe, as if the speed were still what it was, or 0 if that is in doubt.</summary>
        internal void ResumeUnmeasured(Sample sample)
        {
            double speed = _unwrapper.ConfirmedSpeed;
            double angle = _corrector.Correct(sample, speed, out double time, out _);
            StartTracking(new SpeedProbe(angle, time, speed, Pacer.TrackingPeriod));
            Follow(sample, isJudged: false);
        }

        private void StartTracking(SpeedProbe probe)
        {
            double delay = _sample.SecondDelay;
            double lead = probe.Speed * delay;
            double angle = _corrector.Correct(_sample, probe.Speed, out double time, out _);
            if (IsTooFast(probe.Speed) && lead * lead > LargestTrackedLead * LargestTrackedLead)
            {
                _retryAt = time + RetryInterval;
                _unwrapper.Doubt();
                return;
            }

            if (_suspectsAlias)
            {
                bool wasAlias = _unwrapper.IsAliasOf(probe.Speed);
                _aliases.Learn(wasAlias);
                if (wasAlias)
                {
                    _unwrapper.Doubt();
                }
            }

            _aliases.Restart();
            _suspectsAlias = false;
            _longestStep = Break + (4 * (probe.Interval + delay));

            // The tracking starts just before the sample, so that this makes a step like any other.
            if (!_unwrapper.Resume(angle - lead, time - delay, probe.Speed))
            {
                _speedometer.Restart((360.0 * _unwrapper.Turns) + _unwrapper.Angle + lead - probe.TravelTo(angle, time), probe.Time);
            }
        }

        /// <summary>Returns what it takes to be sure of the speed. It may lower the speed that carries the angle to the whole millisecond.</summary>
        private Need JudgeRoughStep(double miss, double interval, double field, double sureBefore, ref double speed)
        {
            // A leap says nothing about the speed at its end. Neither does a step over a sample that was left out,
            // or the second in a row that turns back, as in a vibration near half the rate of the samples.
            Unwrapper unwrapper = _unwrapper;
            double step = speed * interval;
            bool isLeap = miss * miss > Unwrapper.Leap * Unwrapper.Leap;
            bool skipped = _skippedLast;
            if (isLeap || skipped || (sureBefore == 0 && miss * miss > TurnBack * TurnBack * step * step))
            {
                speed = unwrapper.SureSpeed;
                _skippedLast = false;
            }

            IsRestless = _jumps.IsRestless;
            double time = unwrapper.Time;
            Need need = isLeap && _isTooFast ? Need.Speed
                : _aliases.Watches(skipped && !isLeap ? Unwrapper.Leap : miss, time, interval, _jumps.UsualField)
                    ? _aliases.Weigh(field, _sample.SecondDelay / interval, step)
                : Need.Nothing;
            _suspectsAlias = need == Need.Speed;
            if (need == Need.LongStep)
            {
                // The miss of that step must not be taken for a jump of the field.
                ForgetSurprises();
            }

            return need;
        }

        private bool IsTooFast(double speed) => _isTooFast = _speedLimit.IsExceeded(speed, _sample.SecondDelay);

        /// <summary>Shows a sample without an angle. A clipped or jumped one is left out, and any other ends the tracking.</summary>
        private Need Withhold(SampleQuality quality, double field)
        {
            if (quality == SampleQuality.None)
            {
                StopTracking();
                return Need.Speed;
            }

            double time = _sample.FirstTime;
            bool isMissing = quality != SampleQuality.Clipped && time >= _retryAt && _limits.Judge(field) == RotaryStatus.NoMagnet;
            _reading.Show(time, quality == SampleQuality.Fault ? RotaryStatus.Fault : isMissing ? RotaryStatus.NoMagnet : RotaryStatus.Range, field, _sample.Gain);
            if (quality is SampleQuality.Clipped or SampleQuality.Jumped)
            {
                ForgetSurprises();
                _skippedLast = true;
                return Need.Nothing;
            }

            StopTracking();
            if (quality == SampleQuality.Fault || field < _limits.Faintest)
            {
                _unwrapper.Doubt();
                return Need.Nothing;
            }

            return time < _retryAt ? Need.Nothing : Need.Speed;
        }

        private void ForgetSurprises()
        {
            _jumps.Restart();
            IsRestless = true;
        }

        private void StopTracking()
        {
            ForgetSurprises();
            _skippedLast = false;
            _longestStep = _unwrapper.SureSpeed = 0;
        }
    }
}
