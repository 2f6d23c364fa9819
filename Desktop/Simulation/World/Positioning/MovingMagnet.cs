using Mlx90393.Nano.Simulator;

namespace Mlx90393.Simulation;

/// <summary>The field of a slider's or a stick's magnet.</summary>
/// <param name="Mechanism">What carries the magnet.</param>
/// <param name="Motion">Where it is held, by the time in seconds.</param>
public sealed record MovingMagnet(Mechanism Mechanism, Func<double, Place> Motion) : IField
{
    public void Sample(long time, out double x, out double y, out double z) => (x, y, z) = Mechanism.FieldAt(Motion(time / 1e6));
}
