using System;

namespace Mlx90393.Nano
{
    /// <summary>The flags of the status byte that starts every reply.</summary>
    [Flags]
    public enum ChipStatus
    {
        /// <summary>The chip is idle.</summary>
        None = 0,

        /// <summary>RS: the chip is being reset.</summary>
        Reset = 0x04,

        /// <summary>SED: the chip corrected one bit of its NVRAM. The data is good.</summary>
        CorrectedBit = 0x08,

        /// <summary>The command was rejected, or there is no result to read.</summary>
        Error = 0x10,

        /// <summary>A single measurement is under way.</summary>
        SingleMeasurement = 0x20,

        /// <summary>The chip is in wake-on-change mode.</summary>
        WakeOnChange = 0x40,

        /// <summary>The chip is in burst mode.</summary>
        Burst = 0x80,
    }
}
