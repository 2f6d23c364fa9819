using Mlx90393.Baseline;

namespace Mlx90393.Simulation.Trials;

/// <summary>Runs <see cref="PlainFirmware"/> in RotaryDemo's place. It takes no commands.</summary>
public static class PlainWay
{
    /// <summary>At RotaryDemo's default settings, unless told otherwise. A rate of infinity is as fast as it can.</summary>
    public static Trial Run(SimulationOptions options, int filter = 5, double rate = 100, Action<Workbench>? prepare = null) =>
        new(options with { Input = [] }, prepare, () =>
            new PlainFirmware(Connections.OpenBus(options.Bus), Connections.OpenIntPin(), Connections.CreatePort(options.BaudRate)).Run(filter, (int)(1e6 / rate)));

    /// <summary>
    /// The worst error of plain atan2 at the default filter, in degrees, whenever the samples fall, with the delay that fits best.
    /// It is arithmetic, so it lacks the noise and the uneven timing that a run adds.
    /// </summary>
    public static double Error(Move move)
    {
        // From X to Y in microseconds (datasheet table 8).
        const int Skew = 67 + (64 * (2 + 32));
        const int Step = 101;
        Motion shaft = move.Motion;
        long[] times = [.. Enumerable.Range(0, (int)(((move.Seconds * 1e6) + (4 * Skew)) / Step)).Select(i => Microseconds.FromSeconds(Move.Start) - (2 * Skew) + (i * Step))];
        double[] truth = Array.ConvertAll(times, shaft.PositionAt);
        double[] angles = Array.ConvertAll(times, time =>
        {
            shaft.Sample(time, out double x, out _, out _);
            shaft.Sample(time + Skew, out _, out double y, out _);
            return double.RadiansToDegrees(Math.Atan2(y, x));
        });
        return Enumerable.Range(0, (Skew / Step) + 1).Min(lead => truth.Skip(lead).Zip(angles, (position, angle) => Math.Abs(Math.IEEERemainder(angle - position, 360))).Max());
    }

    /// <summary>The most rows a second that it reaches at filter 2 and 921600 baud, by watching INT or the clock.</summary>
    public static double BestRate(SimulationOptions options) => ((bool[])[true, false]).Max(useIntPin =>
        Run(options with { UseIntPin = useIntPin, BaudRate = 921_600, Seconds = 3.2 }, filter: 2, rate: double.PositiveInfinity).AnglesASecond(1000, 3000));
}
