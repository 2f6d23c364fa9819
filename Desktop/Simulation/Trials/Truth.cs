using Mlx90393.Nano.Simulator;

namespace Mlx90393.Simulation.Trials;

/// <summary>Compares a row with the simulated field at the row's own instant.</summary>
public static class Truth
{
    /// <summary>In degrees, or 0 for a row without an angle.</summary>
    public static double AngleError(this IField field, Row row) => field.AngleError(row, 0);

    /// <summary>The same against the field of so many microseconds earlier.</summary>
    public static double AngleError(this IField field, Row row, int delay)
    {
        field.Sample((row.Time * 1000) - delay, out double x, out double y, out _);
        return row.Angle is { } angle ? Math.Abs(Math.IEEERemainder(angle - double.RadiansToDegrees(Math.Atan2(y, x)), 360)) : 0;
    }

    /// <summary>In millitesla, or 0 for a row without a field.</summary>
    public static double FieldError(this IField field, Row row)
    {
        field.Sample(row.Time * 1000, out double x, out double y, out _);
        return row.Field is { } norm ? Math.Abs(norm - (double.Hypot(x, y) / 1000)) : 0;
    }

    /// <summary>The worst angle of the rows against the shaft, in degrees. It throws if none has an angle.</summary>
    /// <remarks>A mounted magnet has no zero or direction of its own, so the mean difference is taken off, in the direction that fits better.</remarks>
    public static double PeakError(this Motion shaft, IEnumerable<Row> rows) =>
        PeakError([.. rows.Where(row => row.Angle is not null).Select(row => (shaft.PositionAt(1000 * row.Time), row.Angle!.Value))]);

    /// <summary>The same for any pairs of a true and a measured angle.</summary>
    public static double PeakError(IReadOnlyList<(double True, double Measured)> angles)
    {
        return Math.Min(Peak(1), Peak(-1));

        double Peak(int direction)
        {
            double first = angles[0].Measured - (direction * angles[0].True);
            double[] errors = [.. angles.Select(pair => Math.IEEERemainder(pair.Measured - (direction * pair.True) - first, 360))];
            double mean = errors.Average();
            return errors.Max(error => Math.Abs(error - mean));
        }
    }
}
