namespace Mlx90393.Cli.Monitoring.Rehearsal;

/// <summary>What keys have added to one coordinate of a magnet. Each step glides, and those of a key that is held down blend into one motion.</summary>
internal sealed class Nudges
{
    private const double GlideSeconds = 0.3;

    private readonly List<(double Start, double Size)> _gliding = [];

    /// <summary>The sum once every step has ended.</summary>
    public double Total { get; private set; }

    public double At(double seconds) => Total - _gliding.Sum(step => step.Size * (1 + double.CosPi(Math.Clamp((seconds - step.Start) / GlideSeconds, 0, 1))) / 2);

    public void Add(double now, double size)
    {
        _gliding.RemoveAll(step => step.Start + GlideSeconds < now);
        _gliding.Add((now, size));
        Total += size;
    }

    /// <summary>Goes on to the next whole multiple of a step, so that a calibration gets round numbers.</summary>
    /// <param name="origin">The coordinate without any nudge.</param>
    /// <param name="step">Signed.</param>
    public void Step(double now, double origin, double step, double lowest = double.MinValue, double highest = double.MaxValue)
    {
        double next = step * (Math.Floor(Math.Round((origin + Total) / step, 6)) + 1);
        Add(now, Math.Clamp(next, lowest, highest) - origin - Total);
    }
}
