namespace Mlx90393.Nano
{
    /// <summary>HALLCONF: how the Hall plates are spun. Only these two values have a published sensitivity.</summary>
    public enum HallConfiguration
    {
        /// <summary>Allows the three fastest filter settings. A count is 31 % larger.</summary>
        TwoPhase = 0x0,

        /// <summary>The factory default.</summary>
        FourPhase = 0xC,
    }
}
