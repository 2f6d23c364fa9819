using Mlx90393.Nano.Simulator;

namespace Mlx90393.Simulation;

/// <summary>The field of a real magnet on a moving shaft. Of the motion it takes only the position.</summary>
public sealed class MountedMagnet : IField
{
    // Straight lines between this many points miss the field by a hundred-thousandth.
    private const int Steps = 720;

    private const double PressSeconds = 0.05;

    private readonly Func<long, Vector> _fieldAt;

    /// <exception cref="ArgumentException">The mounting has a <see cref="Mounting.Problem"/>.</exception>
    public MountedMagnet(Mounting mounting, Motion motion)
        : this(mounting, motion, Tabulate(mounting, motion))
    {
    }

    private MountedMagnet(Mounting mounting, Motion motion, Func<long, Vector> fieldAt)
    {
        Mounting = mounting;
        Motion = motion;
        _fieldAt = fieldAt;
    }

    /// <summary>As it was built, before any shift or press.</summary>
    public Mounting Mounting { get; }

    public Motion Motion { get; }

    /// <summary>The same magnet, whose mounting slips into another at a time in seconds.</summary>
    public MountedMagnet ShiftedAt(double seconds, Mounting shifted) => Towards(shifted, Ramp.Through((seconds, 0), (seconds, 1)));

    /// <summary>The same magnet on a knob that is pressed so much closer to the chip, between two times in seconds.</summary>
    public MountedMagnet Pressed(double millimetres, double from, double to)
    {
        double down = from + PressSeconds;
        double released = Math.Max(to, down);
        return Towards(Mounting with { Gap = Mounting.Gap - millimetres }, Ramp.Through((from, 0), (down, 1), (released, 1), (released + PressSeconds, 0)));
    }

    public void Sample(long time, out double x, out double y, out double z) => (x, y, z) = _fieldAt(time);

    private static Func<long, Vector> Tabulate(Mounting mounting, Motion motion)
    {
        if (mounting.Problem is { } problem)
        {
            throw new ArgumentException(problem, nameof(mounting));
        }

        Vector[] turn = [.. Enumerable.Range(0, Steps).Select(step => mounting.FieldAt(360.0 * step / Steps))];
        return time =>
        {
            double turns = motion.PositionAt(time) / 360;
            double place = Steps * (turns - Math.Floor(turns));
            int step = (int)place;
            return Vector.Lerp(turn[step % Steps], turn[(step + 1) % Steps], place - step);
        };
    }

    private MountedMagnet Towards(Mounting other, Func<double, double> share)
    {
        Func<long, Vector> otherFieldAt = Tabulate(other, Motion);
        return new(Mounting, Motion, time => Vector.Lerp(_fieldAt(time), otherFieldAt(time), share(time / 1e6)));
    }
}
