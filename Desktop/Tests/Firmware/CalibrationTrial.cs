using Mlx90393.Simulation;

namespace Mlx90393.Tests.Firmware;

/// <summary>One calibration through the console. The shaft then slows down, and makes a turn at 20 rpm that shows what is left.</summary>
internal sealed class CalibrationTrial
{
    /// <summary>When the command is typed, in milliseconds.</summary>
    public const long Start = 1000;

    private const long Slowing = 500;
    private const long CheckingTurn = 3000;

    private readonly Motion _shaft;
    private readonly long _checkedFrom;

    /// <param name="options">The board, and whatever else is typed.</param>
    /// <param name="build">The mounting and the chip.</param>
    /// <param name="command">What starts the run.</param>
    /// <param name="degrees">The shaft's position, by the seconds since the start.</param>
    /// <param name="seconds">The time that the run has.</param>
    public CalibrationTrial(SimulationOptions options, Build build, string command, Func<double, double> degrees, double seconds)
    {
        double speed = (degrees(seconds) - degrees(seconds - 0.1)) / 0.1;
        _shaft = new Motion(t =>
        {
            double since = t - (Start / 1000.0);
            double slowed = Math.Clamp(since - seconds, 0, Slowing / 1000.0);
            return degrees(Math.Min(since, seconds)) + ((speed + 120) * (slowed - (slowed * slowed * 500 / Slowing))) - (120 * Math.Max(since - seconds, 0));
        });
        long end = Start + (long)(1000 * seconds);
        _checkedFrom = end + Slowing + 200;
        options = options with { Input = [.. options.Input.Append(new TypedLine(Start, command)).OrderBy(line => line.Milliseconds)] };
        Trial = new Trial(options with { Field = new MountedMagnet(build.Mounting, _shaft), Seconds = (_checkedFrom + CheckingTurn + 100) / 1000.0 }, bench =>
        {
            build.Flaws.ApplyTo(bench.Chip);
            new StreamWatcher(bench).MessageSent += message =>
            {
                if (bench.Board.Now <= 1000 * end && (message.StartsWith("ok calibrated", StringComparison.Ordinal) || message.StartsWith("error calibrate", StringComparison.Ordinal)))
                {
                    (Reply, End) = (message, bench.Board.Now / 1000);
                }
            };
        });
    }

    public Trial Trial { get; }

    /// <summary>The closing reply, or an empty string if none came in time.</summary>
    public string Reply { get; private set; } = "";

    /// <summary>When that came, in milliseconds.</summary>
    public long End { get; private set; }

    public double Estimate => double.Parse(Reply.Split("estimated error ")[1].Split(' ')[0]);

    /// <summary>The worst row of the last turn, in degrees.</summary>
    public double Error => _shaft.PeakError(Trial.Between(_checkedFrom));

    public double RateAfterwards => Trial.AnglesASecond(_checkedFrom, _checkedFrom + CheckingTurn);

    /// <summary>The range of the rows' positions less the shaft's, in degrees, from just before the run. A lost turn adds 360.</summary>
    public double Slip(long from = Start - 100) => ((int[])[1, -1]).Min(sign =>
    {
        double[] offsets = [.. Trial.Between(from).Where(row => row.Angle is not null).Select(row => row.Position!.Value - (sign * _shaft.PositionAt(1000 * row.Time)))];
        return offsets.Max() - offsets.Min();
    });
}
