using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Storage;

namespace Mlx90393.Nano.Sampling
{
    /// <summary>
    /// Takes timestamped samples at a steady rate, whatever happens to the sensor. It configures the chip, keeps the gain right, corrects for
    /// the temperature, and recovers from faults by itself. The position sensors are built on it, and <see cref="Update"/> gives the plain field.
    /// </summary>
    /// <remarks>
    /// Use it from one thread. Several position sensors may share one sampler, and take turns. Between updates the sensor may be used directly:
    /// the sampler keeps any change but the gain, RES, TCMP and the burst interval.
    /// </remarks>
    public sealed class Sampler
    {
        /// <summary>The <see cref="Rate"/> that stands for as fast as the chip converts.</summary>
        public const int MaxRate = 0;

        /// <summary>What is to be said at the end of the update.</summary>
        internal readonly NoticeQueue Notices = new();

        private const int DefaultRate = 100;

        // A failed sensor gives a fault every 10 ms, and is tried again every 25.
        private const int FaultMilliseconds = 10;
        private const int RetryInterval = 25_000;

        private readonly Mlx90393Sensor _sensor;
        private readonly IClock _clock;
        private readonly Sample _sample = new() { Quality = SampleQuality.Fault };
        private readonly SensorSetup _setup;
        private readonly RecordStore _records;
        private readonly SensorStart _start;
        private readonly Acquisition _acquisition;
        private int _rate = DefaultRate;
        private bool _burst;
        private SamplingPlan _fieldPlan = new(Channels.XYZ);

        // Null while every sample is a reading.
        private RowThinner _rows;
        private bool _isStarted;
        private bool _isRanged;
        private long _retryAt;

        /// <summary>Takes charge of a sensor. Nothing is sent before the first update.</summary>
        /// <param name="sensor">The sensor. It stays the caller's to dispose.</param>
        public Sampler(Mlx90393Sensor sensor)
        {
            Require.NotNull(sensor, nameof(sensor));
            _sensor = sensor;
            _clock = sensor.Clock.Source;
            _setup = new SensorSetup(sensor);
            _records = new RecordStore(sensor);
            MeasuredTimes times = new(sensor);
            _start = new SensorStart(sensor, _setup, _records, times, Notices);
            _acquisition = new Acquisition(sensor, _setup, times, Notices, _sample);
            Reading = new FieldReading(_sample);
        }

        /// <summary>Something happened to the sensor. It is raised at the end of an update.</summary>
        public event SamplerNoticeHandler Noticed;

        /// <summary>The latest field.</summary>
        public FieldReading Reading { get; }

        /// <summary>Why the readings have the status fault, or null.</summary>
        public Mlx90393Exception Fault { get; private set; }

        /// <summary>
        /// Readings a second, 1 to 1,000, or <see cref="MaxRate"/>. The filter and the board may allow fewer.
        /// A moving magnet is sampled at least 100 times a second, whatever the rate. Default: 100.
        /// </summary>
        public int Rate
        {
            get => _rate;
            set
            {
                Require.InRange(value, MaxRate, 1000, nameof(Rate));
                _rate = value;
                Replan();
            }
        }

        /// <summary>
        /// Whether the chip converts continuously, at rates of 50 and more. That needs INT, and a board that is quick enough to see each result arrive.
        /// On any other it turns itself off, with <see cref="SamplerNotice.BurstTooFast"/>. Default: false.
        /// </summary>
        public bool Burst
        {
            get => _burst;
            set
            {
                _burst = value;
                Replan();
            }
        }

        /// <summary>Noise against speed. Default: filter 5. The chip does not work with 0 and 1 unless it oversamples.</summary>
        public DigitalFilter Filter
        {
            get => _setup.GetWanted().Filter;
            set
            {
                Mlx90393Settings settings = _setup.GetWanted();
                settings.Filter = value;
                Want(settings);
            }
        }

        /// <summary>Each step doubles the conversion time, and lowers the noise. Default: OSR 0.</summary>
        public Oversampling Oversampling
        {
            get => _setup.GetWanted().Oversampling;
            set
            {
                Mlx90393Settings settings = _setup.GetWanted();
                settings.Oversampling = value;
                Want(settings);
            }
        }

        /// <summary>Whether <see cref="Update"/> keeps the gain right by itself, as the position sensors always do. Default: true.</summary>
        public bool AutomaticGain
        {
            get => !_fieldPlan.HasFixedGain;
            set => PlanField(!value, _fieldPlan.FixedGain, Resolution);
        }

        /// <summary>The gain of <see cref="Update"/> without <see cref="AutomaticGain"/>. Setting it turns that off.</summary>
        public Gain Gain
        {
            get => _fieldPlan.FixedGain;
            set
            {
                Require.InRange((int)value, 0, (int)Gain.Level7, nameof(Gain));
                PlanField(true, value, Resolution);
            }
        }

        /// <summary>The resolution of <see cref="Update"/>. RES 0 and 1 wrap without a sign in a strong field. Default: RES 2, which the position sensors always use.</summary>
        public Resolution Resolution
        {
            get => _fieldPlan.Resolution;
            set
            {
                Require.InRange((int)value, 0, (int)Resolution.Res3, nameof(Resolution));
                PlanField(_fieldPlan.HasFixedGain, Gain, value);
            }
        }

        /// <summary>
        /// Whether a newly found sensor gets the base settings stored in its NVRAM, if that differs, as in Melexis' example.
        /// The sampler does not need it. Default: false.
        /// </summary>
        public bool StoresBaseSettings { get => _start.StoresBaseSettings; set => _start.StoresBaseSettings = value; }

        /// <summary>What the record in the sensor's NVRAM is for.</summary>
        public RecordKind SavedKind => _records.Record.Kind;

        /// <summary>What the sensor's NVRAM holds. It counts as blank until a sensor has been found.</summary>
        internal Record Record => _records.Record;

        /// <summary>Whether <see cref="SamplerNotice.SensorFound"/> has been raised, for a use that is made later.</summary>
        internal bool HasFoundSensor { get; private set; }

        /// <summary>The last sample. Before the first, its quality is fault.</summary>
        internal Sample Sample => _sample;

        /// <summary>In microseconds.</summary>
        internal long Now => _clock.Now;

        /// <summary>
        /// Does the next step: it waits for one sample of X, Y and Z, or makes one attempt to start the sensor.
        /// A failure of the sensor does not throw; it gives readings with the status fault.
        /// </summary>
        /// <returns>Whether <see cref="Reading"/> is new and due at the <see cref="Rate"/>.</returns>
        public bool Update()
        {
            bool isDue = Take(_fieldPlan) != null && IsDue();
            RaiseNotices();
            return isDue;
        }

        /// <summary>Returns every setting to its default, but <see cref="StoresBaseSettings"/>.</summary>
        public void RestoreDefaults()
        {
            _setup.RestoreDefaults();
            _rate = DefaultRate;
            _burst = false;
            _fieldPlan = new SamplingPlan(Channels.XYZ);
            Replan();
        }

        /// <summary>Waits for the next sample, and returns it. Returns null if it has been starting the sensor instead. The object is reused.</summary>
        internal Sample Take(SamplingPlan plan)
        {
            try
            {
                if (_sensor.Owner != plan)
                {
                    return TakeFirst(plan);
                }

                _acquisition.Take();
            }
            catch (Mlx90393Exception fault)
            {
                OnFault(fault);
            }

            return _sample;
        }

        /// <summary>Whether the last sample is to be a reading, at the <see cref="Rate"/>. Ask once, and only if there is something to show.</summary>
        internal bool IsDue() => _rows == null || _rows.Picks(_sample);

        /// <summary>A use calls this at the end of its update.</summary>
        internal void RaiseNotices()
        {
            while (Notices.Waiting != 0)
            {
                SamplerNotice notice = (SamplerNotice)Notices.Take();
                HasFoundSensor |= notice == SamplerNotice.SensorFound;
                if (notice == SamplerNotice.BurstTooFast)
                {
                    Burst = false;
                }

                Noticed?.Invoke(notice);
            }
        }

        /// <summary>Stores a record. The chip stores all of its RAM at once, so the base settings are put back for that moment.</summary>
        internal void Save(Record record, bool force)
        {
            Require.State(_isStarted, "The sensor is not running.");
            _setup.Suspend();
            _records.Save(record, _setup.GetBaseSettings(), force);
        }

        /// <summary>Makes the next sample set the chip up afresh.</summary>
        private void Replan() => _sensor.Owner = null;

        private void Want(Mlx90393Settings settings)
        {
            SettingsRules.Validate(settings, _sensor.IsSpi);
            _setup.Want(settings);
            Replan();
        }

        private void PlanField(bool hasFixedGain, Gain gain, Resolution resolution) =>
            _fieldPlan = new SamplingPlan(Channels.XYZ) { HasFixedGain = hasFixedGain, FixedGain = gain, Resolution = resolution };

        /// <summary>Starts the sensor or the acquisition, whichever has been stopped.</summary>
        private Sample TakeFirst(SamplingPlan plan)
        {
            if (!_isStarted || _sensor.Scale == null || _records.NeedsLoad)
            {
                return StartSensor() ? null : _sample;
            }

            int rowPeriod = _rate == MaxRate ? 0 : 1_000_000 / _rate;
            _acquisition.Start(plan, rowPeriod, _burst);
            _rows = rowPeriod > _acquisition.Period ? new RowThinner(rowPeriod) : null;
            if (!_isRanged)
            {
                _acquisition.Range();
                _isRanged = true;
            }

            _acquisition.Take();
            if (Fault != null)
            {
                Fault = null;
                Notices.Add((int)SamplerNotice.Recovered);
            }

            return _sample;
        }

        /// <summary>False if it is not yet time to try a failed sensor again.</summary>
        private bool StartSensor()
        {
            _clock.Sleep(Fault == null ? 0 : FaultMilliseconds);
            _sample.Quality = SampleQuality.Fault;
            _sample.Time = Now;
            if (Fault != null && Now < _retryAt)
            {
                return false;
            }

            _start.Run();
            _acquisition.ForgetGain();
            _isStarted = true;
            _isRanged = false;
            return true;
        }

        private void OnFault(Mlx90393Exception fault)
        {
            bool isNews = Fault == null || Fault.Error != fault.Error;
            Fault = fault;
            _isStarted = false;
            Replan();
            _retryAt = Now + (isNews ? 0 : RetryInterval);
            _sample.Quality = SampleQuality.Fault;
            _sample.Time = Now;
            if (isNews)
            {
                Notices.Add((int)SamplerNotice.Faulted);
            }
        }
    }
}
