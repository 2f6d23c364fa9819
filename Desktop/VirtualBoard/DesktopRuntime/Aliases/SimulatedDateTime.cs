#nullable enable

namespace VirtualBoard.DesktopRuntime;

/// <summary>What <c>DateTime</c> means in device code. The board's clock starts in 1970, and on STM32 it counts whole milliseconds.</summary>
public static class SimulatedDateTime
{
    public static DateTime UtcNow => SimulatedBoard.OfThisThread is { } board
        ? DateTime.UnixEpoch.AddTicks(TimeSpan.TicksPerMicrosecond * board.ReadClock(board.Kind == BoardKind.Stm32 ? 1000 : 1)) + board.DateShift
        : DateTime.UtcNow;
}
