using Mlx90393.Nano;

namespace RotaryDemo
{
    /// <summary>Every word of the chip's RAM that can be written: the settings and the user's words.</summary>
    internal sealed class ChipSnapshot
    {
        private const int WordCount = 0x20;

        // Words 0 to 2 are valid only together, so they are written as one set of settings.
        private const int FirstIndependentWord = 3;

        private readonly Mlx90393Sensor _sensor;
        private readonly Mlx90393Settings _settings;
        private readonly ushort[] _words = new ushort[WordCount];

        internal ChipSnapshot(Mlx90393Sensor sensor)
        {
            _sensor = sensor;
            sensor.Stop();
            _settings = sensor.GetSettings();
            for (int address = 0; address < WordCount; address++)
            {
                _words[address] = sensor.ReadRegister(address);
            }
        }

        /// <summary>Starts with a reset, because the driver has not seen the check's own commands.</summary>
        internal void Restore()
        {
            _sensor.Reset();
            _sensor.Configure(_settings);
            for (int address = FirstIndependentWord; address < WordCount; address++)
            {
                if (_sensor.ReadRegister(address) != _words[address])
                {
                    _sensor.WriteRegister(address, _words[address]);
                }
            }
        }
    }
}
