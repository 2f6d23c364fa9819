#nullable enable

namespace VirtualBoard.DesktopRuntime;

/// <summary>What <c>AutoResetEvent</c> means in device code. Away from a virtual board it waits in real time.</summary>
public sealed class SimulatedAutoResetEvent(bool initialState)
{
    private readonly object _gate = new();
    private bool _isSet = initialState;

    public bool Set()
    {
        if (SimulatedBoard.OfThisThread is { } board)
        {
            board.Scheduler.ThrowIfStopped();
            _isSet |= !board.Scheduler.Signal(this);
            return true;
        }

        lock (_gate)
        {
            _isSet = true;
            Monitor.Pulse(_gate);
            return true;
        }
    }

    public bool Reset()
    {
        Take();
        return true;
    }

    public bool WaitOne() => WaitOne(Timeout.Infinite, false);

    public bool WaitOne(int millisecondsTimeout, bool exitContext)
    {
        if (SimulatedBoard.OfThisThread is { } board)
        {
            board.Poll();
            return Take() || (millisecondsTimeout != 0 && board.Scheduler.Wait(this, millisecondsTimeout));
        }

        lock (_gate)
        {
            while (!_isSet && Monitor.Wait(_gate, millisecondsTimeout))
            {
            }

            return Take();
        }
    }

    private bool Take() => Interlocked.Exchange(ref _isSet, false);
}
