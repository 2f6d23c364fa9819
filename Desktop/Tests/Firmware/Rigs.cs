using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;

namespace Mlx90393.Tests.Firmware;

/// <summary>Both boards on both buses, as data for a theory.</summary>
public sealed class Rigs : TheoryData<BoardKind, BusKind>
{
    /// <summary>By then a board has sent its first angle, with time to spare, in milliseconds.</summary>
    public const long Ready = 550;

    public Rigs()
    {
        foreach (SimulationOptions rig in Trial.Rigs)
        {
            Add(rig.Board, rig.Bus);
        }
    }

    public static SimulationOptions On(BoardKind board, BusKind bus, IField? field = null, double seconds = 1.5) =>
        new() { Board = board, Bus = bus, Field = field ?? new Magnet(20, 60), Seconds = seconds };

    /// <summary>At the board's own pace, and where code takes no time.</summary>
    public static SimulationOptions[] BothPaces(SimulationOptions options) => [options, options.Ideal()];

    public static SimulationOptions Default(IField? field = null, double seconds = 1.5) => On(BoardKind.Esp32, BusKind.I2c, field, seconds);
}
