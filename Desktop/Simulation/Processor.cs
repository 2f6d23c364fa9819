using VirtualBoard;

namespace Mlx90393.Simulation;

/// <summary>A board's pace, in nanoseconds for each of the interpreter's instructions, and its heap. docs/development/virtual-board.md says how they were inferred.</summary>
public sealed record Processor(string Name, BoardKind BoardKind, double CpuNanoseconds, int HeapKilobytes)
{
    public static Processor Esp32 { get; } = new("ESP32", BoardKind.Esp32, 42, 110);

    /// <summary>The image that nanoff chooses for most ESP32s runs them at this clock instead of 240 MHz.</summary>
    public static Processor Esp32At160Megahertz { get; } = new("ESP32 at 160 MHz", BoardKind.Esp32, 63, 110);

    public static Processor Esp32Psram { get; } = new("ESP32 with PSRAM", BoardKind.Esp32, 75, 4 * 1024);

    public static Processor Stm32 { get; } = new("STM32F769I", BoardKind.Stm32, 25, 13 * 1024);

    /// <summary>No timing is published for the C3, so this is the ESP32's figure at 160 MHz instead of 240.</summary>
    public static Processor Esp32C3 { get; } = Esp32At160Megahertz with { Name = "ESP32-C3", BoardKind = BoardKind.Esp32C3 };

    /// <summary>The figures that a board has unless the options give others.</summary>
    public static Processor Of(BoardKind kind) => kind switch
    {
        BoardKind.Stm32 => Stm32,
        BoardKind.Esp32C3 => Esp32C3,
        BoardKind.Esp32S3 => Esp32 with { Name = "ESP32-S3", BoardKind = kind },
        _ => Esp32,
    };
}
