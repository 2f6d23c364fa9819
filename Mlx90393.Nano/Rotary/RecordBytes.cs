namespace Mlx90393.Nano.Rotary
{
    /// <summary>A record's words as bytes, high byte first, for a program to keep.</summary>
    internal static class RecordBytes
    {
        internal static byte[] From(int[] words)
        {
            byte[] bytes = new byte[2 * words.Length];
            for (int i = 0; i < words.Length; i++)
            {
                bytes[2 * i] = (byte)(words[i] >> 8);
                bytes[(2 * i) + 1] = (byte)words[i];
            }

            return bytes;
        }

        /// <summary>Returns a valid record, or throws.</summary>
        internal static RotaryRecord Parse(byte[] record)
        {
            Require.NotNull(record, nameof(record));
            int[] words = new int[record.Length / 2];
            for (int i = 0; i < words.Length; i++)
            {
                words[i] = (record[2 * i] << 8) | record[(2 * i) + 1];
            }

            Require.That(words.Length >= RotaryRecord.HeaderLength && words.Length >= RotaryRecord.LengthOf(words), "The record is too short.");
            RotaryRecord parsed = new(words);
            Require.That(parsed.State != RecordState.Damaged, "The record is damaged.");
            Require.That(parsed.State != RecordState.Newer, "The record is from a newer version.");
            Require.That(parsed.State == RecordState.Valid, "The bytes are no record.");
            return parsed;
        }
    }
}
