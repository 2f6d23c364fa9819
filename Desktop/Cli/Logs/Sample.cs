namespace Mlx90393.Cli.Logs;

/// <summary>One row of the stream. An empty cell is NaN, not null, which keeps a sample at 32 bytes: a log holds millions.</summary>
internal readonly record struct Sample(long TimeMs, float AngleDeg, int Turns, float Rpm, float FieldMt, byte? Gain, SampleStatus Status)
{
    /// <summary>The window in which the firmware, at its default limits, calls the field ok.</summary>
    public const double LowestGoodMt = 10, HighestGoodMt = 50;

    public bool HasAngle => Status.HasAngle();

    public double Seconds => TimeMs / 1000.0;

    public double PositionDeg => (360.0 * Turns) + AngleDeg;
}
