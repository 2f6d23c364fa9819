namespace Mlx90393.Simulation;

/// <summary>Converts to the unit of simulated time. Infinity becomes <see cref="long.MaxValue"/>.</summary>
public static class Microseconds
{
    public static long FromMilliseconds(double milliseconds) => (long)Math.Round(milliseconds * 1000);

    public static long FromSeconds(double seconds) => FromMilliseconds(seconds * 1000);
}
