using System;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Sampling;
using Mlx90393.Nano.Storage;

namespace Mlx90393.Nano.Positioning
{
    /// <summary>
    /// What a slider and a stick have in common. Call <see cref="Update"/> in a loop, from one thread.
    /// A calibration that is saved in the sensor is loaded when the sensor is found.
    /// </summary>
    public abstract class PositionSensor
    {
        /// <summary>The logarithm of the share of the usual field below which the magnet counts as gone: 40 %.</summary>
        internal const double Gone = -0.9;

        private readonly Sampler _sampler;
        private readonly RecordKind _kind;
        private readonly PositionReading _reading;
        private readonly SamplingPlan _allAxes = new(Channels.XYZ);

        // Null without a calibration.
        private SamplingPlan _calibratedAxes;

        // Null unless a calibration is taking points.
        private PointSet _points;
        private double _temperature;
        private bool _hasMetSensor;

        internal PositionSensor(Sampler sampler, RecordKind kind, PositionReading reading)
        {
            Require.NotNull(sampler, nameof(sampler));
            _sampler = sampler;
            _kind = kind;
            _reading = reading;
            sampler.Noticed += OnNotice;
        }

        /// <summary>Where the samples come from. It has the rate, the filter, the notices and the reason for a fault.</summary>
        public Sampler Sampler => _sampler;

        /// <summary>The latest reading.</summary>
        public PositionReading Reading => _reading;

        /// <summary>Whether a calibration is in use.</summary>
        public bool IsCalibrated => _calibratedAxes != null;

        /// <summary>Whether it takes points: from <see cref="Calibrate"/> until the calibration is finished or cancelled.</summary>
        public bool IsCalibrating => _points != null;

        /// <summary>Whether it takes points, and the magnet has been at rest for the last 8 samples.</summary>
        public bool IsReadyForPoint => _points != null && _points.Rest.IsSettled;

        /// <summary>What the sensor's NVRAM held when the sensor was found, or after the last save.</summary>
        public RecordState RecordState => StateOf(_sampler.Record);

        /// <summary>
        /// Does the next step: it waits for one sample, or makes one attempt to start the sensor.
        /// A failure of the sensor does not throw; it gives readings with the status fault.
        /// </summary>
        /// <returns>Whether the reading is new and due at the sampler's rate.</returns>
        public bool Update()
        {
            Sample sample = _sampler.Take(_points == null && _calibratedAxes != null ? _calibratedAxes : _allAxes);
            bool isDue = false;
            if (sample != null)
            {
                Show(sample);
                isDue = _sampler.IsDue();
            }

            if (_sampler.Notices.Waiting != 0)
            {
                _sampler.RaiseNotices();
            }

            return isDue;
        }

        /// <summary>Starts to take points, and forgets any that were taken. Keep updating. The old calibration stays in use meanwhile.</summary>
        public void Calibrate() => _points = new PointSet();

        /// <summary>Fits the points, which takes a board some tenths of a second, and puts the result to use.</summary>
        /// <returns>How good the calibration is.</returns>
        /// <exception cref="InvalidOperationException">
        /// The points are too few, one is wrong, or the field does not tell them apart. The message says which. The points are kept, and so is the old calibration.
        /// </exception>
        public PositionFit FinishCalibration()
        {
            PositionFit fit = Fit(GetPoints());
            _points = null;
            return fit;
        }

        /// <summary>Stops taking points, and keeps the old calibration.</summary>
        public void CancelCalibration() => _points = null;

        /// <summary>Stores the calibration in the sensor, in words 0x0A to 0x1F. Sampling pauses meanwhile.</summary>
        /// <param name="force">Whether to overwrite another use's record, a newer version's, or another program's data.</param>
        /// <exception cref="InvalidOperationException">There is no calibration, those words are in use, or the sensor is not running.</exception>
        /// <exception cref="Mlx90393Exception">The sensor failed, or did not keep the record.</exception>
        public void Save(bool force = false) => _sampler.Save(GetRecord(), force);

        /// <summary>What <see cref="Save"/> would store, for a product that keeps it in its own flash.</summary>
        /// <returns>44 bytes, with a checksum.</returns>
        /// <exception cref="InvalidOperationException">There is no calibration.</exception>
        public byte[] ExportRecord() => RecordBytes.From(GetRecord());

        /// <summary>Uses a record again. One that is saved in the sensor replaces it when the sensor is found.</summary>
        /// <param name="record">From <see cref="ExportRecord"/>. Any bytes after it are ignored.</param>
        /// <exception cref="ArgumentException">It is no record, or a damaged, a newer or another use's one. Nothing changes then.</exception>
        public void ImportRecord(byte[] record)
        {
            Record parsed = RecordBytes.Parse(record, _kind);
            RecordBytes.RequireValid(StateOf(parsed));
            Adopt(parsed);
        }

        /// <summary>Returns every setting to its default, the sampler's too, and drops the calibration. The NVRAM stays as it is.</summary>
        public virtual void RestoreDefaults()
        {
            _points = null;
            _calibratedAxes = null;
            _sampler.RestoreDefaults();
        }

        /// <summary>Sets the position and the field in the reading from a good sample, by the calibration.</summary>
        internal abstract PositionStatus Locate(Sample sample);

        /// <summary>Fits the points, and puts the result to use.</summary>
        internal abstract PositionFit Fit(PointSet points);

        /// <summary>Whether the data makes sense, in a record of this use that is soundly framed.</summary>
        internal abstract bool MakesSense(Record record);

        internal abstract void Adopt(Record record);

        internal abstract Record Encode();

        /// <summary>Notes that a calibration is in use, which needs these axes.</summary>
        internal void SetCalibrated(Channels axes) => _calibratedAxes = new SamplingPlan(axes);

        /// <summary>For the end of a constructor: a shared sampler may have found its sensor long ago.</summary>
        internal void CatchUp()
        {
            if (_sampler.HasFoundSensor)
            {
                OnNotice(SamplerNotice.SensorFound);
            }
        }

        internal int TakePoint(double x, double y, string name)
        {
            PointSet points = GetPoints();
            points.Add(x, y, _temperature, name);
            return points.Points.Length;
        }

        private void Show(Sample sample)
        {
            PositionReading reading = _reading;
            reading.Milliseconds = (long)((sample.Time + 500) / 1000);
            reading.GainUsed = sample.Gain;
            if (sample.Quality != SampleQuality.Good)
            {
                _points?.Rest.Clear();
                reading.Microtesla = 0;
                reading.State = sample.Quality == SampleQuality.Clipped ? PositionStatus.Range : PositionStatus.Fault;
                return;
            }

            if (_points != null)
            {
                _points.Watch(sample.X, sample.Y, sample.Z);
                _temperature = sample.Temperature;
            }

            if (_calibratedAxes != null)
            {
                reading.State = Locate(sample);

                // The field is several times stronger in mid-travel. A gain that followed it would cost samples, and clip in a quick move.
                if (reading.Microtesla > _calibratedAxes.LeastRange)
                {
                    _calibratedAxes.LeastRange = reading.Microtesla;
                }

                return;
            }

            reading.Microtesla = Math.Sqrt((sample.X * sample.X) + (sample.Y * sample.Y) + (sample.Z * sample.Z));
            reading.State = PositionStatus.Uncalibrated;
        }

        private PointSet GetPoints()
        {
            Require.State(_points != null, "No calibration is taking points.");
            return _points;
        }

        private Record GetRecord()
        {
            Require.State(_calibratedAxes != null, "There is no calibration to keep.");
            return Encode();
        }

        private RecordState StateOf(Record record)
        {
            RecordState state = record.StateFor(_kind);
            return state == RecordState.Valid && !MakesSense(record) ? RecordState.Damaged : state;
        }

        // What was imported before the first sensor answered stands, unless that sensor brings a record. Nothing passes to a second sensor.
        private void OnNotice(SamplerNotice notice)
        {
            if (notice != SamplerNotice.SensorFound)
            {
                return;
            }

            if (_hasMetSensor)
            {
                _calibratedAxes = null;
                _points = null;
            }

            if (RecordState == RecordState.Valid)
            {
                Adopt(_sampler.Record);
            }

            _hasMetSensor = true;
        }
    }
}
