using System;
using Mlx90393.Nano.Sampling;
using Mlx90393.Nano.Storage;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>Receives a notice, at the end of <see cref="RotaryEncoder.Update"/> and on its thread. It may change any setting.</summary>
    /// <param name="notice">What happened.</param>
    public delegate void NoticeHandler(RotaryNotice notice);

    /// <summary>
    /// An angle encoder made of the sensor and a diametric magnet. Call <see cref="Update"/> in a loop, from one thread.
    /// It configures the sensor, keeps the gain right, and recovers from faults by itself.
    /// </summary>
    /// <remarks>Between updates the sensor may be used directly. The encoder keeps any change but the gain, RES and the burst interval.</remarks>
    public sealed class RotaryEncoder
    {
        /// <summary>The <see cref="Rate"/> that stands for as fast as the chip converts.</summary>
        public const int MaxRate = Sampler.MaxRate;

        // In degrees. A double still resolves a thousandth of a degree there.
        private const double LargestPosition = 1e12;

        // In milliseconds. The speed is smoothed anyway, so readings may share one: three at the default rate, and more above it.
        private const int SpeedInterval = 27;

        private readonly RotaryReading _reading = new();
        private readonly NoticeQueue _notices = new();
        private readonly Sampler _sampler;
        private readonly Tracker _tracker;
        private readonly Shaft _shaft;
        private SamplingPlan _plan;
        private bool _hasMetSensor;
        private Calibration _calibration;
        private CalibrationRun _run;
        private bool _isCalibrating;
        private long _speedDue = long.MinValue;
        private long _lastShown;
        private double _watchDue;
        private StrengthWatch _watch;

        /// <summary>Takes charge of a sensor. Nothing is sent before the first <see cref="Update"/>.</summary>
        /// <param name="sensor">The sensor. It stays the caller's to dispose.</param>
        public RotaryEncoder(Mlx90393Sensor sensor)
        {
            _sampler = new Sampler(sensor);
            _sampler.Noticed += OnSamplerNotice;
            _shaft = new Shaft(_reading);
            _tracker = new Tracker(_reading, _shaft, _notices);
            _watch = new StrengthWatch(_tracker.Corrector, null);
            Plan();
        }

        /// <summary>Something happened that a user may want to hear of.</summary>
        public event NoticeHandler Noticed;

        /// <summary>The latest reading.</summary>
        public RotaryReading Reading => _reading;

        /// <summary>Where its samples come from. Another position sensor may share it.</summary>
        public Sampler Sampler => _sampler;

        /// <summary>Why the readings have the status fault, or null.</summary>
        public Mlx90393Exception Fault => _sampler.Fault;

        /// <summary>The speed, without its sign, at the last <see cref="RotaryNotice.TooFast"/>.</summary>
        public double OverspeedRpm => _tracker.Monitor.OverspeedRpm;

        /// <summary>
        /// Readings a second, 1 to 1,000, or <see cref="MaxRate"/>. The filter and the board may allow fewer.
        /// A moving magnet is tracked at least 100 times a second, whatever the rate. Default: 100.
        /// </summary>
        public int Rate { get => _sampler.Rate; set => _sampler.Rate = value; }

        /// <summary>
        /// Whether the chip converts continuously, at rates of 50 and more. That needs INT, and a board that is quick enough to see each result arrive.
        /// On any other it turns itself off, with <see cref="RotaryNotice.BurstTooFast"/>. Default: false.
        /// </summary>
        public bool Burst { get => _sampler.Burst; set => _sampler.Burst = value; }

        /// <summary>Noise against speed. Default: filter 5. The chip does not work with 0 and 1 unless it oversamples.</summary>
        public DigitalFilter Filter { get => _sampler.Filter; set => _sampler.Filter = value; }

        /// <summary>Which way the angle grows. Reversing it negates the position.</summary>
        public Direction Direction
        {
            get => _shaft.Direction;
            set
            {
                Require.InRange((int)value, 0, 1, nameof(Direction));
                _shaft.Direction = value;
            }
        }

        /// <summary>The direction of the field that reads as 0, in degrees from X towards Y, or between the axes that a calibration has chosen.</summary>
        public double Zero
        {
            get => Angles.Normal(_shaft.Zero);
            set
            {
                Require.InRange(value, -360, 360, nameof(Zero));
                _shaft.Zero = value;
            }
        }

        /// <summary>The position is held until the magnet has moved this many degrees from it. 0, the default, turns that off.</summary>
        public double Hysteresis
        {
            get => _shaft.Hysteresis;
            set
            {
                Require.InRange(value, 0, 90, nameof(Hysteresis));
                _shaft.Hysteresis = value;
            }
        }

        /// <summary>The fields at which the status changes.</summary>
        public FieldLimits Limits
        {
            get => _tracker.Limits;
            set
            {
                Require.NotNull(value, nameof(Limits));
                _tracker.Limits = value;
            }
        }

        /// <summary>The calibration in use, or null for none.</summary>
        public Calibration Calibration
        {
            get => _calibration;
            set
            {
                _calibration = value;
                _tracker.Use(value, _sampler.Sample);
                _watch = new StrengthWatch(_tracker.Corrector, value);
                Plan();
            }
        }

        /// <summary>Whether the field has proved not to fit the <see cref="Calibration"/> any more. It stays so until that is replaced.</summary>
        public bool HasMountingMoved => _calibration != null && _watch.HasMisfit;

        /// <summary>The running or the last calibration, or null.</summary>
        public CalibrationRun CalibrationRun => _run;

        /// <summary>
        /// Whether a newly found sensor gets the base settings stored in its NVRAM, if that differs, as in Melexis' example.
        /// The encoder does not need it. Default: false.
        /// </summary>
        public bool StoresBaseSettings { get => _sampler.StoresBaseSettings; set => _sampler.StoresBaseSettings = value; }

        /// <summary>What the sensor's NVRAM held when the sensor was found, or after the last <see cref="Save"/>.</summary>
        public RecordState RecordState => new RotaryRecord(_sampler.Record).State;

        /// <summary>
        /// Does the next step: it waits for one sample, or makes one attempt to start the sensor.
        /// A failure of the sensor does not throw; it gives readings with the status fault.
        /// </summary>
        /// <returns>Whether <see cref="Reading"/> is new and due at the <see cref="Rate"/>.</returns>
        public bool Update()
        {
            Sample sample = _sampler.Take(_plan);
            if (sample == null)
            {
                RaiseNotices();
                return false;
            }

            Tracker tracker = _tracker;
            bool isDue = tracker.Follow(sample) && _sampler.IsDue();
            if (isDue)
            {
                long time = _reading.Milliseconds;
                if (time >= _speedDue)
                {
                    tracker.ShowSpeed(1000.0 * _lastShown);
                    _speedDue = time + SpeedInterval;
                }

                _lastShown = time;
            }

            if (sample.Time >= tracker.ReviewDue)
            {
                Review(sample);
            }

            return isDue;
        }

        /// <summary>Makes the present position 0: the angle and the turns.</summary>
        /// <exception cref="InvalidOperationException">The reading has no angle.</exception>
        public void ZeroHere() => SetPosition(0);

        /// <summary>Makes the present position read as this one, turns included. It moves the <see cref="Zero"/>.</summary>
        /// <param name="degrees">360 × turns + angle, within ±10¹².</param>
        /// <exception cref="InvalidOperationException">The reading has no angle.</exception>
        public void SetPosition(double degrees)
        {
            RequirePosition(degrees);
            double angle = Angles.Normal(degrees);
            _shaft.SetPosition(Angles.ToTurns(degrees - angle), angle);
        }

        /// <summary>
        /// Chooses the whole turns that bring the position nearest to this one. The <see cref="Zero"/> stays, so a position that was stored
        /// before a power cut comes back with any movement of under half a turn since. <c>Near(0)</c> gives a centred wheel its sign.
        /// </summary>
        /// <param name="degrees">360 × turns + angle, within ±10¹².</param>
        /// <exception cref="InvalidOperationException">The reading has no angle.</exception>
        public void Near(double degrees)
        {
            RequirePosition(degrees);
            _shaft.PlaceNear(degrees);
        }

        /// <summary>Starts a calibration. Keep updating while the magnet makes one turn, at any pace and either way.</summary>
        /// <returns>The run, which ends by itself.</returns>
        public CalibrationRun Calibrate() => Calibrate(CalibrationMethod.Turn);

        /// <summary>Starts a calibration, and cancels any that is running. Keep updating until it has ended.</summary>
        /// <param name="method">What it takes for the truth.</param>
        /// <returns>The run. One from known points needs <see cref="CalibrationRun.Finish"/>, and the others end by themselves.</returns>
        public CalibrationRun Calibrate(CalibrationMethod method)
        {
            CalibrationRun run = new(_sampler.Now, Limits, method, _reading.Microtesla);
            _run?.Cancel();
            _run = run;
            _isCalibrating = true;
            Plan();
            return run;
        }

        /// <summary>
        /// Stores the calibration, zero, direction, limits and hysteresis in the sensor: in words 0x0A to 0x11, and in as many of
        /// 0x12 to 0x1F as that takes. The chip stores all of its RAM at once, so the base settings are put back for that moment.
        /// Sampling pauses meanwhile.
        /// </summary>
        /// <param name="force">Whether to overwrite another program's data, another use's record, or a newer version's.</param>
        /// <exception cref="InvalidOperationException">Those words are in use, or the sensor is not running.</exception>
        /// <exception cref="Mlx90393Exception">The sensor failed, or did not keep the record. The message says which record it holds.</exception>
        public void Save(bool force = false)
        {
            _tracker.Unwrapper.ExpectPause();
            _sampler.Save(Encode(), force);
        }

        /// <summary>What <see cref="Save"/> would store, for a product that keeps it in its own flash.</summary>
        /// <returns>16 to 44 bytes, with a checksum.</returns>
        public byte[] ExportRecord() => RecordBytes.From(Encode());

        /// <summary>Uses a record again. One that is saved in the sensor replaces it when the sensor is found.</summary>
        /// <param name="record">From <see cref="ExportRecord"/>. Any bytes after it are ignored.</param>
        /// <exception cref="ArgumentException">It is no record, or a damaged or a newer one. Nothing changes then.</exception>
        public void ImportRecord(byte[] record) => Adopt(RotaryRecord.Parse(record));

        /// <summary>Returns every setting to its default, and drops the calibration. The NVRAM changes only with <see cref="Save"/>.</summary>
        public void RestoreDefaults()
        {
            _run?.Cancel();
            _sampler.RestoreDefaults();
            Hysteresis = 0;
            Limits = new FieldLimits();
            Calibration = null;
            _shaft.Orient(Direction.Counterclockwise, 0);
        }

        private void RequirePosition(double degrees)
        {
            Require.That(!double.IsNaN(degrees) && degrees >= -LargestPosition && degrees <= LargestPosition, "The position must be within 1e12 degrees of 0.");
            Require.State(_reading.HasAngle, "There is no angle. Check the magnet and the sensor.");
        }

        private void Plan()
        {
            _watchDue = long.MinValue;
            _plan = _isCalibrating
                ? new SamplingPlan(Channels.XYZ) { IsForCalibration = true, ShortensFilter = _run.BearsNoise }
                : new SamplingPlan(_calibration == null ? Channels.XY : _calibration.Axes);
            _tracker.Plan = _plan;
            _tracker.ReviewDue = long.MinValue;
        }

        /// <summary>What need not be done for every sample, unless a calibration runs.</summary>
        private void Review(Sample sample)
        {
            _tracker.Review(sample);
            if (_isCalibrating)
            {
                FeedCalibration(sample);
            }
            else if (sample.Time >= _watchDue)
            {
                Watch(sample);
            }

            if ((_sampler.Notices.Waiting | _notices.Waiting) != 0)
            {
                RaiseNotices();
            }
        }

        private void Watch(Sample sample)
        {
            // A strength that was corrected with a doubtful speed would pass for heat. And a young search needs the time.
            SpeedMonitor monitor = _tracker.Monitor;
            bool followsHeat = _calibration != null && _calibration.Radius > 0;
            if (sample.Quality != SampleQuality.Good || monitor.IsTooFast || (monitor.IsSearching && (followsHeat || monitor.IsStarting)))
            {
                return;
            }

            // The track is lost wherever a wrong centre lies near the field's path.
            double speed = monitor.IsLost ? _tracker.Unwrapper.Speed : _tracker.Unwrapper.SureSpeed;
            if (_watch.Look(sample, speed, Limits.NoMagnet))
            {
                RotaryNotice notice = _calibration == null ? RotaryNotice.CalibrationNeeded : _watch.HasMisfit ? RotaryNotice.MountingMoved : RotaryNotice.CenterDrifted;
                _notices.Add((int)notice);
            }

            _watchDue = sample.Time + _watch.Wait;
            _tracker.ReviewDue = _watchDue < _tracker.ReviewDue ? _watchDue : _tracker.ReviewDue;

            // An oval field that rests at its weakest would be clipped by the next flick.
            if (_reading.HasAngle)
            {
                _plan.LeastRange = _calibration == null ? 0 : _calibration.PeakOfATurn(_reading.Microtesla);
            }
        }

        private void FeedCalibration(Sample sample)
        {
            CalibrationRun run = _run;
            _tracker.ReviewDue = long.MinValue;
            if (run.Take(sample))
            {
                _notices.Add((int)RotaryNotice.CalibrationChanged);
            }

            if (run.State != CalibrationState.Running)
            {
                EndCalibration(run);
            }
        }

        private void EndCalibration(CalibrationRun run)
        {
            _isCalibrating = false;
            if (run.Result == null)
            {
                Plan();
                return;
            }

            Calibration = run.Result;
            _tracker.PlaceAgain();
            if (run.Alignment != null)
            {
                _shaft.Orient(run.Alignment.Direction, run.Alignment.Zero);
                _shaft.PlaceNear(run.Alignment.Middle);
            }
        }

        private Record Encode() => RotaryRecord.Encode(_calibration, _shaft.Zero, Direction, Limits, Hysteresis);

        // A record without limits leaves those that the program has set.
        private void Adopt(RotaryRecord record)
        {
            Calibration = record.Calibration;
            _shaft.Orient(record.Direction, record.Zero);
            if (record.Limits != null)
            {
                Limits = record.Limits;
                Hysteresis = record.Hysteresis;
            }
        }

        private void RaiseNotices()
        {
            _sampler.RaiseNotices();
            while (_notices.Waiting != 0)
            {
                RotaryNotice notice = (RotaryNotice)_notices.Take();
                Noticed?.Invoke(notice);
            }
        }

        private void OnSamplerNotice(SamplerNotice notice)
        {
            if (notice == SamplerNotice.SensorFound)
            {
                // What was set before the first sensor answered stands, unless that sensor brings a record. It never passes to a second sensor.
                RotaryRecord record = new(_sampler.Record);
                if (record.State == RecordState.Valid || _hasMetSensor)
                {
                    Adopt(record);
                }

                _hasMetSensor = true;
            }

            // The two enums start alike.
            Noticed?.Invoke(notice == SamplerNotice.InterruptTooSlow ? RotaryNotice.InterruptTooSlow : (RotaryNotice)notice);
        }
    }
}
