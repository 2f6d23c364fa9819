namespace Mlx90393.Nano
{
    /// <summary>GAIN_SEL. The figures are for X and Y at <see cref="Resolution.Res0"/>; a count on Z is 1.61 times as large.</summary>
    public enum Gain
    {
        /// <summary>0.750 µT a count: the widest range.</summary>
        Level0,

        /// <summary>0.600 µT a count.</summary>
        Level1,

        /// <summary>0.450 µT a count.</summary>
        Level2,

        /// <summary>0.375 µT a count.</summary>
        Level3,

        /// <summary>0.300 µT a count.</summary>
        Level4,

        /// <summary>0.250 µT a count.</summary>
        Level5,

        /// <summary>0.200 µT a count.</summary>
        Level6,

        /// <summary>0.150 µT a count: the most sensitive.</summary>
        Level7,
    }
}
