using Mlx90393.Nano.Simulator;

namespace Mlx90393.Simulation.Trials;

/// <summary>Short ways to set up a trial.</summary>
public static class Script
{
    /// <summary>Adds lines that are typed one after another, from a time in milliseconds.</summary>
    public static SimulationOptions Typing(this SimulationOptions options, double time, params string[] lines) =>
        options with { Input = [.. options.Input, .. lines.Select(line => new TypedLine(time, line))] };

    public static SimulationOptions On(this SimulationOptions options, Processor processor) =>
        options with { Board = processor.BoardKind, CpuNanoseconds = processor.CpuNanoseconds, HeapKilobytes = processor.HeapKilobytes };

    /// <summary>A board on which code takes no time, which shows the chip's limit.</summary>
    public static SimulationOptions Ideal(this SimulationOptions options) => options with { CpuNanoseconds = 0 };

    /// <summary>A perfect magnet that makes the move, and time enough for its rows.</summary>
    public static SimulationOptions Following(this SimulationOptions options, Move move) =>
        options with { Field = move.Motion, Seconds = (move.JudgedTo / 1000.0) + 0.2 };

    /// <summary>The fastest that the chip can go with the factory's HALLCONF, with a UART that every row fits.</summary>
    public static SimulationOptions FlatOut(this SimulationOptions options, string mode) =>
        options.Typing(200, "filter 2", "rate max", "mode " + mode) with { BaudRate = 921_600 };

    /// <summary>Offsets in microtesla, by default 2 % of 20 mT; 3 % gain mismatch and 1° non-orthogonality.</summary>
    public static void Spoil(this SimulatedChip chip, double offset = 400)
    {
        chip.Traits.OffsetX = offset;
        chip.Traits.OffsetY = -offset;
        chip.Traits.GainMismatchPercent = 3;
        chip.Traits.NonOrthogonalityDegrees = 1;
    }
}
