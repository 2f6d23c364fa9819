using System;
using Mlx90393.Nano.Storage;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>Receives a notice, on the thread that called <see cref="RotaryEncoder.Update"/>.</summary>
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
        public const int MaxRate = 0;

        private const int DefaultRate = 100;

        // In degrees. A double still resolves a thousandth of a degree there.
        private const double LargestPosition = 1e12;

        private readonly RotaryReading _reading = new();
        private readonly SensorSetup _setup;
        private readonly RecordStore _records;
        private readonly Sampler _sampler;
        private readonly Tracker _tracker;
        private readonly Shaft _shaft;
        private readonly Pipeline _pipeline;
        private int _rate = DefaultRate;
        private bool _burst;
        private bool _hasMetSensor;
        private Calibration _calibration;
        private CalibrationRun _run;

        // Null unless a calibration is running.
        private CalibrationFeed _feed;

        /// <summary>Takes charge of a sensor. Nothing is sent before the first <see cref="Update"/>.</summary>
        /// <param name="sensor">The sensor. It stays the caller's to dispose.</param>
        public RotaryEncoder(Mlx90393Sensor sensor)
        {
            Require.NotNull(sensor, nameof(sensor));
            _setup = new SensorSetup(sensor);
            _records = new RecordStore(sensor);
            _sampler = new Sampler(sensor, _setup, _records, OnNotice);
            _shaft = new Shaft(_reading);
            _tracker = new Tracker(_reading, _shaft, OnNotice);
            _pipeline = new Pipeline(_sampler, _tracker, _reading, OnNotice);
            Plan();
        }

        /// <summary>Something happened that a user may want to hear of.</summary>
        public event NoticeHandler Noticed;

        /// <summary>The latest reading.</summary>
        public RotaryReading Reading => _reading;

        /// <summary>Why the readings have the status fault, or null.</summary>
        public Mlx90393Exception Fault => _sampler.Fault;

        /// <summary>The speed, without its sign, at the last <see cref="RotaryNotice.TooFast"/>.</summary>
        public double OverspeedRpm => _tracker.OverspeedRpm;

        /// <summary>
        /// Readings a second, 1 to 1,000, or <see cref="MaxRate"/>. The filter and the board may allow fewer.
        /// A moving magnet is tracked at least 100 times a second, whatever the rate. Default: 100.
        /// </summary>
        public int Rate
        {
            get => _rate;
            set
            {
                Require.InRange(value, MaxRate, 1000, nameof(Rate));
                _rate = value;
                Plan();
            }
        }

        /// <summary>
        /// Whether the chip converts continuously, which is faster and keeps the CPU busy.
        /// Below 50 readings a second the encoder takes single measurements anyway, and idles.
        /// </summary>
        public bool Burst
        {
            get => _burst;
            set
            {
                _burst = value;
                Plan();
            }
        }

        /// <summary>Noise against speed. Default: filter 5. The chip does not work with 0 and 1 unless it oversamples.</summary>
        public DigitalFilter Filter
        {
            get => _setup.Filter;
            set
            {
                _setup.Filter = value;
                Plan();
            }
        }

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
                _tracker.Use(value);
                Plan();
            }
        }

        /// <summary>The running or the last calibration, or null.</summary>
        public CalibrationRun CalibrationRun => _run;

        /// <summary>
        /// Whether a newly found sensor gets the base settings stored in its NVRAM, if that differs, as in Melexis' example.
        /// The encoder does not need it. Default: false.
        /// </summary>
        public bool StoresBaseSettings { get => _sampler.StoresBaseSettings; set => _sampler.StoresBaseSettings = value; }

        /// <summary>What the sensor's NVRAM held when the sensor was found, or after the last <see cref="Save"/>.</summary>
        public RecordState RecordState => new RotaryRecord(_records.Record).State;

        /// <summary>
        /// Does the next step: it waits for one sample, or makes one attempt to start the sensor.
        /// A failure of the sensor does not throw; it gives readings with the status fault.
        /// </summary>
        /// <returns>Whether <see cref="Reading"/> is new and due at the <see cref="Rate"/>.</returns>
        public bool Update() => _feed == null ? _pipeline.Update() : _feed.Update();

        /// <summary>Makes the present position 0: the angle and the turns.</summary>
        /// <exception cref="InvalidOperationException">The reading has no angle.</exception>
        public void ZeroHere() => SetPosition(0);

        /// <summary>Makes the present position read as this one, turns included. It moves the <see cref="Zero"/>.</summary>
        /// <param name="degrees">360 × turns + angle, within ±10¹².</param>
        /// <exception cref="InvalidOperationException">The reading has no angle.</exception>
        public void SetPosition(double degrees)
        {
            Require.That(!double.IsNaN(degrees) && degrees >= -LargestPosition && degrees <= LargestPosition, "The position must be within 1e12 degrees of 0.");
            Require.State(_reading.HasAngle, "There is no angle. Check the magnet and the sensor.");
            double angle = Angles.Normal(degrees);
            _shaft.SetPosition(Angles.ToTurns(degrees - angle), angle);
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
            _feed = new CalibrationFeed(run, _pipeline, _shaft, EndCalibration, OnNotice);
            Plan(mayWait: true);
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
            Require.State(_sampler.IsStarted, "The sensor is not running.");
            _setup.Suspend();
            _records.Save(Encode(), _setup.GetBaseSettings(), force);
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
            _setup.RestoreDefaults();
            _rate = DefaultRate;
            _burst = false;
            Hysteresis = 0;
            Limits = new FieldLimits();
            Calibration = null;
            _shaft.Orient(Direction.Counterclockwise, 0);
        }

        private void Plan(bool mayWait = false) => _pipeline.Plan(_rate, _burst, _calibration, _feed?.Run, mayWait);

        private void EndCalibration(CalibrationRun run)
        {
            _feed = null;
            _calibration = run.Result ?? _calibration;
            _tracker.Use(_calibration);
            Plan(mayWait: true);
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

        private void OnNotice(RotaryNotice notice)
        {
            if (notice == RotaryNotice.BurstTooFast)
            {
                Burst = false;
            }
            else if (notice == RotaryNotice.SensorFound)
            {
                // What was set before the first sensor answered stands, unless that sensor brings a record. It never passes to a second sensor.
                RotaryRecord record = new(_records.Record);
                if (record.State == RecordState.Valid || _hasMetSensor)
                {
                    Adopt(record);
                }

                _hasMetSensor = true;
            }

            Noticed?.Invoke(notice);
        }
    }
}
