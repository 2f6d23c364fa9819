#nullable enable

namespace VirtualBoard.DesktopRuntime;

/// <summary>What <c>Console</c> means in device code: the board's debug port.</summary>
public static class SimulatedConsole
{
    public static void WriteLine(string value)
    {
        if (SimulatedBoard.OfThisThread is { } board)
        {
            board.WriteLine(value);
        }
        else
        {
            Console.WriteLine(value);
        }
    }
}
