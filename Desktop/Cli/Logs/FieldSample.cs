namespace Mlx90393.Cli.Logs;

/// <summary>One row of <c>sense field</c>. The axes are in microtesla.</summary>
internal readonly record struct FieldSample(long TimeMs, float X, float Y, float Z, float Celsius, byte? Gain, SampleStatus Status) : ISample
{
    public const string AxisNames = "XYZ";

    public StreamFormat Format => StreamFormat.Field;

    public double Seconds => TimeMs / 1000.0;

    public double Strength => double.Hypot(double.Hypot(X, Y), Z);

    /// <param name="axis">0 to 2.</param>
    public float this[int axis] => axis switch { 0 => X, 1 => Y, _ => Z };

    public static ISample Read(RowCells row) => new FieldSample(
        row.TimeMs(), row.Reading(1, 1e6), row.Reading(2, 1e6), row.Reading(3, 1e6), row.Optional(4, 2000), row.Gain(), row.Status);

    public ISample At(long timeMs) => this with { TimeMs = timeMs };
}
