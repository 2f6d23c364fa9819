using Mlx90393.Simulation;

namespace Mlx90393.Tests.Firmware;

/// <summary>The three boards at their own pace, by name, as data for a theory.</summary>
public sealed class Boards() : TheoryData<string>(Trial.Processors.Select(processor => processor.Name))
{
    public static SimulationOptions Named(string name) => new SimulationOptions().On(Trial.Processors.Single(processor => processor.Name == name));

    /// <summary>Rows a second at the default settings that are well within the board's reach. The benchmark holds it to more.</summary>
    public static double LeastRate(string name) => name == Processor.Esp32Psram.Name ? 65 : 82;

    /// <summary>The longest time between two samples in rough motion, in milliseconds, with the same slack.</summary>
    public static long LongestInterval(string name) => name == Processor.Esp32Psram.Name ? 30 : 20;
}
