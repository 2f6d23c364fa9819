namespace Mlx90393.Simulation;

/// <summary>A shaft that rests until <see cref="Start"/>, moves for a while, and rests again.</summary>
/// <param name="Name">What a table or a failed test calls it.</param>
/// <param name="Seconds">How long it moves.</param>
/// <param name="Travel">The degrees moved, by the seconds since it began.</param>
public sealed record Move(string Name, double Seconds, Func<double, double> Travel)
{
    /// <summary>In seconds. By then the firmware is up on any board, and has taken its commands.</summary>
    public const double Start = 1;

    /// <summary>The angle at which it first rests.</summary>
    public double From { get; init; } = 40;

    /// <summary>A field along X while the move lasts, in microtesla, by the seconds since it began.</summary>
    public Func<double, double> StrayField { get; init; } = _ => 0;

    /// <summary>The time at which it rests again, in seconds.</summary>
    public double End => Start + Seconds;

    /// <summary>The start of the rows that tell how the move was followed, in milliseconds.</summary>
    public const long JudgedFrom = (long)(1000 * Start) - 200;

    /// <summary>Their end. By then a smoothed speed has died away.</summary>
    public long JudgedTo => (long)(1000 * End) + 600;

    public Motion Motion => new(t => From + Travel(Math.Clamp(t - Start, 0, Seconds)))
    {
        StrayField = t => t > Start && t < End ? StrayField(t - Start) : 0,
    };

    public override string ToString() => Name;
}
