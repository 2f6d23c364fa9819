using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;

namespace Mlx90393.Cli.Simulate;

/// <summary>The rows of a <c>--field</c> file, in order of time.</summary>
internal sealed class FieldRecording(string path)
{
    public const double LeastCelsius = -55, MostCelsius = 150;

    private const int MostRows = 10_000_000;

    private readonly List<long> _times = [];
    private readonly List<double> _x = [], _y = [], _z = [];
    private readonly List<(double Seconds, double Celsius)> _temperatures = [];

    /// <summary>In microseconds.</summary>
    public IReadOnlyList<long> Times => _times;

    /// <summary>Whether a run lasts to the last row unless it is told otherwise.</summary>
    public bool PlaysToItsEnd { get; init; }

    /// <param name="celsius">Null in a row without a temperature.</param>
    public void Add(long time, Vector field, double? celsius)
    {
        if (_times.Count == MostRows)
        {
            throw new UserException($"{path} has more than {MostRows:N0} rows. Values between rows are interpolated, so fewer may do.");
        }

        _times.Add(time);
        _x.Add(field.X);
        _y.Add(field.Y);
        _z.Add(field.Z);
        if (celsius is { } value)
        {
            _temperatures.Add((time / 1e6, value));
        }
    }

    public RecordedField ToField() => new([.. _times], [.. _x], [.. _y], [.. _z]);

    public Func<double, double>? ToTemperature() => _temperatures.Count > 0 ? Ramp.Through(_temperatures) : null;
}
