#nullable enable

namespace VirtualBoard.DesktopRuntime;

/// <summary>Simulated time in microseconds, and what the world outside the board does in it.</summary>
public sealed class Timeline
{
    private readonly PriorityQueue<Action, (long Time, long Order)> _actions = new();
    private readonly Action _beforeAction;
    private long _order;

    internal Timeline(Action beforeAction) => _beforeAction = beforeAction;

    public long Now { get; private set; }

    /// <summary>The part of <see cref="Now"/> in which the processor slept.</summary>
    public long IdleTime { get; private set; }

    /// <summary>The part of <see cref="Now"/> in which the processor computed, polled or drove a bus.</summary>
    public long BusyTime => Now - IdleTime;

    internal long NextAction { get; private set; } = long.MaxValue;

    /// <summary>Runs an action at exactly this time. Actions for one instant run in the order given.</summary>
    public void At(long time, Action action)
    {
        time = Math.Max(time, Now);
        _actions.Enqueue(action, (time, _order++));
        NextAction = Math.Min(NextAction, time);
    }

    internal void Spend(long microseconds)
    {
        long end = Now + microseconds;
        if (end >= NextAction)
        {
            RunActions(end, idle: false);
        }

        Now = end;
    }

    internal void Idle(long microseconds)
    {
        long end = Now + microseconds;
        RunActions(end, idle: true);
        MoveTo(end, idle: true);
    }

    private void RunActions(long end, bool idle)
    {
        while (NextAction <= end)
        {
            MoveTo(NextAction, idle);
            Action action = _actions.Dequeue();
            NextAction = _actions.TryPeek(out _, out var next) ? next.Time : long.MaxValue;
            _beforeAction();

            // The world outside may look at the program's objects, and that is not the board's work.
            Hooks.Suspend();
            try
            {
                action();
            }
            finally
            {
                Hooks.Resume();
            }
        }
    }

    private void MoveTo(long time, bool idle)
    {
        IdleTime += idle ? time - Now : 0;
        Now = time;
    }
}
