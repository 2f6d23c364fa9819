using Mlx90393.Nano.Simulator;

namespace Mlx90393.Simulation;

/// <summary>The field of a real magnet on a moving shaft. Of the motion it takes only the position.</summary>
public sealed class MountedMagnet : IField
{
    // Straight lines between this many points miss the field by a hundred-thousandth.
    private const int Steps = 720;

    private readonly Vector[] _turn;

    /// <exception cref="ArgumentException">The mounting has a <see cref="Mounting.Problem"/>.</exception>
    public MountedMagnet(Mounting mounting, Motion motion)
    {
        if (mounting.Problem is { } problem)
        {
            throw new ArgumentException(problem, nameof(mounting));
        }

        Motion = motion;
        _turn = [.. Enumerable.Range(0, Steps).Select(step => mounting.FieldAt(360.0 * step / Steps))];
    }

    public Motion Motion { get; }

    public void Sample(long time, out double x, out double y, out double z)
    {
        double turns = Motion.PositionAt(time) / 360;
        double place = Steps * (turns - Math.Floor(turns));
        int step = (int)place;
        Vector before = _turn[step % Steps];
        (x, y, z) = before + ((place - step) * (_turn[(step + 1) % Steps] - before));
    }
}
