#nullable enable

using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace VirtualBoard.DesktopRuntime;

/// <summary>The calls that Desktop/Weaver adds to device code. Away from a virtual board they charge nothing.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Hooks
{
    [ThreadStatic]
    private static Meter? _meter;

    [ThreadStatic]
    private static int _suspensions;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Enter(string method, int instructions) => _meter?.Charge(method, instructions, calls: 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run(string method, int instructions) => _meter?.Charge(method, instructions, calls: 0);

    public static void Allocate(string method, int objects, int bytes) => _meter?.Heap.Allocate(method, objects, bytes);

    public static void Created(object? created, string method) => _meter?.Heap.Add(method, created);

    /// <summary>Makes what this thread runs free, up to the matching <see cref="Resume"/>.</summary>
    public static void Suspend()
    {
        _suspensions++;
        _meter = null;
    }

    public static void Resume() => _meter = --_suspensions == 0 ? SimulatedBoard.OfThisThread?.Meter : null;

    public static void EnterLock(object gate, ref bool taken)
    {
        while (SimulatedBoard.OfThisThread is { } board && !taken)
        {
            Monitor.TryEnter(gate, ref taken);
            if (!taken)
            {
                board.Scheduler.Wait(gate, Timeout.Infinite);
            }
        }

        if (!taken)
        {
            Monitor.Enter(gate, ref taken);
        }
    }

    public static void ExitLock(object gate)
    {
        Monitor.Exit(gate);
        SimulatedBoard.OfThisThread?.Scheduler.Signal(gate);
    }

    internal static void ChargeTo(Meter? meter) => _meter = meter;
}
