namespace Mlx90393.Nano.Rotary
{
    /// <summary>What the <see cref="Tracker"/> needs beyond the sample that it has.</summary>
    internal enum Need
    {
        Nothing,

        /// <summary>The next sample, to tell whether this one caught a jump of the field.</summary>
        NextSample,

        /// <summary>A longer step, soon, to tell the speed from an alias. The reading is complete.</summary>
        LongStep,

        /// <summary>A measurement of the speed, to go on after a break.</summary>
        Speed,
    }
}
