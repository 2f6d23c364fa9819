using Mlx90393.Nano.Simulator;

namespace Mlx90393.Simulation;

/// <summary>
/// A shaft's position in degrees, whole turns included, as a function of the time in seconds.
/// As a field it is a perfect magnet on that shaft. For a real one, see <see cref="MountedMagnet"/>.
/// </summary>
public sealed class Motion(Func<double, double> degrees, Func<double, double> millitesla) : IField
{
    public Motion(Func<double, double> degrees, double millitesla = 20)
        : this(degrees, _ => millitesla)
    {
    }

    /// <summary>A field from elsewhere along X, in microtesla, by the time in seconds.</summary>
    public Func<double, double> StrayField { get; init; } = _ => 0;

    public static Motion Steady(double rpm, double degrees = 0) => new(t => degrees + (6 * rpm * t));

    /// <summary>Rests for a second, turns once in 4 s with its speed swinging between none and double, and then goes on in the same way.</summary>
    public static Motion ByHand(double millitesla = 20, int sign = 1) =>
        new(t => t < 1 ? 0 : sign * 90 * (t - 1 - (Math.Sin(5 * (t - 1)) / 5)), millitesla);

    /// <summary>The true position in degrees, whole turns included, at a time in microseconds.</summary>
    public double PositionAt(long time) => degrees(time / 1e6);

    public void Sample(long time, out double x, out double y, out double z)
    {
        double seconds = time / 1e6;
        (double sin, double cos) = double.SinCosPi(degrees(seconds) / 180);
        x = (1000 * millitesla(seconds) * cos) + StrayField(seconds);
        y = 1000 * millitesla(seconds) * sin;
        z = 0;
    }
}
