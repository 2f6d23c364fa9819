namespace Mlx90393.Nano.Rotary
{
    /// <summary>The calibration, zero and direction as words of the sensor's NVRAM. docs/encoder.md describes the format.</summary>
    internal sealed class RotaryRecord
    {
        internal const int FirstAddress = 0x0A;
        internal const int Length = 8;

        // What was loaded, or the defaults unless the state is valid.
        internal readonly RecordState State;
        internal readonly Calibration Calibration;
        internal readonly double Zero;
        internal readonly Direction Direction;

        private const int Marker = 0x524F;
        private const int Version = 1;
        private const int ClockwiseFlag = 1;
        private const int CalibratedFlag = 2;
        private const double CountsPerMicrotesla = 4;
        private const double CountsPerGainRatio = 100_000;
        private const double CountsPerDegree = 1000;
        private const double CountsPerZeroDegree = 65536 / 360.0;

        internal RotaryRecord(int[] words)
        {
            Calibration calibration = new(
                ToSigned(words[2]) / CountsPerMicrotesla,
                ToSigned(words[3]) / CountsPerMicrotesla,
                1 + (ToSigned(words[4]) / CountsPerGainRatio),
                ToSigned(words[5]) / CountsPerDegree);
            int version = words[1] >> 8;
            State = IsBlank(words) ? RecordState.Blank
                : words[0] != Marker ? RecordState.Foreign
                : words[Length - 1] != Crc(words) ? RecordState.Damaged
                : version > Version ? RecordState.Newer
                : version == Version && calibration.IsSlight ? RecordState.Valid
                : RecordState.Damaged;
            if (State == RecordState.Valid)
            {
                Calibration = (words[1] & CalibratedFlag) != 0 ? calibration : null;
                Zero = words[6] / CountsPerZeroDegree;
                Direction = (words[1] & ClockwiseFlag) != 0 ? Direction.Clockwise : Direction.Counterclockwise;
            }
        }

        internal static int[] Encode(Calibration calibration, double zero, Direction direction)
        {
            int[] words = new int[Length];
            words[0] = Marker;
            words[1] = (Version << 8) | (direction == Direction.Clockwise ? ClockwiseFlag : 0);
            if (calibration != null)
            {
                words[1] |= CalibratedFlag;
                words[2] = ToWord(calibration.OffsetX * CountsPerMicrotesla);
                words[3] = ToWord(calibration.OffsetY * CountsPerMicrotesla);
                words[4] = ToWord((calibration.GainRatio - 1) * CountsPerGainRatio);
                words[5] = ToWord(calibration.NonOrthogonality * CountsPerDegree);
            }

            words[6] = ToWord(zero * CountsPerZeroDegree);
            words[Length - 1] = Crc(words);
            return words;
        }

        private static int ToSigned(int word) => (word ^ 0x8000) - 0x8000;

        private static int ToWord(double value) => (int)Angles.Nearest(value) & 0xFFFF;

        // Melexis does not say what the free words hold when new, so both erased patterns count.
        private static bool IsBlank(int[] words)
        {
            bool blank = words[0] is 0 or 0xFFFF;
            foreach (int word in words)
            {
                blank &= word == words[0];
            }

            return blank;
        }

        // CRC-16/CCITT-FALSE of all words but the last, high byte first.
        private static int Crc(int[] words)
        {
            int crc = 0xFFFF;
            for (int i = 0; i < Length - 1; i++)
            {
                crc ^= words[i];
                for (int bit = 0; bit < 16; bit++)
                {
                    crc = ((crc << 1) ^ ((crc & 0x8000) != 0 ? 0x1021 : 0)) & 0xFFFF;
                }
            }

            return crc;
        }
    }
}
