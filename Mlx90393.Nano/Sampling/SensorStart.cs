using Mlx90393.Nano.Storage;

namespace Mlx90393.Nano.Sampling
{
    /// <summary>Resets the chip, at power-on and after a fault, and gets to know it if it is a new one.</summary>
    internal sealed class SensorStart
    {
        private readonly Mlx90393Sensor _sensor;
        private readonly SensorSetup _setup;
        private readonly RecordStore _records;
        private readonly MeasuredTimes _times;
        private readonly NoticeQueue _notices;
        private string _id;

        internal SensorStart(Mlx90393Sensor sensor, SensorSetup setup, RecordStore records, MeasuredTimes times, NoticeQueue notices)
        {
            _sensor = sensor;
            _setup = setup;
            _records = records;
            _times = times;
            _notices = notices;
        }

        internal bool StoresBaseSettings { get; set; }

        internal void Run()
        {
            _setup.Suspend();

            // Two chips may have the same ID words, so a record that has changed shows a new chip too.
            bool hasOtherRecord = _records.ResetAndLoad();
            _sensor.SpendFirstRead();
            if (hasOtherRecord || _sensor.Id != _id)
            {
                _id = null;
                bool stores = !_setup.ApplyBaseSettings() && StoresBaseSettings;

                // A reset just before HS looks like an NVRAM that keeps nothing, so there is a second try.
                bool stored = stores && (TryStore() || TryStore());
                _times.Measure();
                _id = _sensor.Id;
                _notices.Add((int)SamplerNotice.SensorFound);
                if (stores)
                {
                    _notices.Add((int)(stored ? SamplerNotice.SettingsStored : SamplerNotice.SettingsNotStored));
                }
            }
        }

        private bool TryStore()
        {
            try
            {
                _sensor.Store();
                return true;
            }
            catch (Mlx90393Exception failure)
            {
                if (failure.Error != Mlx90393Error.VerificationFailed)
                {
                    throw;
                }

                return false;
            }
        }
    }
}
