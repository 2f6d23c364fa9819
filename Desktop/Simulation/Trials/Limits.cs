namespace Mlx90393.Simulation.Trials;

/// <summary>The limits that docs/performance.md and docs/accuracy.md state for a board on which code takes time.</summary>
public static class Limits
{
    /// <summary>How far the instant of a result in a burst may be off, in milliseconds.</summary>
    public const double BurstInstant = 0.1;

    /// <summary>The same in a burst's first <see cref="BurstLocking"/> milliseconds.</summary>
    public const double BurstInstantWhileLocking = 0.6;

    public const long BurstLocking = 500;

    /// <summary>The longest time between rows in the 150 ms after a jump of the field, a start or a fault, in milliseconds.</summary>
    public const long GapWhileSettling = 25;

    /// <summary>The longest time between rows in a burst, in milliseconds.</summary>
    public const long BurstGap = 35;

    /// <summary>The same when the gain changes.</summary>
    public const long BurstGapAtGainChange = 55;

    /// <summary>The same when INT fails.</summary>
    public const long BurstGapAtIntFault = 70;

    /// <summary>The rows a second that are left with PSRAM while the shaft is rough. It misses the target of 80.</summary>
    public const double RoughRateWithPsram = 67;

    /// <summary>The share of rows in which a rough move may be taken for a jump of the field, and so give no angle.</summary>
    public const double WithheldShare = 0.0001;

    /// <summary>By how much the field is off at a steady 600 rpm.</summary>
    public const double FieldShareAt600Rpm = 0.001;
}
