namespace Mlx90393.Nano.Rotary
{
    /// <summary>
    /// What the encoder keeps in the sensor's NVRAM, read from its words or written to them. docs/calibration.md describes the formats.
    /// Format 2 starts with the same eight words as format 1, so that older versions know it for a newer record of ours.
    /// </summary>
    internal sealed class RotaryRecord
    {
        internal const int FirstAddress = 0x0A;

        /// <summary>The number of words that every record has.</summary>
        internal const int HeaderLength = 8;

        // What was read, or the defaults unless the state is valid.
        internal readonly RecordState State;
        internal readonly Calibration Calibration;
        internal readonly double Zero;
        internal readonly Direction Direction;
        internal readonly double Hysteresis;

        /// <summary>Null if the record holds neither limits nor a hysteresis.</summary>
        internal readonly FieldLimits Limits;

        private const int Marker = 0x524F;
        private const int NewestFormat = 2;

        // The low byte of word 1. Format 1 has only the first two.
        private const int ClockwiseFlag = 0x01;
        private const int CalibratedFlag = 0x02;
        private const int SettingsFlag = 0x04;
        private const int HarmonicsFlag = 0x08;
        private const int PlaneShift = 4;
        private const int CoarsenessShift = 6;

        private const int SettingsWords = 5;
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

        /// <param name="words">At least <see cref="LengthOf"/> words.</param>
        internal RotaryRecord(int[] words)
        {
            State = Check(words);
            if (State != RecordState.Valid)
            {
                return;
            }

            bool isFormat1 = words[1] >> 8 == 1;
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

        /// <summary>How many words belong to the record that starts with these, whether or not it is sound.</summary>
        internal static int LengthOf(int[] words) =>
            words[0] != Marker || words[1] >> 8 != 2 ? HeaderLength
            : HarmonicsIndex(words) + ((words[1] & HarmonicsFlag) != 0 ? Harmonics.Terms : 0) + 1;

        /// <summary>Melexis does not say what the free words hold when new, so both erased patterns count.</summary>
        internal static bool IsBlank(int word) => word is 0 or 0xFFFF;

        /// <summary>The words of a record: in format 1 if that can hold everything.</summary>
        internal static int[] Encode(Calibration calibration, double zero, Direction direction, FieldLimits limits, double hysteresis)
        {
            bool hasSettings = !limits.AreDefault || hysteresis != 0;
            bool isFormat1 = !hasSettings && (calibration == null || calibration.IsSlight);
            int flags = (isFormat1 ? 0x100 : 0x200)
                | (direction == Direction.Clockwise ? ClockwiseFlag : 0)
                | (calibration != null ? CalibratedFlag : 0)
                | (hasSettings ? SettingsFlag : 0)
                | (calibration?.Harmonics != null ? HarmonicsFlag : 0);
            int[] words = new int[LengthOf(new[] { Marker, flags })];
            words[0] = Marker;
            words[1] = flags;
            words[6] = ToWord(zero * CountsPerZeroDegree);
            if (calibration != null)
            {
                WriteCalibration(calibration, isFormat1, words);
            }

            if (hasSettings)
            {
                WriteSettings(limits, hysteresis, words);
            }

            words[HeaderLength - 1] = Crc(words, HeaderLength - 1);
            words[words.Length - 1] = Crc(words, words.Length - 1);
            return words;
        }

        private static RecordState Check(int[] words)
        {
            bool blank = IsBlank(words[0]);
            for (int i = 1; i < HeaderLength; i++)
            {
                blank &= words[i] == words[0];
            }

            int format = words[1] >> 8;
            int length = LengthOf(words);
            return blank ? RecordState.Blank
                : words[0] != Marker ? RecordState.Foreign
                : words[HeaderLength - 1] != Crc(words, HeaderLength - 1) ? RecordState.Damaged
                : format > NewestFormat ? RecordState.Newer
                : format == 0 || words[length - 1] != Crc(words, length - 1) ? RecordState.Damaged
                : RecordState.Valid;
        }

        private static Calibration ReadCalibration1(int[] words)
        {
            Calibration calibration = new(
                ToSigned(words[2]) / CountsPerMicrotesla,
                ToSigned(words[3]) / CountsPerMicrotesla,
                1 + (ToSigned(words[4]) / CountsPerGainRatio1),
                ToSigned(words[5]) / CountsPerDegree1);
            return calibration.IsSlight ? calibration : null;
        }

        private static Calibration ReadCalibration2(int[] words)
        {
            int plane = (words[1] >> PlaneShift) & 3;
            double step = OffsetStep(words[1] >> CoarsenessShift);
            double gain = ToSigned(words[4]) / CountsPerGainRatio2;
            Calibration calibration = new(
                step * ToSigned(words[2]),
                step * ToSigned(words[3]),
                (1 + gain) / (1 - gain),
                ToSigned(words[5]) / CountsPerDegree2,
                plane == 0 ? Channels.XY : plane == 1 ? Channels.X | Channels.Z : Channels.Y | Channels.Z,
                (words[1] & HarmonicsFlag) != 0 ? ReadHarmonics(words) : null);
            return plane < 3 && calibration.IsPlausible ? calibration : null;
        }

        private static Harmonics ReadHarmonics(int[] words)
        {
            double[] amplitudes = new double[Harmonics.Terms];
            for (int i = 0; i < Harmonics.Terms; i++)
            {
                amplitudes[i] = ToSigned(words[HarmonicsIndex(words) + i]) / CountsPerHarmonicDegree;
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

        private static int HarmonicsIndex(int[] words) => HeaderLength + ((words[1] & SettingsFlag) != 0 ? SettingsWords : 0);

        private static double OffsetStep(int coarseness) => (1 << (2 * (coarseness & 3))) / CountsPerMicrotesla;

        private static int ToSigned(int word) => (word ^ 0x8000) - 0x8000;

        private static int ToWord(double value) => (int)Angles.Nearest(value) & 0xFFFF;

        // CRC-16/CCITT-FALSE of so many words, high byte first. It leaves out the first CRC, which would cancel
        // the words before it, so that the end of one record could pass for the end of another.
        private static int Crc(int[] words, int count)
        {
            int crc = 0xFFFF;
            for (int i = 0; i < count; i++)
            {
                if (i != HeaderLength - 1)
                {
                    crc = CrcByte(CrcByte(crc, words[i] >> 8), words[i] & 0xFF);
                }
            }

            return crc;
        }

        // The polynomial 0x1021, eight bits at a time.
        private static int CrcByte(int crc, int value)
        {
            int x = (crc >> 8) ^ value;
            x ^= x >> 4;
            return ((crc << 8) ^ (x << 12) ^ (x << 5) ^ x) & 0xFFFF;
        }
    }
}
