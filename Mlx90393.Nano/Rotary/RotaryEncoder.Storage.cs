using System;

namespace Mlx90393.Nano.Rotary
{
    // The record in the sensor's NVRAM.
    public sealed partial class RotaryEncoder
    {
        private RecordState _recordState;

        /// <summary>What the sensor's NVRAM held when the sensor was found, or after the last <see cref="Save"/>.</summary>
        public RecordState RecordState => _recordState;

        /// <summary>
        /// Stores the calibration, the zero and the direction in the sensor, in words 0x0A to 0x11. The chip stores all
        /// of its RAM at once, so the base settings are put back for that moment. Sampling pauses for about 50 ms.
        /// </summary>
        /// <param name="force">Whether to overwrite another program's data, or a newer version's record.</param>
        /// <exception cref="InvalidOperationException">Those words are in use, or the sensor is not running.</exception>
        /// <exception cref="Mlx90393Exception">The sensor failed, or did not keep the record.</exception>
        public void Save(bool force = false)
        {
            Require.State(_started, "The sensor is not running.");
            Use(CurrentSettings());
            _sensor.Stop();
            Require.State(
                force || ReadRecord().State < RecordState.Newer,
                "Words 0x0A to 0x11 hold another program's or version's data. Force the save to overwrite it.");

            Configure(BaseSettings());
            int[] words = RotaryRecord.Encode(_calibration, _shaft.Zero, Direction);
            for (int i = 0; i < words.Length; i++)
            {
                _sensor.WriteRegister(RotaryRecord.FirstAddress + i, (ushort)words[i]);
            }

            _sensor.Store();
            for (int i = 0; i < words.Length; i++)
            {
                // A reset just before the store would have put the old words back, and those would be what was stored.
                if (_sensor.ReadRegister(RotaryRecord.FirstAddress + i) != words[i])
                {
                    throw _sensor.Registers.ChipReset();
                }
            }

            _recordState = RecordState.Valid;
        }

        private RotaryRecord ReadRecord()
        {
            int[] words = new int[RotaryRecord.Length];
            for (int i = 0; i < words.Length; i++)
            {
                words[i] = _sensor.ReadRegister(RotaryRecord.FirstAddress + i);
            }

            return new RotaryRecord(words);
        }

        // What was set before the first sensor answered stands, unless that sensor brings a record. It never passes to a second sensor.
        private void LoadRecord()
        {
            RotaryRecord record = ReadRecord();
            _recordState = record.State;
            if (record.State == RecordState.Valid || _id != null)
            {
                Adopt(record.Calibration, record.Zero, record.Direction);
            }
        }

        private void Adopt(Calibration calibration, double zero, Direction direction)
        {
            Calibration = calibration;
            _shaft.Face(direction);
            _shaft.MoveZero(zero);
        }
    }
}
