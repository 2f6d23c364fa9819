using Mlx90393.Nano.Storage;

namespace Mlx90393.Nano.Rotary
{
    /// <summary>What a shaft's record means, in formats 1 and 2. docs/record.md describes them.</summary>
    internal sealed class RotaryRecord
    {
        // What was read, or the defaults unless the state is valid.
        internal readonly RecordState State;
        internal readonly Calibration Calibration;
        internal readonly double Zero;
        internal readonly Direction Direction;
        internal readonly double Hysteresis;

        /// <summary>Null if the record holds neither limits nor a hysteresis.</summary>
        internal readonly FieldLimits Limits;

        private const int HeaderLength = Record.HeaderLength;

        // The low byte of word 1. Format 1 has only the first two.
        private const int ClockwiseFlag = 0x01;
        private const int CalibratedFlag = 0x02;
        private const int SettingsFlag = Record.SettingsFlag;
        private const int HarmonicsFlag = Record.HarmonicsFlag;
        private const int PlaneShift = 4;
        private const int CoarsenessShift = 6;

        private const int LargestLimit = 0xFFFFF;

        private const double CountsPerMicrotesla = 4;
        private const double CountsPerZeroDegree = 65536 / 360.0;
        private const double CountsPerHysteresisDegree = 500;
        private const double CountsPerHarmonicDegree = 1000;

        // The gain ratio g is stored as g − 1 in format 1, and as (g − 1) / (g + 1) in format 2.
        private const double CountsPerGainRatio1 = 100_000;
        private const double CountsPerGainRatio2 = 40_000;
        private const double CountsPerDegree1 = 1000;
        private const double CountsPerDegree2 = 400;

        internal RotaryRecord(Record record)
        {
            State = record.StateFor(RecordKind.Rotary);
            if (State != RecordState.Valid)
            {
                return;
            }

            int[] words = record.Words;
            bool isFormat1 = record.Format == 1;
            Calibration calibration = isFormat1 ? ReadCalibration1(words) : ReadCalibration2(words);
            bool hasSettings = !isFormat1 && (words[1] & SettingsFlag) != 0;
            FieldLimits limits = hasSettings ? ReadLimits(words) : null;
            double hysteresis = hasSettings ? words[HeaderLength + 4] / CountsPerHysteresisDegree : 0;
            if (calibration == null || (hasSettings && limits == null) || hysteresis > 90)
            {
                State = RecordState.Damaged;
                return;
            }

            Calibration = (words[1] & CalibratedFlag) != 0 ? calibration : null;
            Zero = words[6] / CountsPerZeroDegree;
            Direction = (words[1] & ClockwiseFlag) != 0 ? Direction.Clockwise : Direction.Counterclockwise;
            Limits = limits;
            Hysteresis = hysteresis;
        }

        /// <summary>Returns a valid record from a program's bytes, or throws.</summary>
        internal static RotaryRecord Parse(byte[] bytes)
        {
            RotaryRecord record = new(RecordBytes.Parse(bytes, RecordKind.Rotary));
            RecordBytes.RequireValid(record.State);
            return record;
        }

        /// <summary>A record in format 1 if that can hold everything.</summary>
        internal static Record Encode(Calibration calibration, double zero, Direction direction, FieldLimits limits, double hysteresis)
        {
            bool hasSettings = !limits.AreDefault || hysteresis != 0;
            bool isFormat1 = !hasSettings && (calibration == null || calibration.IsSlight);
            int flags = (direction == Direction.Clockwise ? ClockwiseFlag : 0)
                | (calibration != null ? CalibratedFlag : 0)
                | (hasSettings ? SettingsFlag : 0)
                | (calibration?.Harmonics != null ? HarmonicsFlag : 0);
            int[] words = Record.Begin(isFormat1 ? 1 : 2, flags);
            words[6] = ToWord(zero * CountsPerZeroDegree);
            if (calibration != null)
            {
                WriteCalibration(calibration, isFormat1, words);
            }

            if (hasSettings)
            {
                WriteSettings(limits, hysteresis, words);
            }

            return Record.Seal(words);
        }

        private static Calibration ReadCalibration1(int[] words)
        {
            Calibration calibration = new(
                Record.ToSigned(words[2]) / CountsPerMicrotesla,
                Record.ToSigned(words[3]) / CountsPerMicrotesla,
                1 + (Record.ToSigned(words[4]) / CountsPerGainRatio1),
                Record.ToSigned(words[5]) / CountsPerDegree1);
            return calibration.IsSlight ? calibration : null;
        }

        private static Calibration ReadCalibration2(int[] words)
        {
            int plane = (words[1] >> PlaneShift) & 3;
            double step = OffsetStep(words[1] >> CoarsenessShift);
            double gain = Record.ToSigned(words[4]) / CountsPerGainRatio2;
            Calibration calibration = new(
                step * Record.ToSigned(words[2]),
                step * Record.ToSigned(words[3]),
                (1 + gain) / (1 - gain),
                Record.ToSigned(words[5]) / CountsPerDegree2,
                plane == 0 ? Channels.XY : plane == 1 ? Channels.X | Channels.Z : Channels.Y | Channels.Z,
                (words[1] & HarmonicsFlag) != 0 ? ReadHarmonics(words) : null);
            return plane < 3 && calibration.IsPlausible ? calibration : null;
        }

        private static Harmonics ReadHarmonics(int[] words)
        {
            double[] amplitudes = new double[Harmonics.Terms];
            for (int i = 0; i < Harmonics.Terms; i++)
            {
                amplitudes[i] = Record.ToSigned(words[HarmonicsIndex(words) + i]) / CountsPerHarmonicDegree;
            }

            return new Harmonics(amplitudes);
        }

        private static FieldLimits ReadLimits(int[] words)
        {
            int noMagnet = ReadLimit(words, 0);
            int weak = ReadLimit(words, 1);
            int strong = ReadLimit(words, 2);
            return noMagnet > 0 && weak >= noMagnet && strong >= weak ? new FieldLimits(noMagnet, weak, strong) : null;
        }

        // A limit has 20 bits: a word of its own, and a nibble of the word after the three.
        private static int ReadLimit(int[] words, int index) => words[HeaderLength + index] | (((words[HeaderLength + 3] >> (4 * index)) & 0xF) << 16);

        private static void WriteCalibration(Calibration calibration, bool isFormat1, int[] words)
        {
            int coarseness = calibration.HasOffsetsWithin(8000) ? 0 : calibration.HasOffsetsWithin(32_000) ? 1 : 2;
            int plane = calibration.Axes == Channels.XY ? 0 : (calibration.Axes & Channels.X) != 0 ? 1 : 2;
            double gain = calibration.GainRatio;
            words[1] |= (plane << PlaneShift) | (coarseness << CoarsenessShift);
            words[2] = ToWord(calibration.OffsetX / OffsetStep(coarseness));
            words[3] = ToWord(calibration.OffsetY / OffsetStep(coarseness));
            words[4] = ToWord(isFormat1 ? (gain - 1) * CountsPerGainRatio1 : (gain - 1) / (gain + 1) * CountsPerGainRatio2);
            words[5] = ToWord(calibration.NonOrthogonality * (isFormat1 ? CountsPerDegree1 : CountsPerDegree2));
            for (int i = 0; calibration.Harmonics != null && i < Harmonics.Terms; i++)
            {
                words[HarmonicsIndex(words) + i] = ToWord(calibration.Harmonics.Amplitude(i) * CountsPerHarmonicDegree);
            }
        }

        private static void WriteSettings(FieldLimits limits, double hysteresis, int[] words)
        {
            int[] microtesla = { limits.NoMagnet, limits.Weak, limits.Strong };
            for (int i = 0; i < microtesla.Length; i++)
            {
                // No field that the chip can measure comes near the largest limit.
                int limit = microtesla[i] < LargestLimit ? microtesla[i] : LargestLimit;
                words[HeaderLength + i] = limit & 0xFFFF;
                words[HeaderLength + 3] |= limit >> 16 << (4 * i);
            }

            words[HeaderLength + 4] = ToWord(hysteresis * CountsPerHysteresisDegree);
        }

        private static int HarmonicsIndex(int[] words) => HeaderLength + ((words[1] & SettingsFlag) != 0 ? Record.SettingsWords : 0);

        private static double OffsetStep(int coarseness) => (1 << (2 * (coarseness & 3))) / CountsPerMicrotesla;

        private static int ToWord(double value) => (int)Angles.Nearest(value) & 0xFFFF;
    }
}
