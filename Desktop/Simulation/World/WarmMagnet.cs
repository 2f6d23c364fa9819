using Mlx90393.Nano.Simulator;

namespace Mlx90393.Simulation;

/// <summary>A neodymium magnet at another temperature. The stray field of a <see cref="MountedMagnet"/> is not the magnet's, and stays.</summary>
/// <param name="magnet">Its field at 25 °C.</param>
/// <param name="celsius">Its temperature, by the time in seconds.</param>
public sealed class WarmMagnet(IField magnet, Func<double, double> celsius) : IField
{
    private const double LossPerKelvin = 0.0012;

    private readonly Vector _stray = (magnet as MountedMagnet)?.Mounting.StrayField ?? default;

    public void Sample(long time, out double x, out double y, out double z)
    {
        magnet.Sample(time, out x, out y, out z);
        double strength = 1 - (LossPerKelvin * (celsius(time / 1e6) - 25));
        (x, y, z) = _stray + (strength * (new Vector(x, y, z) - _stray));
    }
}
