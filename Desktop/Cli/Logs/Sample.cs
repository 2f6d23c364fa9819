namespace Mlx90393.Cli.Logs;

/// <summary>One row of <c>sense rotary</c>.</summary>
internal readonly record struct Sample(long TimeMs, float AngleDeg, int Turns, float Rpm, float FieldMt, byte? Gain, SampleStatus Status) : ISample
{
    /// <summary>The window in which the firmware, at its default limits, calls the field ok.</summary>
    public const double LowestGoodMt = 10, HighestGoodMt = 50;

    public StreamFormat Format => StreamFormat.Rotary;

    public bool HasAngle => Status.HasReading();

    public double Seconds => TimeMs / 1000.0;

    public double PositionDeg => (360.0 * Turns) + AngleDeg;

    public static ISample Read(RowCells row) => new Sample(
        row.TimeMs(),
        row.Status.HasReading() ? row.Number(1, 0, 360) : float.NaN,
        (int)row.Whole(2, int.MinValue, int.MaxValue),
        row.Status.HasReading() ? row.Number(3, -1e6, 1e6) : float.NaN,
        row.FieldMt(),
        row.Gain(),
        row.Status);

    public ISample At(long timeMs) => this with { TimeMs = timeMs };
}
