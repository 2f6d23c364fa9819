using Mlx90393.Nano.Storage;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>Resets the chip, at power-on and after a fault, and gets to know it if it is a new one.</summary>
    internal sealed class SensorStart
    {
        private readonly Mlx90393Sensor _sensor;
        private readonly SensorSetup _setup;
        private readonly RecordStore _records;
        private readonly ClockMeasurement _measurement;
        private readonly NoticeHandler _notify;
        private string _id;

        internal SensorStart(Mlx90393Sensor sensor, SensorSetup setup, RecordStore records, ClockMeasurement measurement, NoticeHandler notify)
        {
            _sensor = sensor;
            _setup = setup;
            _records = records;
            _measurement = measurement;
            _notify = notify;
        }

        internal bool StoresBaseSettings { get; set; }

        internal void Run()
        {
            _setup.Suspend();

            // Two chips may have the same ID words, so a record that has changed shows a new chip too.
            if (_records.ResetAndLoad() || _sensor.Id != _id)
            {
                _id = null;
                bool stores = !_setup.ApplyBaseSettings() && StoresBaseSettings;
                bool stored = stores && TryStore();
                _measurement.Run();
                _id = _sensor.Id;
                _notify(RotaryNotice.SensorFound);
                if (stores)
                {
                    _notify(stored ? RotaryNotice.SettingsStored : RotaryNotice.SettingsNotStored);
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
