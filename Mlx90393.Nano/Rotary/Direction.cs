namespace Mlx90393.Nano.Rotary
{
    /// <summary>Which way the angle grows, seen from the top of the package.</summary>
    public enum Direction
    {
        /// <summary>From X towards Y.</summary>
        Counterclockwise,

        /// <summary>From Y towards X.</summary>
        Clockwise,
    }
}
