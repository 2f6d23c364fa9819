namespace Mlx90393.Nano.Rotary
{
    /// <summary>Takes each sample from the sampler through the tracker, fetches what else that needs, and says which samples become readings.</summary>
    internal sealed class Pipeline
    {
        private readonly Sampler _sampler;
        private readonly Tracker _tracker;
        private readonly RotaryReading _reading;
        private readonly NoticeHandler _notify;
        private RowThinner _rows;

        // In the readings' milliseconds.
        private long _speedInterval;
        private long _speedDue = long.MinValue;
        private long _lastSpeed;
        private long _lastRow;

        private Channels _pair;

        // Null unless the present update is for a calibration.
        private CalibrationFeed _feed;

        // Null once it has spoken.
        private OvalDetector _oval = new();
        private bool _isRaw;

        internal Pipeline(Sampler sampler, Tracker tracker, RotaryReading reading, NoticeHandler notify)
        {
            _sampler = sampler;
            _tracker = tracker;
            _reading = reading;
            _notify = notify;
        }

        /// <summary>The sample that the reading shows.</summary>
        internal Sample Sample => _tracker.Sample;

        /// <summary>Works with these settings from the next sample on.</summary>
        /// <param name="rate">As <see cref="RotaryEncoder.Rate"/>.</param>
        /// <param name="burst">As <see cref="RotaryEncoder.Burst"/>.</param>
        /// <param name="calibration">The one in use, or null.</param>
        /// <param name="run">The running one, or null.</param>
        /// <param name="mayWait">Whether a few samples may still come as before, if the axes stay.</param>
        internal void Plan(int rate, bool burst, Calibration calibration, CalibrationRun run, bool mayWait)
        {
            _isRaw = calibration == null && run == null;
            SamplingPlan plan = new(rate, burst, calibration, run != null, run != null && run.BearsNoise);
            _speedInterval = plan.SpeedInterval / 1000;
            _sampler.Follow(plan, mayWait && plan.Pair == _pair);
            _pair = plan.Pair;
            _rows = plan.ThinsRows ? new RowThinner(plan.RowPeriod) : null;
        }

        /// <summary>Waits for one sample, and returns whether it is due as a reading.</summary>
        internal bool Update()
        {
            Tracker tracker = _tracker;
            Sample sample = _sampler.Take(tracker.IsRestless);
            Need need = tracker.Follow(sample, isJudged: false);
            if (need != Need.Nothing)
            {
                sample = Supply(need, sample);
            }

            if (_rows != null && !_rows.Picks(sample))
            {
                return false;
            }

            long time = _reading.Milliseconds;
            if (time >= _speedDue)
            {
                ShowSpeed(time);
            }

            _lastRow = time;
            return true;
        }

        /// <summary>The same during a calibration, and for the sample after its end.</summary>
        internal bool Update(CalibrationFeed feed)
        {
            _feed = feed;
            bool isDue = Update();
            _feed = null;
            return isDue;
        }

        private void ShowSpeed(long time)
        {
            _tracker.ShowSpeed(1000.0 * (_lastRow - _lastSpeed));
            _lastSpeed = time;
            _speedDue = time + _speedInterval;
            if (_isRaw && _oval != null && _oval.Add(_reading))
            {
                _oval = null;
                _notify(RotaryNotice.CalibrationNeeded);
            }
        }

        /// <summary>Gives the tracker what it needs, and returns the sample that the reading then shows.</summary>
        private Sample Supply(Need need, Sample sample)
        {
            Tracker tracker = _tracker;
            if (need == Need.NextSample)
            {
                sample.Quality = _sampler.LookAhead(tracker.HasJumped).Quality;
                need = tracker.Follow(sample, isJudged: true);
            }

            if (need == Need.LongStep)
            {
                _sampler.Lengthen(tracker.Lengthening);
            }

            // In the wrong two axes the magnet is lost twice a turn, and the probes would leave a calibration too few samples.
            if (need != Need.Speed || (_feed != null && _feed.Run.RulesOut(_pair)))
            {
                return sample;
            }

            // A probe would leave a gap in a calibration's samples, and an uncalibrated field can ask for one twice a turn.
            if (_feed != null && _feed.HasStarted && sample.Quality == SampleQuality.Good)
            {
                tracker.ResumeUnmeasured(sample);
            }
            else
            {
                tracker.Resume(_sampler.TakeProbe(), sample = _sampler.Take(true));
            }

            _speedDue = long.MinValue;
            return sample;
        }
    }
}
