using System;

namespace Mlx90393.Nano.Rotary
{
    // Starting the sensor, keeping it set up, and starting it again after a fault.
    public sealed partial class RotaryEncoder
    {
        private const int SettingWords = 3;
        private const int SlowestBurst = 50;
        private const int SlowestCruise = 5000;
        private const int RetryInterval = 25_000;
        private const int FaultInterval = 10_000;

        private Mlx90393Settings _settings = BaseSettings();

        /// <summary>The sensor's scale when the encoder last configured it, or null if that is to be done again.</summary>
        private Scale _scale;

        private int _rate = 100;
        private bool _wantsBurst;
        private bool _bursting;
        private bool _cruises;
        private bool _storesBaseSettings;
        private bool _started;
        private string _id;
        private Mlx90393Exception _fault;
        private long _retryAt;

        // The gain is right while the field, in microtesla, stays between these two.
        private Gain _gain;
        private double _gainFloor;
        private double _gainCeiling;

        /// <summary>Readings a second, 1 to 1,000, or <see cref="MaxRate"/>. The filter may allow fewer. Default: 100.</summary>
        public int Rate
        {
            get => _rate;
            set
            {
                Require.InRange(value, MaxRate, 1000, nameof(Rate));
                _rate = value;
                _sensor.Disturbed = true;
            }
        }

        /// <summary>
        /// Whether the chip converts continuously, which is faster and keeps the CPU busy. Every conversion is tracked,
        /// whatever the rate. Below 50 readings a second the encoder takes single measurements anyway, and idles.
        /// </summary>
        public bool Burst
        {
            get => _wantsBurst;
            set
            {
                _wantsBurst = value;
                _sensor.Disturbed = true;
            }
        }

        /// <summary>Noise against speed. Default: filter 5. The chip does not work with 0 and 1 unless it oversamples.</summary>
        public DigitalFilter Filter
        {
            get => CurrentSettings().Filter;
            set
            {
                Mlx90393Settings settings = CurrentSettings();
                settings.Filter = value;
                SettingsRules.Validate(settings, _sensor.IsSpi);
                Use(settings);
            }
        }

        /// <summary>
        /// Whether a newly found sensor gets the base settings stored in its NVRAM, if that differs, as in Melexis' example.
        /// The encoder does not need it. Default: false.
        /// </summary>
        public bool StoresBaseSettings { get => _storesBaseSettings; set => _storesBaseSettings = value; }

        /// <summary>Why the readings have the status fault, or null.</summary>
        public Mlx90393Exception Fault => _fault;

        /// <summary>Returns every setting to its default, and drops the calibration. The NVRAM changes only with <see cref="Save"/>.</summary>
        public void RestoreDefaults()
        {
            _run?.Cancel();
            Adopt(null, 0, Direction.Counterclockwise);
            _shaft.Hysteresis = 0;
            _limits = new FieldLimits();
            _rate = 100;
            _wantsBurst = false;
            Use(BaseSettings());
        }

        // Registers 0 to 2 of the guide's rotary example: gain 5, HALLCONF 0xC, OSR 0, filter 5, RES 1.
        private static Mlx90393Settings BaseSettings() => new(new[] { 0x005C, 0x0000, 0x02B4 });

        private void Use(Mlx90393Settings settings)
        {
            _settings = settings;
            _scale = null;
            _sensor.Disturbed = true;
        }

        /// <summary>The encoder's settings, with any change that was made on the sensor directly.</summary>
        private Mlx90393Settings CurrentSettings()
        {
            bool changed = _scale != null && _scale != _sensor.Registers.Scale && _sensor.Registers.Settings != null;
            return new Mlx90393Settings((changed ? _sensor.Registers.Settings : _settings).Words);
        }

        /// <summary>Gets the sensor ready to sample. False if it is not yet time to try a failed one again.</summary>
        private bool Arrange()
        {
            if (!_started || _sensor.Registers.Settings == null)
            {
                _sensor.Clock.Source.Sleep(_fault == null ? 0 : FaultInterval / 1000);
                if (_sensor.Clock.Source.Now < _retryAt)
                {
                    return false;
                }

                Start();
            }

            _sensor.Stop();
            if (_scale != _sensor.Registers.Scale)
            {
                _settings = CurrentSettings();
                ConfigureForSampling(_settings);
            }

            _bursting = _wantsBurst && (_rate == MaxRate || _rate >= SlowestBurst);
            int period = _rate == MaxRate ? 0 : 1_000_000 / _rate;
            int conversion = _settings.GetConversionMicroseconds(Channels.XY);
            _pacer.Plan(period, conversion, !_bursting);
            _cruises = conversion + (_bursting ? 0 : period) < SlowestCruise;
            _tracker.LongestGap = period + conversion + 50_000;
            if (_bursting)
            {
                _sensor.WaitMode = WaitMode.Watch;
                _sensor.StartBurst(Channels.XY);
            }

            OnConfigured();
            return true;
        }

        private void Start()
        {
            _started = false;
            _settings = CurrentSettings();
            _scale = null;
            _gain = Gain.Level0;
            _attempts = 1;
            _tracker.Unlock();
            _sensor.Waiter.StampsResult = false;
            _sensor.Reset();
            if (_sensor.Id != _id)
            {
                MeetNewSensor();
            }

            _started = true;
        }

        private void MeetNewSensor()
        {
            Configure(BaseSettings());
            bool differs = !_sensor.Registers.IsStored(0) || !_sensor.Registers.IsStored(1) || !_sensor.Registers.IsStored(2);
            bool stores = _storesBaseSettings && differs;
            bool stored = stores && TryStore();

            // A measurement of 26 ms to time the chip's clock by. Without INT its end is less sharp, so it is twice as long.
            Mlx90393Settings slow = BaseSettings();
            slow.Oversampling = _sensor.Waiter.PinWorks ? Oversampling.Osr0 : Oversampling.Osr1;
            slow.Filter = DigitalFilter.Filter7;
            ConfigureForSampling(slow);
            _sensor.WaitMode = WaitMode.Watch;
            _sampler.MeasureClock();
            LoadRecord();
            _id = _sensor.Id;
            Notify(RotaryNotice.SensorFound);
            if (stores)
            {
                Notify(stored ? RotaryNotice.SettingsStored : RotaryNotice.SettingsNotStored);
            }
        }

        private bool TryStore()
        {
            try
            {
                _sensor.Store();
                return true;
            }
            catch (Mlx90393Exception failure) when (failure.Error == Mlx90393Error.VerificationFailed)
            {
                return false;
            }
        }

        // RES 0 and 1 wrap without a sign. RES 2 cannot, and at the best gain its steps are finer than the noise.
        private void ConfigureForSampling(Mlx90393Settings settings)
        {
            settings.Gain = _gain;
            settings.SetResolution(Resolution.Res2);
            settings.TemperatureCompensation = false;
            settings.BurstIntervalMilliseconds = 0;
            Configure(settings);
        }

        private void Configure(Mlx90393Settings settings)
        {
            Mlx90393Settings all = _sensor.GetSettings();
            Array.Copy(settings.Words, all.Words, SettingWords);
            _sensor.Configure(all);
        }

        private void ChooseGain(bool inRange, double field)
        {
            Gain gain = inRange ? GainRule.Next(_gain, field / _scale.PerCount[0]) : Gain.Level0;
            if (gain != _gain)
            {
                _sensor.SetGain(gain);
                _gain = gain;
                OnConfigured();
            }
        }

        private void OnConfigured()
        {
            _scale = _sensor.Registers.Scale;
            _gainFloor = _gain == Gain.Level7 ? 0 : GainRule.LowCounts * _scale.PerCount[0];
            _gainCeiling = GainRule.HighCounts * _scale.PerCount[0];
            _sampler.Restart();
            _cruise.Until = 0;
            _sensor.Disturbed = false;
        }

        private void OnFault(Mlx90393Exception fault)
        {
            bool news = _fault == null || _fault.Error != fault.Error;
            _fault = fault;
            _started = false;
            _interrupted = _sensor.Disturbed = true;
            _retryAt = _sensor.Clock.Source.Now + (news ? 0 : RetryInterval);
            _tracker.Unlock();
            if (news)
            {
                Notify(RotaryNotice.Faulted);
            }

            AdvanceCalibration(RotaryStatus.Fault);
        }

        private bool ReportFault()
        {
            long now = _sensor.Clock.Source.Now;
            bool first = _reading.State != RotaryStatus.Fault;
            _reading.Milliseconds = now / 1000 > _reading.Milliseconds ? now / 1000 : _reading.Milliseconds;
            _reading.State = RotaryStatus.Fault;
            _reading.Microtesla = 0;
            return _pacer.Period == 0 || _pacer.Take(now) || first;
        }
    }
}
