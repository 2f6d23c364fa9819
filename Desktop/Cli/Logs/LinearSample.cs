namespace Mlx90393.Cli.Logs;

/// <summary>One row of <c>sense linear</c>.</summary>
internal readonly record struct LinearSample(long TimeMs, float PositionMm, float FieldMt, byte? Gain, SampleStatus Status) : ISample
{
    public StreamFormat Format => StreamFormat.Linear;

    public double Seconds => TimeMs / 1000.0;

    public static ISample Read(RowCells row) => new LinearSample(row.TimeMs(), row.Reading(1, 1e6), row.FieldMt(), row.Gain(), row.Status);

    public ISample At(long timeMs) => this with { TimeMs = timeMs };
}
