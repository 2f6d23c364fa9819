namespace Mlx90393.Benchmarks.Trials;

/// <summary>Compares a row with the simulated field at the row's own instant.</summary>
public static class Truth
{
    /// <summary>In degrees, or 0 for a row without an angle.</summary>
    public static double AngleError(this IField field, Row row)
    {
        field.Sample(row.Time * 1000, out double x, out double y, out _);
        return row.Angle is { } angle ? Math.Abs(Math.IEEERemainder(angle - double.RadiansToDegrees(Math.Atan2(y, x)), 360)) : 0;
    }

    /// <summary>In millitesla, or 0 for a row without a field.</summary>
    public static double FieldError(this IField field, Row row)
    {
        field.Sample(row.Time * 1000, out double x, out double y, out _);
        return row.Field is { } norm ? Math.Abs(norm - (double.Hypot(x, y) / 1000)) : 0;
    }
}
