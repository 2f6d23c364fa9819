using VirtualBoard;

namespace Mlx90393.Simulation;

/// <summary>A board's pace, in nanoseconds for each of the interpreter's instructions, and its heap. docs/virtual-board.md says how they were inferred.</summary>
public sealed record Processor(string Name, BoardKind BoardKind, double CpuNanoseconds, int HeapKilobytes)
{
    public static Processor Esp32 { get; } = new("ESP32", BoardKind.Esp32, 42, 110);

    public static Processor Esp32Psram { get; } = new("ESP32 with PSRAM", BoardKind.Esp32, 75, 4 * 1024);

    public static Processor Stm32 { get; } = new("STM32F769I", BoardKind.Stm32, 25, 13 * 1024);

    /// <summary>The figures that a board has unless the options give others.</summary>
    public static Processor Of(BoardKind kind) => kind == BoardKind.Stm32 ? Stm32 : Esp32;
}
