namespace Mlx90393.Simulation.Trials;

/// <summary>What the tests and the soak allow a board on which code takes time.</summary>
public static class Limits
{
    /// <summary>The longest time between rows after a change of the settings, in milliseconds.</summary>
    public const long GapWhileSettling = 65;

    /// <summary>The share of rows in which a rough move may make the strength leap, and so give no angle.</summary>
    public const double WithheldShare = 0.001;

    /// <summary>By how much the field is off at a steady 600 rpm.</summary>
    public const double FieldShareAt600Rpm = 0.001;
}
