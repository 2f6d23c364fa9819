namespace Mlx90393.Nano.Simulator
{
    /// <summary>What the chip is doing. Each value is that mode's bit in the status byte.</summary>
    public enum ChipMode
    {
        /// <summary>Nothing; a result may be waiting.</summary>
        Idle = 0,

        /// <summary>One measurement, up to 132 µs after INT rises.</summary>
        SingleMeasurement = 0x20,

        /// <summary>Measuring repeatedly, and raising INT when a threshold is exceeded.</summary>
        WakeOnChange = 0x40,

        /// <summary>Measuring repeatedly.</summary>
        Burst = 0x80,
    }
}
