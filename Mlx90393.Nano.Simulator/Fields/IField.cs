namespace Mlx90393.Nano.Simulator
{
    /// <summary>The magnetic field at the chip, as a function of time.</summary>
    public interface IField
    {
        /// <summary>Gives the three components, in microtesla.</summary>
        /// <param name="time">The instant, in microseconds of simulated time.</param>
        /// <param name="x">The X component.</param>
        /// <param name="y">The Y component.</param>
        /// <param name="z">The Z component.</param>
        void Sample(long time, out double x, out double y, out double z);
    }
}
