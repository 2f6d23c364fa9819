using Mlx90393.Nano.Sampling;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>The arithmetic from a sample to a reading: correct, unwrap, judge, place. It does no I/O.</summary>
    internal sealed class Tracker
    {
        internal readonly Unwrapper Unwrapper = new();
        internal readonly SpeedMonitor Monitor;

        /// <summary>When <see cref="Review"/> is next due: at once if there is news. A field, because each sample reads it.</summary>
        internal double ReviewDue = long.MinValue;

        // In microseconds.
        private const int ReviewInterval = 45_000;

        // A strength that is within this share of an earlier one needs no closer look.
        private const double Routine = 0.04;

        // In degrees. A step out and back that is shorter than this cannot cost a turn.
        private const double HarmlessStep = 120;

        // No motion changes the strength by this share. The range is then widened to so many times the field before, which from 2 mT on is the widest.
        private const double Jump = 0.33;
        private const double RangeAfterLeap = 25;

        private readonly RotaryReading _reading;
        private readonly Shaft _shaft;
        private readonly Speedometer _speedometer = new();
        private readonly LeapDetector _leaps = new();
        private Corrector _corrector = new(null);
        private FieldLimits _limits = new();

        // The strengths that have the status of the last, and are no leap. After any trouble there are none.
        private double _leastRoutine;
        private double _mostRoutine = -1;

        // The last strength that was no leap, while the reading does not show it.
        private double _level;
        private bool _hasSkipped;

        internal Tracker(RotaryReading reading, Shaft shaft, NoticeQueue notices)
        {
            _reading = reading;
            _shaft = shaft;
            Monitor = new SpeedMonitor(Unwrapper, notices);
        }

        internal Corrector Corrector => _corrector;

        internal FieldLimits Limits
        {
            get => _limits;
            set
            {
                _limits = value;
                Unsettle();
            }
        }

        /// <summary>The settings of the sampler that depend on the track.</summary>
        internal SamplingPlan Plan { get; set; }

        /// <summary>Makes the reading that of this sample, but for its speed. Returns false if there is nothing to show yet.</summary>
        internal bool Follow(Sample sample)
        {
            // 1. Correct: the sample's own angle, instant and strength.
            Unwrapper unwrapper = Unwrapper;
            double angle = _corrector.Correct(sample, unwrapper.SureSpeed, out double time, out double field);
            if (((field < _leastRoutine || field > _mostRoutine) && !IsDrift(field, time)) || sample.Quality != SampleQuality.Good)
            {
                return FollowWithCare(sample, angle, time, field);
            }

            // 2. Unwrap.
            Step step = unwrapper.Add(angle, time);

            // 3. Judge. A sure step at a routine strength keeps the status.
            if (step != Step.Sure)
            {
                return Judge(sample, step, field, leaps: false);
            }

            // 4. Place the shaft where it is at the reading's whole millisecond.
            double carry = unwrapper.Speed * (_reading.Advance(time, field, sample.Gain) - time);
            _shaft.Move(unwrapper.Turns, unwrapper.Angle + carry);
            return true;
        }

        /// <summary>Brings the speed of a reading with an angle up to date.</summary>
        /// <param name="lastShown">The instant of the reading before.</param>
        internal void ShowSpeed(double lastShown)
        {
            Unwrapper unwrapper = Unwrapper;
            if (_reading.State < RotaryStatus.NoMagnet)
            {
                _reading.Speed = _shaft.Sign * _speedometer.Add((360.0 * unwrapper.Turns) + unwrapper.Angle, unwrapper.Time, lastShown);
            }
        }

        /// <summary>Looks at the speed, which need not be done for every sample.</summary>
        internal void Review(Sample sample)
        {
            ReviewDue = sample.Time + ReviewInterval;
            if (Monitor.Review(sample.Skew))
            {
                Unsettle();
                Plan.IsStaggered = true;
            }
        }

        /// <summary>Takes a calibration, or null. The angle and the strength move by it, which must not pass for motion.</summary>
        /// <param name="calibration">The calibration.</param>
        /// <param name="last">The last sample.</param>
        internal void Use(Calibration calibration, Sample last)
        {
            Unsettle();
            _corrector = new Corrector(calibration);
            if (last.Quality != SampleQuality.Good || (last.Axes & _corrector.Axes) != _corrector.Axes)
            {
                Monitor.Lose();
                return;
            }

            double angle = _corrector.Correct(last, Unwrapper.SureSpeed, out double time, out _level);
            _speedometer.Shift(Unwrapper.Shift(angle, time));
        }

        /// <summary>Places the shaft at the last sample, whatever that was worth.</summary>
        internal void PlaceAgain() => _shaft.Move(Unwrapper.Turns, Unwrapper.Angle + (Unwrapper.SureSpeed * ((1000.0 * _reading.Milliseconds) - Unwrapper.Time)));

        /// <summary>Whether a strength that has left the routine ones is still no news. It is then the middle of those.</summary>
        private bool IsDrift(double field, double time)
        {
            double last = _reading.Microtesla;
            if (_mostRoutine < 0 || _leaps.IsSudden(field, last, time) || _limits.Judge(field) != _reading.State)
            {
                return false;
            }

            _limits.FindBand(field, Routine, out _leastRoutine, out _mostRoutine);
            return true;
        }

        /// <summary>Steps 2 to 4 for a sample that is or follows trouble.</summary>
        private bool FollowWithCare(Sample sample, double angle, double time, double field)
        {
            Unsettle();
            if (sample.Quality == SampleQuality.Clipped)
            {
                return Withhold(sample, RotaryStatus.Range, 0);
            }

            if (sample.Quality == SampleQuality.Fault || field < _limits.Faintest)
            {
                return Lose(sample, sample.Quality == SampleQuality.Fault ? RotaryStatus.Fault : RotaryStatus.NoMagnet, field);
            }

            if (Monitor.IsLost && Monitor.IsSearching)
            {
                angle = _corrector.Correct(sample, 0, out time, out field);
            }

            bool leaps = !Monitor.IsLost && _leaps.IsLeap(field, _level, time);
            if (leaps && Angles.Magnitude(field - _level) > Jump * _level && !Plan.IsForCalibration)
            {
                // Nothing promises that the ADC clips. If it folds, a field that has jumped out of the range reads as a weaker one.
                Plan.LeastRange = RangeAfterLeap * _level;
            }

            // A sudden start makes the strength leap too, so the step to such a sample counts, unless it could cost a turn.
            bool followsSkip = _hasSkipped;
            _hasSkipped = leaps && Angles.Magnitude(Unwrapper.StepTo(angle)) > HarmlessStep;
            if (_hasSkipped)
            {
                return Withhold(sample, RotaryStatus.Range, 0);
            }

            // If the shaft is not back on its course after that, it really has made that long step, and any number of degrees since.
            Step step = Unwrapper.Add(angle, time);
            return Judge(sample, followsSkip && step != Step.Sure ? Step.Guessed : step, field, leaps);
        }

        private bool Judge(Sample sample, Step step, double field, bool leaps)
        {
            SpeedMonitor monitor = Monitor;
            Unsettle();
            if (step != Step.Sure)
            {
                monitor.Doubt(step);
            }

            if (monitor.IsSearching)
            {
                field = Search(sample, field);
            }

            // Far beyond the speed limit the strength passes through zero, so it takes two weak samples to show that there is no magnet.
            RotaryStatus status = _limits.Judge(field);
            bool isMissing = status == RotaryStatus.NoMagnet && _level < _limits.NoMagnet;
            _level = leaps ? _level : field;
            if (leaps || monitor.IsLost)
            {
                // After a fault or a pause, the readings wait for the first search.
                bool wasAway = _reading.State == RotaryStatus.Fault || sample.Time > (1000.0 * _reading.Milliseconds) + Unwrapper.LongGap;
                bool isStarting = wasAway && monitor.IsLost && monitor.IsStarting;
                return !isStarting && Withhold(sample, isMissing ? RotaryStatus.NoMagnet : RotaryStatus.Range, field);
            }

            // A surprising step, or one from a withheld sample, says nothing about the speed at its end.
            Unwrapper unwrapper = Unwrapper;
            double speed = step == Step.Sure && _reading.State != RotaryStatus.Range ? unwrapper.Speed : unwrapper.SureSpeed;
            double carry = speed * (_reading.Show(unwrapper.Time, status, field, sample.Gain) - unwrapper.Time);
            if (status != RotaryStatus.NoMagnet)
            {
                _shaft.Move(unwrapper.Turns, unwrapper.Angle + carry);
            }

            if (status != RotaryStatus.NoMagnet && !monitor.IsSearching)
            {
                _limits.FindBand(field, Routine, out _leastRoutine, out _mostRoutine);
            }

            return true;
        }

        /// <summary>Hands the sample to the monitor. Returns its strength, which changes if the track is found with it.</summary>
        private double Search(Sample sample, double field)
        {
            // The speed in use may be wrong, so the monitor gets the sample without it.
            Unwrapper unwrapper = Unwrapper;
            double time = unwrapper.Time;
            double strength = field;
            double angle = Monitor.IsLost ? unwrapper.Angle : _corrector.Correct(sample, 0, out time, out strength);
            if (Monitor.Search(angle, time, strength, sample.Skew))
            {
                angle = _corrector.Correct(sample, unwrapper.SureSpeed, out time, out field);
                unwrapper.Shift(angle, time);
                _speedometer.Restart((360.0 * unwrapper.Turns) + unwrapper.Angle, time, unwrapper.SureSpeed);
                _reading.Speed = _shaft.Sign * Angles.RpmPerSpeed * unwrapper.SureSpeed;
                _leaps.Settle();
            }

            Plan.IsStaggered = Monitor.IsSearching;
            ReviewDue = Monitor.IsSearching ? ReviewDue : long.MinValue;
            return field;
        }

        /// <summary>Without a sensor or a magnet, no turns are counted.</summary>
        private bool Lose(Sample sample, RotaryStatus status, double field)
        {
            if (_level != 0 || status == RotaryStatus.Fault)
            {
                _level = 0;
                Monitor.Lose();
                Plan.IsStaggered = false;
                ReviewDue = long.MinValue;
            }

            return Withhold(sample, status, field);
        }

        private bool Withhold(Sample sample, RotaryStatus status, double field)
        {
            _reading.Show(sample.Time, status, field, sample.Gain);
            return true;
        }

        /// <summary>Sends the next sample the long way.</summary>
        private void Unsettle()
        {
            if (_mostRoutine >= 0)
            {
                _level = _reading.Microtesla;
                _mostRoutine = -1;
            }
        }
    }
}
