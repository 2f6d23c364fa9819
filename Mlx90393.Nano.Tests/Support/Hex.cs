using System;

namespace Mlx90393.Nano.Tests.Support
{
    /// <summary>Bytes as upper-case hexadecimal, with no separators.</summary>
    public static class Hex
    {
        public static string Format(byte[] bytes)
        {
            string text = "";
            foreach (byte value in bytes)
            {
                text += value.ToString("X2");
            }

            return text;
        }

        public static byte[] Parse(string text)
        {
            byte[] bytes = new byte[text.Length / 2];
            for (int i = 0; i < bytes.Length; i++)
            {
                bytes[i] = Convert.ToByte(text.Substring(2 * i, 2), 16);
            }

            return bytes;
        }
    }
}
