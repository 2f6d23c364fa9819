namespace Mlx90393.Simulation;

public enum FaultKind
{
    /// <summary>The sensor loses power and the bus.</summary>
    Unplug,

    /// <summary>The chip alone restarts. With a duration, it is held in reset that long.</summary>
    Reset,

    IntLow,

    IntHigh,
}

/// <summary>Something that goes wrong. With no duration, a reset is instant and the other kinds last to the end of the run.</summary>
public sealed record Fault(double Milliseconds, FaultKind Kind, double? DurationMilliseconds = null);
