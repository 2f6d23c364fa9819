namespace Mlx90393.Nano.Protocol
{
    /// <summary>The bus has no checksum, and a temperature is the one word that cannot take every value. So it serves as one.</summary>
    internal static class TemperatureWord
    {
        /// <summary>The register TREF, which holds the part's word for 35 °C: typically 0xB668.</summary>
        internal const int ReferenceAddress = 0x24;

        /// <summary>Whether a reply's first word is -63 to 151 °C on a typical part. The chip is rated for -40 to 85 °C.</summary>
        internal static bool IsPlausible(byte[] reply) => reply[1] is >= 0xA5 and <= 0xCA;
    }
}
