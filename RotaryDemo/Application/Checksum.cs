namespace RotaryDemo
{
    /// <summary>What may end a line in either direction: '*', and the XOR of all bytes before that as two hexadecimal digits.</summary>
    internal static class Checksum
    {
        internal const int Length = 3;

        /// <summary>Writes the checksum of the bytes from start up to end, at end.</summary>
        internal static void Append(byte[] bytes, int start, int end)
        {
            int sum = 0;
            for (int i = start; i < end; i++)
            {
                sum ^= bytes[i];
            }

            bytes[end] = (byte)'*';
            bytes[end + 1] = Digit(sum >> 4);
            bytes[end + 2] = Digit(sum & 15);
        }

        internal static bool IsPresent(byte[] line, int length) => length >= Length && line[length - Length] == '*';

        /// <summary>Whether the checksum that ends a line is right, in either letter case. It overwrites that checksum.</summary>
        internal static bool Verify(byte[] line, int length)
        {
            int high = ToUpper(line[length - 2]);
            int low = ToUpper(line[length - 1]);
            Append(line, 0, length - Length);
            return high == line[length - 2] && low == line[length - 1];
        }

        private static byte Digit(int value) => (byte)(value < 10 ? '0' + value : 'A' - 10 + value);

        private static int ToUpper(int symbol) => symbol >= 'a' ? symbol - ('a' - 'A') : symbol;
    }
}
