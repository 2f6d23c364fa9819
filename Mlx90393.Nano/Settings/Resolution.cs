namespace Mlx90393.Nano
{
    /// <summary>RES: which 16 of the chip's 19 bits are read. Each step doubles the size of a count.</summary>
    public enum Resolution
    {
        /// <summary>The finest. Beyond ±32,768 counts the value wraps, and nothing shows it.</summary>
        Res0,

        /// <summary>Beyond ±32,768 counts the value wraps, and nothing shows it.</summary>
        Res1,

        /// <summary>The chip's whole range in ±22,000 counts. It cannot wrap.</summary>
        Res2,

        /// <summary>The same range as <see cref="Res2"/>, in ±11,000 counts.</summary>
        Res3,
    }
}
