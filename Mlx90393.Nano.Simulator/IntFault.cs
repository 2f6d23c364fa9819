namespace Mlx90393.Nano.Simulator
{
    /// <summary>A fault in the wire from the INT pin.</summary>
    public enum IntFault
    {
        /// <summary>The wire follows the chip.</summary>
        None,

        /// <summary>The wire stays low.</summary>
        StuckLow,

        /// <summary>The wire stays high.</summary>
        StuckHigh,
    }
}
