namespace Mlx90393.Cli.Logs;

/// <summary>One row of <c>sense joystick</c>. <paramref name="Pressed"/> is 0 or 1.</summary>
internal readonly record struct JoystickSample(long TimeMs, float X, float Y, float Pressed, float FieldMt, byte? Gain, SampleStatus Status) : ISample
{
    public StreamFormat Format => StreamFormat.Joystick;

    public double Seconds => TimeMs / 1000.0;

    public static ISample Read(RowCells row) => new JoystickSample(
        row.TimeMs(),
        row.Reading(1, 1),
        row.Reading(2, 1),
        row.Status.HasReading() ? row.Whole(3, 0, 1) : float.NaN,
        row.FieldMt(),
        row.Gain(),
        row.Status);

    public ISample At(long timeMs) => this with { TimeMs = timeMs };
}
