namespace Mlx90393.Benchmarks.Trials;

/// <summary>A magnet whose position in degrees and field in millitesla are functions of the time in seconds.</summary>
public sealed class Motion(Func<double, double> degrees, Func<double, double> millitesla) : IField
{
    public Motion(Func<double, double> degrees, double millitesla = 20)
        : this(degrees, _ => millitesla)
    {
    }

    /// <summary>Rests for a second, turns once in 4 s with its speed swinging between none and double, and then goes on in the same way.</summary>
    public static Motion ByHand(double millitesla = 20, int sign = 1) =>
        new(t => t < 1 ? 0 : sign * 90 * (t - 1 - (Math.Sin(5 * (t - 1)) / 5)), millitesla);

    public void Sample(long time, out double x, out double y, out double z)
    {
        double seconds = time / 1e6;
        (double sin, double cos) = double.SinCosPi(degrees(seconds) / 180);
        x = 1000 * millitesla(seconds) * cos;
        y = 1000 * millitesla(seconds) * sin;
        z = 0;
    }
}
