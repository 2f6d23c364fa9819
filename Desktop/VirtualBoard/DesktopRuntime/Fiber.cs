#nullable enable

namespace VirtualBoard.DesktopRuntime;

/// <summary>One of the program's threads. It has a thread of the host, which runs only while it holds the turn.</summary>
internal sealed class Fiber(SimulatedThread thread)
{
    public const long Never = long.MaxValue;

    private readonly object _gate = new();
    private volatile bool _hasTurn;

    public SimulatedThread Thread { get; } = thread;

    /// <summary>What it waits for, or null if that is only time.</summary>
    public object? WaitsFor { get; set; }

    /// <summary>When its sleep or timeout ends, on the clock that counts whole ticks.</summary>
    public long Deadline { get; set; } = Never;

    /// <summary>When the peripheral that it is parked on finishes.</summary>
    public long ParkedUntil { get; set; } = Never;

    public bool WasSignalled { get; set; }

    public void GiveTurn()
    {
        lock (_gate)
        {
            _hasTurn = true;
            Monitor.Pulse(_gate);
        }
    }

    public void AwaitTurn()
    {
        // The turn often comes back within microseconds, far sooner than the host wakes a blocked thread.
        for (int tries = 0; tries < 200 && !_hasTurn; tries++)
        {
            System.Threading.Thread.Yield();
        }

        lock (_gate)
        {
            while (!_hasTurn)
            {
                Monitor.Wait(_gate);
            }

            _hasTurn = false;
        }
    }
}
