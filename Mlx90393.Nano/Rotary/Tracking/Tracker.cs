using Mlx90393.Nano.Sampling;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>The arithmetic from a sample to a reading: correct, unwrap, judge, place. It does no I/O.</summary>
    internal sealed class Tracker
    {
        internal readonly Unwrapper Unwrapper = new();

        // After a leap, the range is widened to so many times the field before. That is the widest for any field over 2 mT.
        private const double RangeAfterLeap = 25;

        // A strength that has changed by less than this share is routine.
        private const double Routine = 0.04;

        // In degrees. A step out and back that is shorter than this cannot cost a turn.
        private const double HarmlessStep = 120;

        private readonly RotaryReading _reading;
        private readonly Shaft _shaft;
        private readonly SpeedMonitor _monitor;
        private readonly Speedometer _speedometer = new();
        private readonly LeapDetector _leaps = new();
        private Corrector _corrector = new(null);
        private FieldLimits _limits = new();

        // A strength between these two has the status of the last, and is no leap. After any trouble there is none such.
        private double _leastRoutine;
        private double _mostRoutine = -1;
        private bool _staggers;

        internal Tracker(RotaryReading reading, Shaft shaft, NoticeQueue notices)
        {
            _reading = reading;
            _shaft = shaft;
            _monitor = new SpeedMonitor(Unwrapper, notices);
        }

        internal Corrector Corrector => _corrector;

        /// <summary>After a sample that was not routine: whether there is anything to show yet.</summary>
        internal bool HasReading { get; private set; }

        internal SpeedMonitor Monitor => _monitor;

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

        /// <summary>Makes the reading that of this sample, but for its speed. Returns true if that was routine; else see <see cref="HasReading"/>.</summary>
        internal bool Follow(Sample sample)
        {
            // 1. Correct: the sample's own angle, instant and strength.
            Unwrapper unwrapper = Unwrapper;
            double angle = _corrector.Correct(sample, unwrapper.SureSpeed, out double time, out double field);
            if (field < _leastRoutine || field > _mostRoutine || sample.Quality != SampleQuality.Good)
            {
                return FollowWithCare(sample, angle, time, field);
            }

            // 2. Unwrap.
            Step step = unwrapper.Add(angle, time);

            // 3. Judge. A sure step at the usual strength keeps the status.
            if (step != Step.Sure)
            {
                return Judge(sample, step, field, leaps: false);
            }

            // 4. Place the shaft where it is at the reading's whole millisecond.
            double carry = unwrapper.Speed * (_reading.Advance(time, field, sample.Gain) - time);
            _shaft.Move(unwrapper.Turns, unwrapper.Angle + carry);
            return true;
        }

        /// <summary>Looks at the speed. Call it after each sample that was not routine, and every few samples.</summary>
        internal void Review(Sample sample)
        {
            SpeedMonitor monitor = _monitor;
            monitor.Review(sample.Skew);
            if (monitor.IsSearching || _staggers)
            {
                // With no sensor or no magnet there is nothing to search.
                _staggers = monitor.IsSearching && _leaps.Level > 0;
                Plan.IsStaggered = _staggers;
                Unsettle();
            }
        }

        /// <summary>Brings the speed of a reading with an angle up to date.</summary>
        internal void ShowSpeed()
        {
            Unwrapper unwrapper = Unwrapper;
            if (_reading.State < RotaryStatus.NoMagnet)
            {
                _reading.Speed = _shaft.Sign * _speedometer.Add((360.0 * unwrapper.Turns) + unwrapper.Angle, unwrapper.Time);
            }
        }

        /// <summary>Takes a calibration, or null. The angle and the strength move by it, which must not pass for motion.</summary>
        /// <param name="calibration">The calibration.</param>
        /// <param name="last">The last sample.</param>
        internal void Use(Calibration calibration, Sample last)
        {
            Corrector corrector = new(calibration);
            _corrector = corrector;
            Unsettle();
            if (last.Quality != SampleQuality.Good || (last.Axes & corrector.Axes) != corrector.Axes)
            {
                _monitor.Lose();
                return;
            }

            Unwrapper unwrapper = Unwrapper;
            double angle = corrector.Correct(last, unwrapper.SureSpeed, out double time, out double field);
            _speedometer.Shift(unwrapper.Shift(angle, time));
            _leaps.Settle(field);
        }

        /// <summary>Places the shaft at the last sample, whatever that was worth.</summary>
        internal void PlaceAgain() => _shaft.Move(Unwrapper.Turns, Unwrapper.Angle + (Unwrapper.SureSpeed * ((1000.0 * _reading.Milliseconds) - Unwrapper.Time)));

        /// <summary>Steps 2 to 4 for a sample whose strength has changed, or that is or follows trouble.</summary>
        private bool FollowWithCare(Sample sample, double angle, double time, double field)
        {
            if (sample.Quality != SampleQuality.Good)
            {
                return Withhold(sample, sample.Quality == SampleQuality.Fault ? RotaryStatus.Fault : RotaryStatus.Range, 0);
            }

            if (_monitor.IsLost)
            {
                angle = _corrector.Correct(sample, 0, out time, out field);
            }

            if (field < _limits.Faintest)
            {
                return Withhold(sample, RotaryStatus.NoMagnet, field);
            }

            bool leaps = _leaps.Add(field, time) && !_monitor.IsLost;
            if (leaps && !Plan.IsForCalibration)
            {
                // Nothing promises that the ADC clips. If it folds, a field that has jumped out of the range reads as a weaker one.
                Plan.LeastRange = RangeAfterLeap * _leaps.Level;
            }

            // A sudden start makes the strength leap too, so the step to such a sample counts, unless it could cost a turn.
            if (leaps && Angles.Magnitude(Unwrapper.StepTo(angle)) > HarmlessStep)
            {
                return Withhold(sample, RotaryStatus.Range, field);
            }

            Step step = Unwrapper.Add(angle, time);
            return Judge(sample, step, field, leaps);
        }

        private bool Judge(Sample sample, Step step, double field, bool leaps)
        {
            SpeedMonitor monitor = _monitor;
            if (step != Step.Sure)
            {
                monitor.Doubt(step);
            }

            if (monitor.IsSearching)
            {
                field = Search(sample, field);
            }

            if (leaps || monitor.IsLost)
            {
                Withhold(sample, RotaryStatus.Range, field);
                HasReading = !monitor.IsStarting;
                return false;
            }

            // A surprising step, or one from a withheld sample, says nothing about the speed at its end.
            Unwrapper unwrapper = Unwrapper;
            double speed = step == Step.Sure && _reading.State != RotaryStatus.Range ? unwrapper.Speed : unwrapper.SureSpeed;
            RotaryStatus status = _limits.Judge(field);
            double carry = speed * (_reading.Show(unwrapper.Time, status, field, sample.Gain) - unwrapper.Time);
            HasReading = true;
            if (status == RotaryStatus.NoMagnet || monitor.IsSearching)
            {
                Unsettle();
            }
            else
            {
                _limits.FindBand(field, Routine, out _leastRoutine, out _mostRoutine);
            }

            if (status != RotaryStatus.NoMagnet)
            {
                _shaft.Move(unwrapper.Turns, unwrapper.Angle + carry);
            }

            return false;
        }

        /// <summary>Hands the sample to the monitor. Returns its strength, which changes if the track is found with it.</summary>
        private double Search(Sample sample, double field)
        {
            // The speed in use may be wrong, so the monitor gets the sample without it.
            Unwrapper unwrapper = Unwrapper;
            double time = unwrapper.Time;
            double strength = field;
            double angle = _monitor.IsLost ? unwrapper.Angle : _corrector.Correct(sample, 0, out time, out strength);
            if (_monitor.Search(angle, time, strength, sample.Skew))
            {
                angle = _corrector.Correct(sample, unwrapper.SureSpeed, out time, out field);
                unwrapper.Shift(angle, time);
                _speedometer.Restart((360.0 * unwrapper.Turns) + unwrapper.Angle, time, unwrapper.SureSpeed);
                _leaps.Settle(field);
            }

            return field;
        }

        /// <summary>Shows a sample without an angle. Turns are counted over a clipped one, but not without a sensor or a magnet.</summary>
        private bool Withhold(Sample sample, RotaryStatus status, double field)
        {
            if (status != RotaryStatus.Range)
            {
                _monitor.Lose();
                _leaps.Settle(0);
            }

            Unsettle();
            HasReading = true;
            bool isMissing = sample.Quality == SampleQuality.Good && !_monitor.IsTooFast && _limits.Judge(field) == RotaryStatus.NoMagnet;
            _reading.Show(sample.Time, isMissing ? RotaryStatus.NoMagnet : status, field, sample.Gain);
            return false;
        }

        private void Unsettle() => _mostRoutine = -1;
    }
}
