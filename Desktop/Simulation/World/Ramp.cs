using Mlx90393.Nano.Simulator;

namespace Mlx90393.Simulation;

/// <summary>A value that changes over time, such as a temperature.</summary>
public static class Ramp
{
    /// <summary>The value by the time in seconds: straight lines through the points, which are in order of time, and level outside them.</summary>
    /// <remarks>Two points at one time make a step.</remarks>
    public static Func<double, double> Through(params IReadOnlyList<(double Seconds, double Value)> points)
    {
        double[] values = [.. points.Select(point => point.Value)];
        var table = new RecordedField([.. points.Select(point => Microseconds.FromSeconds(point.Seconds))], values, values, values);
        return seconds =>
        {
            table.Sample(Microseconds.FromSeconds(seconds), out double value, out _, out _);
            return value;
        };
    }
}
