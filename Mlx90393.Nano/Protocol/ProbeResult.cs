namespace Mlx90393.Nano.Protocol
{
    /// <summary>What is at an I2C address.</summary>
    internal enum ProbeResult
    {
        Nothing,
        OtherChip,
        Mlx90393,

        /// <summary>The transfer timed out, as it will at every other address.</summary>
        BusStuck,
    }
}
