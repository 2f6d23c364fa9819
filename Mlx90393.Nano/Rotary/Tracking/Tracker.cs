using Mlx90393.Nano.Sampling;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>The arithmetic from a sample to a reading: correct, unwrap, judge, place. It does no I/O.</summary>
    internal sealed class Tracker
    {
        // These are fields because each sample reads them.
        internal readonly Unwrapper Unwrapper = new();
        internal readonly SpeedMonitor Monitor;
        internal FieldLimits Limits = new();

        // In degrees. A step out and back that is shorter than this cannot cost a turn.
        private const double HarmlessStep = 120;

        private readonly RotaryReading _reading;
        private readonly Shaft _shaft;
        private readonly Speedometer _speedometer = new();

        // The strength leaps if it changes by an eighth, and by more than the microtesla that noise can make.
        private readonly LeapDetector _leaps = new(share: 0.12, noise: 20);
        private Corrector _corrector = new(null);

        internal Tracker(RotaryReading reading, Shaft shaft, NoticeQueue notices)
        {
            _reading = reading;
            _shaft = shaft;
            Monitor = new SpeedMonitor(Unwrapper, notices);
        }

        internal Corrector Corrector => _corrector;

        /// <summary>Makes the reading that of this sample, but for its speed. Returns false if there is nothing to show yet.</summary>
        internal bool Follow(Sample sample)
        {
            if (sample.Quality != SampleQuality.Good)
            {
                Withhold(sample, sample.Quality == SampleQuality.Fault ? RotaryStatus.Fault : RotaryStatus.Range, 0);
                return true;
            }

            // 1. Correct: the sample's own angle, instant and strength.
            Unwrapper unwrapper = Unwrapper;
            SpeedMonitor monitor = Monitor;
            double speed = monitor.IsLost ? 0 : unwrapper.SureSpeed;
            double angle = _corrector.Correct(sample, speed, out double time, out double field);
            if (field < Limits.Faintest)
            {
                Withhold(sample, RotaryStatus.NoMagnet, field);
                return true;
            }

            // 2. Unwrap. A sudden start makes the strength leap too, so the step to such a sample counts, unless it could cost a turn.
            bool leaps = _leaps.Add(field) && !monitor.IsLost;
            if (leaps && Angles.Magnitude(unwrapper.StepTo(angle)) > HarmlessStep)
            {
                Withhold(sample, RotaryStatus.Range, field);
                return true;
            }

            Step step = unwrapper.Add(angle, time);

            // 3. Judge.
            double lead = speed * sample.Skew;
            if (step != Step.Sure || monitor.IsSearching || lead * lead > SpeedMonitor.LargestLead * SpeedMonitor.LargestLead)
            {
                field = Search(sample, step, field);
            }

            if (leaps || monitor.IsLost)
            {
                Withhold(sample, RotaryStatus.Range, field);
                return !monitor.IsStarting;
            }

            // 4. Place the shaft where it is at the reading's whole millisecond. The step from a withheld sample says nothing about the speed.
            RotaryStatus status = Limits.Judge(field);
            speed = _reading.State == RotaryStatus.Range ? unwrapper.SureSpeed : unwrapper.Speed;
            double shownTime = _reading.Show(unwrapper.Time, status, field, sample.Gain);
            if (status < RotaryStatus.NoMagnet)
            {
                _shaft.Move(unwrapper.Turns, unwrapper.Angle + (speed * (shownTime - unwrapper.Time)));
            }

            return true;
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
        /// <param name="last">The last sample, or null.</param>
        internal void Use(Calibration calibration, Sample last)
        {
            Corrector corrector = new(calibration);
            _corrector = corrector;
            _leaps.Restart();
            if (last == null || last.Quality != SampleQuality.Good || (last.Axes & corrector.Axes) != corrector.Axes)
            {
                Monitor.Lose();
                return;
            }

            Unwrapper unwrapper = Unwrapper;
            double angle = corrector.Correct(last, unwrapper.SureSpeed, out double time, out _);
            _speedometer.Shift(unwrapper.Shift(angle, time));
        }

        /// <summary>Places the shaft at the last sample, whatever that was worth.</summary>
        internal void Place() => _shaft.Move(Unwrapper.Turns, Unwrapper.Angle + (Unwrapper.SureSpeed * ((1000.0 * _reading.Milliseconds) - Unwrapper.Time)));

        /// <summary>Hands the sample to the monitor. Returns its strength, which changes if the track is found with it.</summary>
        private double Search(Sample sample, Step step, double field)
        {
            // The speed in use may be wrong, so the monitor gets the sample without it.
            double angle = _corrector.Correct(sample, 0, out double time, out double strength);
            if (Monitor.Add(step, angle, time, strength, sample.Skew))
            {
                Unwrapper unwrapper = Unwrapper;
                angle = _corrector.Correct(sample, unwrapper.SureSpeed, out time, out field);
                unwrapper.Shift(angle, time);
                _speedometer.Restart((360.0 * unwrapper.Turns) + unwrapper.Angle, time, unwrapper.SureSpeed);
                _leaps.Settle(field);
            }

            return field;
        }

        /// <summary>Shows a sample without an angle. Turns are counted over a clipped one, but not without a sensor or a magnet.</summary>
        private void Withhold(Sample sample, RotaryStatus status, double field)
        {
            if (status != RotaryStatus.Range)
            {
                Monitor.Lose();
            }

            bool isMissing = sample.Quality == SampleQuality.Good && !Monitor.IsTooFast && Limits.Judge(field) == RotaryStatus.NoMagnet;
            _reading.Show(sample.Time, isMissing ? RotaryStatus.NoMagnet : status, field, sample.Gain);
        }
    }
}
