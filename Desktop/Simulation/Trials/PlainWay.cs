using Mlx90393.Baseline;

namespace Mlx90393.Simulation.Trials;

/// <summary>Runs <see cref="PlainFirmware"/> in RotaryDemo's place. It takes no commands.</summary>
public static class PlainWay
{
    /// <summary>At RotaryDemo's default settings, unless told otherwise. A rate of infinity is as fast as it can.</summary>
    public static Trial Run(SimulationOptions options, int filter = 5, double rate = 100, Action<Workbench>? prepare = null) =>
        new(options with { Input = [] }, prepare, () =>
            new PlainFirmware(Connections.OpenBus(options.Bus), Connections.OpenIntPin(), Connections.CreatePort(options.BaudRate)).Run(filter, (int)(1e6 / rate)));

    /// <summary>The most rows a second that it reaches at filter 2 and 921600 baud, by watching INT or the clock.</summary>
    public static double BestRate(SimulationOptions options) => ((bool[])[true, false]).Max(useIntPin =>
        Run(options with { UseIntPin = useIntPin, BaudRate = 921_600, Seconds = 3.2 }, filter: 2, rate: double.PositiveInfinity).AnglesASecond(1000, 3000));
}
