namespace Mlx90393.Nano.Rotary
{
    /// <summary>How sure the <see cref="Unwrapper"/> is of a step from one angle to the next.</summary>
    internal enum Step
    {
        /// <summary>It is near to where the speed led.</summary>
        Sure,

        /// <summary>It is the likeliest, but the speed may be off by a turn for each sample.</summary>
        Doubtful,

        /// <summary>The shaft may as well have gone the other way round.</summary>
        Guessed,
    }
}
