#nullable enable

using System.Runtime.CompilerServices;

namespace VirtualBoard.DesktopRuntime;

/// <summary>Counts the interpreter's instructions for the device code that runs, and turns them into simulated time.</summary>
public sealed class Meter
{
    // Between two calls to the board, the clock catches up after so many instructions. A time slice can end only then.
    private const int Batch = 1000;

    private readonly SimulatedBoard _board;
    private long _instructions;
    private long _nextLook;
    private long _microsecondsSpent;

    internal Meter(SimulatedBoard board, double nanoseconds, int heapKilobytes)
    {
        if (!double.IsFinite(nanoseconds) || nanoseconds < 0)
        {
            throw new ArgumentOutOfRangeException(nameof(nanoseconds), nanoseconds, "An instruction takes 0 nanoseconds or more.");
        }

        _board = board;
        Nanoseconds = nanoseconds;
        Heap = new Heap(this, heapKilobytes);
    }

    /// <summary>The time for one instruction.</summary>
    public double Nanoseconds { get; }

    /// <summary>The count since power-on, over all threads. It runs at a pace of 0 too.</summary>
    public long Instructions => _instructions;

    public Heap Heap { get; }

    internal MethodProfile? Profile { get; private set; }

    /// <summary>Adds up the charges for each method from now on. The simulation then takes longer, and its result is the same.</summary>
    public MethodProfile StartProfile() => Profile = new MethodProfile();

    /// <summary>Charges for the program's code, which can be pre-empted here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Charge(string method, int instructions, int calls)
    {
        Profile?.Add(method, calls, instructions, 0);
        if ((_instructions += instructions) >= _nextLook)
        {
            Look();
        }
    }

    /// <summary>Charges for the runtime's own work, during which no thread runs.</summary>
    internal void Stall(string work, long instructions)
    {
        Profile?.Add(work, 1, instructions, 0);
        _instructions += instructions;
        Settle();
    }

    /// <summary>Moves the clock on by what has been counted.</summary>
    internal void Settle()
    {
        long owed = (long)(_instructions * Nanoseconds / 1000) - _microsecondsSpent;
        if (owed > 0)
        {
            _microsecondsSpent += owed;
            _board.Timeline.Spend(owed);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Look()
    {
        _nextLook = Nanoseconds == 0 ? long.MaxValue : _instructions + Batch;
        Settle();
        _board.Scheduler.ThrowIfStopped();
        _board.Scheduler.YieldIfSliceIsOver();
    }
}
