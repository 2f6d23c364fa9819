using Mlx90393.Simulation;

namespace Mlx90393.Tests.Firmware;

/// <summary>The three boards at their own pace, by name, as data for a theory.</summary>
public sealed class Boards() : TheoryData<string>(Trial.Processors.Select(processor => processor.Name))
{
    public static SimulationOptions Named(string name) => new SimulationOptions().On(Trial.Processors.Single(processor => processor.Name == name));

    /// <summary>The rows a second that the board must keep at the default settings in rough motion. A window of seconds can miss one row.</summary>
    public static double LeastRate(string name) => name == Processor.Esp32Psram.Name ? Limits.RoughRateWithPsram : 99.5;

    /// <summary>The longest time between two samples in rough motion, in milliseconds, as docs/accuracy.md states it.</summary>
    public static long LongestInterval(string name) => name == Processor.Esp32Psram.Name ? 25 : 18;
}
