namespace Mlx90393.Nano.Rotary
{
    /// <summary>Reads and writes the encoder's record in the sensor's NVRAM.</summary>
    internal sealed class RecordStore
    {
        private readonly Mlx90393Sensor _sensor;
        private readonly SensorSetup _setup;

        /// <summary>The words as last seen in the NVRAM, or null if they are not known.</summary>
        private int[] _words;

        internal RecordStore(Mlx90393Sensor sensor, SensorSetup setup)
        {
            _sensor = sensor;
            _setup = setup;
        }

        /// <summary>What was last loaded or saved, or null before a sensor has answered.</summary>
        internal RotaryRecord Record { get; private set; }

        /// <summary>Reads the record of a chip that has just been reset. Returns whether it differs from the one last seen.</summary>
        internal bool Load()
        {
            int[] words = Read();
            bool differs = _words != null && !AreEqual(words, _words);
            Remember(words);
            return differs;
        }

        internal void Save(int[] words, bool force)
        {
            _sensor.Stop();
            Require.State(
                force || new RotaryRecord(Read()).State < RecordState.Newer,
                "Words 0x0A to 0x11 hold another program's or version's data. Force the save to overwrite it.");

            // The chip can only store all of its RAM.
            _setup.ApplyBaseSettings();
            for (int i = 0; i < words.Length; i++)
            {
                _sensor.WriteRegister(RotaryRecord.FirstAddress + i, (ushort)words[i]);
            }

            _words = null;
            _sensor.Store();

            // A reset just before the store would have put the old words back, and those would be what was stored.
            Remember(AreEqual(Read(), words) ? words : throw _sensor.ChipReset());
        }

        private static bool AreEqual(int[] words, int[] others)
        {
            bool equal = true;
            for (int i = 0; i < words.Length; i++)
            {
                equal &= words[i] == others[i];
            }

            return equal;
        }

        private void Remember(int[] words)
        {
            _words = words;
            Record = new RotaryRecord(words);
        }

        private int[] Read()
        {
            int[] words = new int[RotaryRecord.Length];
            for (int i = 0; i < words.Length; i++)
            {
                words[i] = _sensor.ReadRegister(RotaryRecord.FirstAddress + i);
            }

            return words;
        }
    }
}
