using System;
using Mlx90393.Nano.Rotary;

namespace Mlx90393.Nano.Storage
{
    /// <summary>Loads and saves the one record in a sensor's NVRAM, whatever use it is for.</summary>
    internal sealed class RecordStore
    {
        private readonly Mlx90393Sensor _sensor;

        internal RecordStore(Mlx90393Sensor sensor) => _sensor = sensor;

        /// <summary>What the NVRAM holds. It counts as blank until a sensor has answered.</summary>
        internal Record Record { get; private set; } = new(RecordState.Blank);

        /// <summary>Whether <see cref="ResetAndLoad"/> is due: at first, and after a save whose outcome is not known.</summary>
        internal bool NeedsLoad { get; private set; } = true;

        /// <summary>Resets the chip and reads its record. Returns whether that differs from the one last seen, which shows another sensor.</summary>
        internal bool ResetAndLoad()
        {
            _sensor.Restart();

            // The header has a checksum of its own, and tells records apart. Leaving the rest out speeds up a recovery.
            int[] header = Read(new int[0], Record.HeaderLength);
            if (!NeedsLoad && Record.StartsWith(header))
            {
                return false;
            }

            int[] words = Read(header, Record.LengthOf(header));
            if (Record.State != RecordState.Unknown)
            {
                _sensor.Nvram.ForgetUserWords();
            }

            bool differs = !NeedsLoad;
            Record = new Record(words);
            NeedsLoad = false;
            return differs;
        }

        /// <summary>
        /// Stores the record, and with it these settings, because the chip can only store all of its RAM. The chip is left idle,
        /// with other settings than it had. After a failure it has been reset, or will be at its next use.
        /// </summary>
        internal void Save(Record record, Mlx90393Settings settings, bool force)
        {
            int stores = _sensor.Nvram.Stores;
            try
            {
                if (NeedsLoad)
                {
                    ResetAndLoad();
                }

                _sensor.Stop();
                int[] words = MakeRoom(record, force);
                _sensor.Change(settings);
                _sensor.StoreWith(words);
            }
            catch (Mlx90393Exception failure)
            {
                string outcome = FindOutcome(record, _sensor.Nvram.Stores != stores);
                throw new Mlx90393Exception(failure.Error, failure.Status, failure.Message + outcome);
            }

            Record = record;
        }

        private static void RequireFree(Record present, RecordKind kind, int[] words)
        {
            RecordState state = present.StateFor(kind);
            if (state == RecordState.OtherUse)
            {
                string owner = present.Kind == RecordKind.Rotary ? "shaft" : present.Kind == RecordKind.Linear ? "slider" : "joystick";
                throw new InvalidOperationException("The sensor holds a " + owner + "'s record, and has room for one.");
            }

            if (state is RecordState.Newer or RecordState.Foreign)
            {
                throw new InvalidOperationException("Words 0x0A to 0x11 hold another program's or version's data.");
            }

            for (int i = present.Words.Length; i < words.Length; i++)
            {
                if (!Record.IsBlank(words[i]))
                {
                    throw new InvalidOperationException("Word " + Address(i) + " holds other data, and this record needs the words up to " + Address(words.Length - 1) + ".");
                }
            }
        }

        private static string Address(int index) => "0x" + (Record.FirstAddress + index).ToString("X2");

        /// <summary>The words to write: the record, and blanks for what a longer record of ours leaves over.</summary>
        private int[] MakeRoom(Record record, bool force)
        {
            int[] header = Read(new int[0], Record.HeaderLength);
            int[] words = Read(header, Math.Max(Record.LengthOf(header), record.Words.Length));
            Record present = new(words);
            if (!force)
            {
                RequireFree(present, record.Kind, words);
            }

            int[] written = new int[present.State == RecordState.Valid ? words.Length : record.Words.Length];
            Array.Copy(record.Words, written, record.Words.Length);
            return written;
        }

        /// <summary>Clears a failed save out of RAM, where a later store would find it, and says what the NVRAM holds.</summary>
        private string FindOutcome(Record record, bool mayBeStored)
        {
            Record old = Record;
            _sensor.Nvram.HasFailed = true;
            if (mayBeStored)
            {
                Record = new Record(RecordState.Unknown);
                NeedsLoad = true;
            }

            try
            {
                if (NeedsLoad)
                {
                    ResetAndLoad();
                }
                else
                {
                    _sensor.Restart();
                }
            }
            catch (Mlx90393Exception)
            {
                // The save's own failure is the one to report.
            }

            return NeedsLoad ? " It is not known yet whether the record was saved."
                : !mayBeStored || Record.StartsWith(old.Words) ? " The saved record is unchanged."
                : Record.StartsWith(record.Words) ? " The new record was saved."
                : " The saved record is damaged.";
        }

        /// <summary>The first so many words, of which some have been read already.</summary>
        private int[] Read(int[] known, int count)
        {
            int[] words = new int[count];
            Array.Copy(known, words, known.Length);
            int[] rest = _sensor.ReadRegisters(Record.FirstAddress + known.Length, count - known.Length);
            Array.Copy(rest, 0, words, known.Length, rest.Length);
            return words;
        }
    }
}
