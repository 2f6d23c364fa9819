namespace Mlx90393.Nano
{
    /// <summary>DIG_FILT: how many conversions the chip averages for each magnetic axis.</summary>
    public enum DigitalFilter
    {
        /// <summary>No averaging.</summary>
        Filter0,

        /// <summary>Averages 2.</summary>
        Filter1,

        /// <summary>Averages 4.</summary>
        Filter2,

        /// <summary>Averages 8.</summary>
        Filter3,

        /// <summary>Averages 16.</summary>
        Filter4,

        /// <summary>Averages 32.</summary>
        Filter5,

        /// <summary>Averages 64.</summary>
        Filter6,

        /// <summary>Averages 128.</summary>
        Filter7,
    }
}
