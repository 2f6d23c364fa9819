using System;
using Mlx90393.Nano.Rotary;

namespace Mlx90393.Nano.Storage
{
    /// <summary>
    /// The words that a position sensor keeps in the NVRAM, and their framing, which docs/development/record-formats.md describes.
    /// Every format starts with the same header, so that an older version knows it for a newer record of ours.
    /// </summary>
    internal sealed class Record
    {
        internal const int FirstAddress = 0x0A;

        /// <summary>The number of words that every record has.</summary>
        internal const int HeaderLength = 8;

        /// <summary>The most words of data that <see cref="Pack"/> takes.</summary>
        internal const int MostData = DataInHeader + LongestTail;

        // The flags of format 2 that make it longer, and by how many words.
        internal const int SettingsFlag = 0x04;
        internal const int SettingsWords = 5;
        internal const int HarmonicsFlag = 0x08;
        internal const int HarmonicsWords = 8;

        /// <summary>What the framing shows. The data of a valid record may still make no sense to its reader.</summary>
        internal readonly RecordState State;

        /// <summary>None unless the state is valid.</summary>
        internal readonly RecordKind Kind;

        internal readonly int[] Words;

        private const int Marker = 0x524F;
        private const int FirstData = 2;
        private const int DataInHeader = 4;
        private const int TailCrc = 6;
        private const int HeaderCrc = 7;
        private const int LongestTail = 14;

        /// <param name="words">At least <see cref="LengthOf"/> words. Any more are ignored.</param>
        internal Record(int[] words)
        {
            Words = new int[LengthOf(words)];
            Array.Copy(words, Words, Words.Length);
            State = Check(Words);
            Kind = State == RecordState.Valid ? KindOf(Format) : RecordKind.None;
        }

        /// <summary>Stands in for a record that has not been read.</summary>
        internal Record(RecordState state)
        {
            Words = new int[HeaderLength];
            State = state;
        }

        internal int Format => Words[1] >> 8;

        /// <summary>Eight bits whose meaning is the use's own.</summary>
        internal int Flags => Words[1] & 0xFF;

        /// <summary>Frames a use's data: 8 bits of flags, and up to <see cref="MostData"/> words, of which the low 16 bits count.</summary>
        internal static Record Pack(RecordKind kind, int flags, int[] data)
        {
            int tail = Math.Max(data.Length - DataInHeader, 0);
            int[] words = Begin((((int)kind - 1) << 4) | tail, flags);
            for (int i = 0; i < data.Length; i++)
            {
                words[IndexOfData(i)] = data[i] & 0xFFFF;
            }

            return Seal(words);
        }

        /// <summary>The words of a new record, to be filled and then passed to <see cref="Seal"/>.</summary>
        internal static int[] Begin(int format, int flags)
        {
            int[] start = { Marker, (format << 8) | flags };
            int[] words = new int[LengthOf(start)];
            Array.Copy(start, words, start.Length);
            return words;
        }

        /// <summary>Fills in the CRCs.</summary>
        internal static Record Seal(int[] words)
        {
            if (words[1] >> 8 != 1)
            {
                words[IndexOfSecondCrc(words)] = SecondCrc(words);
            }

            words[HeaderCrc] = Crc(0xFFFF, words, 0, HeaderCrc);
            return new Record(words);
        }

        /// <summary>How many words belong to the record that starts with these two, whether or not it is sound.</summary>
        internal static int LengthOf(int[] words)
        {
            int format = words[0] == Marker ? words[1] >> 8 : 0;
            if (format == 2)
            {
                int settings = (words[1] & SettingsFlag) != 0 ? SettingsWords : 0;
                int harmonics = (words[1] & HarmonicsFlag) != 0 ? HarmonicsWords : 0;
                return HeaderLength + settings + harmonics + 1;
            }

            return format > 2 && KindOf(format) != RecordKind.None ? HeaderLength + (format & 0xF) : HeaderLength;
        }

        /// <summary>Melexis does not say what the free words hold when new, so both erased patterns count.</summary>
        internal static bool IsBlank(int word) => word is 0 or 0xFFFF;

        internal static int ToSigned(int word) => (word ^ 0x8000) - 0x8000;

        /// <summary>The state as this use sees it.</summary>
        internal RecordState StateFor(RecordKind kind) => State == RecordState.Valid && Kind != kind ? RecordState.OtherUse : State;

        /// <summary>The data that <see cref="Pack"/> was given, as unsigned words. Fewer than four come back as four.</summary>
        internal int[] Unpack()
        {
            int[] data = new int[DataInHeader + Words.Length - HeaderLength];
            for (int i = 0; i < data.Length; i++)
            {
                data[i] = Words[IndexOfData(i)];
            }

            return data;
        }

        /// <summary>Whether the record starts with these words.</summary>
        internal bool StartsWith(int[] words)
        {
            bool equal = words.Length <= Words.Length;
            for (int i = 0; equal && i < words.Length; i++)
            {
                equal = Words[i] == words[i];
            }

            return equal;
        }

        // A slider's formats are 0x10 to 0x1E, and a stick's 0x20 to 0x2E. In those and a shaft's from 4 on, the low digit counts the words after the header.
        private static RecordKind KindOf(int format) =>
            format is 1 or 2 or 4 or 8 or 0xA or 0xE ? RecordKind.Rotary
            : (format & 0xF) > LongestTail ? RecordKind.None
            : format >> 4 == 1 ? RecordKind.Linear
            : format >> 4 == 2 ? RecordKind.Joystick
            : RecordKind.None;

        private static int IndexOfData(int index) => index < DataInHeader ? FirstData + index : HeaderLength + index - DataInHeader;

        private static RecordState Check(int[] words)
        {
            bool blank = IsBlank(words[0]);
            for (int i = 1; i < HeaderLength; i++)
            {
                blank &= words[i] == words[0];
            }

            int format = words[1] >> 8;
            return blank ? RecordState.Blank
                : words[0] != Marker ? RecordState.Foreign
                : format == 0 || words[HeaderCrc] != Crc(0xFFFF, words, 0, HeaderCrc) ? RecordState.Damaged
                : KindOf(format) == RecordKind.None ? RecordState.Newer
                : format != 1 && words[IndexOfSecondCrc(words)] != SecondCrc(words) ? RecordState.Damaged
                : RecordState.Valid;
        }

        private static int IndexOfSecondCrc(int[] words) => words[1] >> 8 == 2 ? words.Length - 1 : TailCrc;

        // It covers all words but the two CRCs. The header's would cancel the words before it,
        // so that the end of one record could pass for the end of another.
        private static int SecondCrc(int[] words)
        {
            bool isLast = words[1] >> 8 == 2;
            int header = Crc(0xFFFF, words, 0, isLast ? HeaderCrc : TailCrc);
            return Crc(header, words, HeaderLength, isLast ? words.Length - 1 : words.Length);
        }

        // Continues a CRC-16/CCITT-FALSE over words, high byte first.
        private static int Crc(int crc, int[] words, int from, int to)
        {
            for (int i = from; i < to; i++)
            {
                crc = CrcByte(CrcByte(crc, words[i] >> 8), words[i] & 0xFF);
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
