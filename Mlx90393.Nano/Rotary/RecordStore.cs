using System;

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
            // The header has a checksum of its own, and tells records apart. Leaving the rest out speeds up a recovery.
            int[] words = Read(new int[0], RotaryRecord.HeaderLength);
            bool isKnown = _words != null;
            if (isKnown && StartsWith(_words, words))
            {
                return false;
            }

            Remember(Read(words, RotaryRecord.LengthOf(words)));
            return isKnown;
        }

        internal void Save(int[] words, bool force)
        {
            _sensor.Stop();
            int[] header = Read(new int[0], RotaryRecord.HeaderLength);
            int owned = RotaryRecord.LengthOf(header);
            int[] present = Read(header, Math.Max(owned, words.Length));
            RecordState state = new RotaryRecord(present).State;
            if (!force)
            {
                Require.State(state < RecordState.Newer, "Words 0x0A to 0x11 hold another program's or version's data. Force the save to overwrite it.");
                RequireBlank(present, owned);
            }

            // What a longer record of ours leaves over becomes blank again.
            int[] written = new int[state == RecordState.Valid ? present.Length : words.Length];
            Array.Copy(words, written, words.Length);

            // The chip can only store all of its RAM.
            _setup.ApplyBaseSettings();
            for (int i = 0; i < written.Length; i++)
            {
                _sensor.WriteRegister(RotaryRecord.FirstAddress + i, (ushort)written[i]);
            }

            _words = null;
            _sensor.Store();

            // A reset just before the store would have put the old words back, and those would be what was stored.
            Remember(StartsWith(Read(new int[0], words.Length), words) ? words : throw _sensor.ChipReset());
        }

        private static void RequireBlank(int[] words, int from)
        {
            for (int i = from; i < words.Length; i++)
            {
                if (!RotaryRecord.IsBlank(words[i]))
                {
                    throw new InvalidOperationException(
                        "Word " + Address(i) + " holds other data, and this record needs the words up to " + Address(words.Length - 1)
                        + ". Force the save to overwrite it.");
                }
            }
        }

        private static string Address(int index) => "0x" + (RotaryRecord.FirstAddress + index).ToString("X2");

        private static bool StartsWith(int[] words, int[] start)
        {
            bool equal = true;
            for (int i = 0; i < start.Length; i++)
            {
                equal &= words[i] == start[i];
            }

            return equal;
        }

        private void Remember(int[] words)
        {
            _words = words;
            Record = new RotaryRecord(words);
        }

        /// <summary>The first so many words, of which some have been read already.</summary>
        private int[] Read(int[] known, int count)
        {
            int[] words = new int[count];
            Array.Copy(known, words, known.Length);
            int[] rest = _sensor.ReadRegisters(RotaryRecord.FirstAddress + known.Length, count - known.Length);
            Array.Copy(rest, 0, words, known.Length, rest.Length);
            return words;
        }
    }
}
