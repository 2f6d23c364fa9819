namespace Mlx90393.Nano.Rotary
{
    /// <summary>What the <see cref="Tracker"/> needs before the reading is complete.</summary>
    internal enum Need
    {
        Nothing,

        /// <summary>The next sample, to tell whether this one caught a jump of the field.</summary>
        NextSample,

        /// <summary>A measurement of the speed, to go on after a break.</summary>
        Speed,
    }
}
