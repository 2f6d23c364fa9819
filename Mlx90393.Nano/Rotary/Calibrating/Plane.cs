namespace Mlx90393.Nano.Rotary
{
    /// <summary>Two of the chip's axes, and the one that is left. They are numbered as they are converted: X is 0, Y is 1, Z is 2.</summary>
    internal sealed class Plane
    {
        internal readonly int First;
        internal readonly int Second;
        internal readonly int Third;

        private const double CloseCall = 0.6;

        internal Plane(int third)
        {
            First = third == 0 ? 1 : 0;
            Second = third == 2 ? 1 : 2;
            Third = third;
        }

        internal Channels Axes => (Channels)((int)Channels.XYZ - ((int)Channels.X << Third));

        /// <summary>The plane in which a figure is largest, given its areas as seen along X, Y and Z. XY wins a close call.</summary>
        /// <remarks>Far off the axis, Z swings more than X or Y. Yet XY is then the plane that the mounting's corrections hold for.</remarks>
        internal static Plane OfLargest(double[] areas)
        {
            int other = areas[1] >= areas[0] ? 1 : 0;
            return new Plane(areas[2] >= CloseCall * areas[other] ? 2 : other);
        }
    }
}
