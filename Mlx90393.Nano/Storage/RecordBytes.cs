using Mlx90393.Nano.Rotary;

namespace Mlx90393.Nano.Storage
{
    /// <summary>A record's words as bytes, high byte first, for a program to keep.</summary>
    internal static class RecordBytes
    {
        internal static byte[] From(Record record)
        {
            int[] words = record.Words;
            byte[] bytes = new byte[2 * words.Length];
            for (int i = 0; i < words.Length; i++)
            {
                bytes[2 * i] = (byte)(words[i] >> 8);
                bytes[(2 * i) + 1] = (byte)words[i];
            }

            return bytes;
        }

        /// <summary>Returns a valid record of this kind, or throws.</summary>
        internal static Record Parse(byte[] record, RecordKind kind)
        {
            Require.NotNull(record, nameof(record));
            int[] words = new int[record.Length / 2];
            for (int i = 0; i < words.Length; i++)
            {
                words[i] = (record[2 * i] << 8) | record[(2 * i) + 1];
            }

            Require.That(words.Length >= Record.HeaderLength && words.Length >= Record.LengthOf(words), "The record is too short.");
            Record parsed = new(words);
            RequireValid(parsed.StateFor(kind));
            return parsed;
        }

        /// <summary>Throws the error for bytes in this state. A reader calls it too, for data that makes no sense.</summary>
        internal static void RequireValid(RecordState state)
        {
            Require.That(state != RecordState.Damaged, "The record is damaged.");
            Require.That(state != RecordState.Newer, "The record is from a newer version.");
            Require.That(state != RecordState.OtherUse, "The record is for another use of the sensor.");
            Require.That(state == RecordState.Valid, "The bytes are no record.");
        }
    }
}
