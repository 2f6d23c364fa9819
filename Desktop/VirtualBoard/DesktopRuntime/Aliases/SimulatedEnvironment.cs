#nullable enable

namespace VirtualBoard.DesktopRuntime;

/// <summary>What <c>Environment</c> means in device code.</summary>
public static class SimulatedEnvironment
{
    public static long TickCount64 => SimulatedBoard.OfThisThread is { } board ? board.ReadClock(board.Tick) / 1000 : Environment.TickCount64;
}
