namespace Mlx90393.Nano
{
    /// <summary>What went wrong between the driver and the chip.</summary>
    public enum Mlx90393Error
    {
        /// <summary>Nothing answered, or the answer cannot have come from the chip.</summary>
        NoAnswer,

        /// <summary>The chip refused a command.</summary>
        Rejected,

        /// <summary>The chip answers, but did not finish in time.</summary>
        Timeout,

        /// <summary>A register or the NVRAM did not keep what was written.</summary>
        VerificationFailed,

        /// <summary>The NVRAM has an error that the chip cannot correct. Only a reset is accepted.</summary>
        MemoryError,

        /// <summary>The chip lost its settings, as after a dip in its supply. The next call applies them again.</summary>
        ChipReset,
    }
}
