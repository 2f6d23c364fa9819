namespace Mlx90393.Nano.Rotary
{
    /// <summary>What an encoder needs beside the calibration, to read known points as the degrees that were given.</summary>
    internal sealed class Alignment
    {
        internal readonly Direction Direction;

        /// <summary>The corrected angle that reads as 0.</summary>
        internal readonly double Zero;

        /// <summary>The middle of the points, in their degrees. The turns are set so that the position is within half a turn of it.</summary>
        internal readonly double Middle;

        internal Alignment(Direction direction, double zero, double middle)
        {
            Direction = direction;
            Zero = zero;
            Middle = middle;
        }
    }
}
