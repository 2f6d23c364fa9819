namespace Mlx90393.Nano
{
    /// <summary>COMM_MODE: which bus the chip listens to.</summary>
    public enum BusSelection
    {
        /// <summary>The first one used after a reset.</summary>
        Either = 0,

        /// <summary>SPI alone.</summary>
        SpiOnly = 2,

        /// <summary>I2C alone.</summary>
        I2cOnly = 3,
    }
}
