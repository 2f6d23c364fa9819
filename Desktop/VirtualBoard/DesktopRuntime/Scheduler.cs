#nullable enable

using System.Runtime.ExceptionServices;

namespace VirtualBoard.DesktopRuntime;

/// <summary>
/// nanoCLR's thread scheduler, in simulated time. One thread runs at a time, until it yields, blocks or has used its quantum.
/// Only between those slices are timeouts and pin events noticed. A run therefore does not depend on the host's timing.
/// </summary>
internal sealed class Scheduler(SimulatedBoard board)
{
    private const int Quantum = 20_000;

    private readonly Timeline _time = board.Timeline;
    private readonly Queue<Fiber> _ready = new();
    private readonly List<Fiber> _waiting = [];
    private readonly SimulatedThread _eventThread = new(() => { });
    private readonly TaskCompletionSource _finished = new();

    private Fiber? _running;
    private long _sliceEnd;
    private long _nextWake = Fiber.Never;
    private bool _inEventHandler;
    private bool _stopped;
    private ExceptionDispatchInfo? _failure;

    public SimulatedThread CurrentThread => _inEventHandler ? _eventThread : _running!.Thread;

    /// <summary>Returns when every thread has ended, and throws what any of them left unhandled.</summary>
    public void Run(SimulatedThread main)
    {
        Add(main);
        Resume(_ready.Dequeue());
        _finished.Task.Wait();
        _failure?.Throw();
    }

    public void Stop() => _stopped = true;

    /// <summary>Ends the whole run. On a board an unhandled exception ends one thread, which is easy to miss.</summary>
    public void Fail(Exception exception)
    {
        if (exception is not BoardStoppedException)
        {
            _failure ??= ExceptionDispatchInfo.Capture(exception);
        }

        Stop();
    }

    public void ThrowIfStopped()
    {
        if (_stopped)
        {
            throw new BoardStoppedException();
        }
    }

    public void Add(SimulatedThread thread)
    {
        var fiber = new Fiber(thread);
        _ready.Enqueue(fiber);
        new Thread(() => Live(fiber)) { IsBackground = true, Name = "virtual board" }.Start();
    }

    public void YieldIfSliceIsOver()
    {
        if (_time.Now >= _sliceEnd)
        {
            Yield();
        }
    }

    public void Yield()
    {
        if (_inEventHandler)
        {
            return;
        }

        ChargeSwitch();

        // A polling loop yields on every round, and nearly always nobody else wants to run.
        if (_ready.Count == 0 && _time.Now < _nextWake && !HasEdges())
        {
            _sliceEnd = _time.Now + Quantum;
            return;
        }

        Fiber self = _running!;
        WakeThoseDue();
        _ready.Enqueue(self);
        SwitchFrom(self);
    }

    /// <summary>Blocks until <see cref="Signal"/>, or until the timeout, which counts from the last tick. True if signalled.</summary>
    public bool Wait(object? cause, int milliseconds)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(milliseconds, Timeout.Infinite);
        long deadline = milliseconds == Timeout.Infinite ? Fiber.Never : FloorToTick(_time.Now) + (1000L * milliseconds);
        return Block(cause, deadline, Fiber.Never);
    }

    public void Park(long time) => Block(null, Fiber.Never, time);

    /// <summary>Readies the thread that has waited longest for this cause. The caller keeps running. False if none waits.</summary>
    public bool Signal(object cause)
    {
        for (int i = 0; i < _waiting.Count; i++)
        {
            if (_waiting[i].WaitsFor == cause)
            {
                Wake(i, signalled: true);
                return true;
            }
        }

        return false;
    }

    private static long RoundUp(long time, long origin, long step) =>
        time == Fiber.Never ? time : origin + ((time - origin + step - 1) / step * step);

    private void Live(Fiber fiber)
    {
        SimulatedBoard.OfThisThread = board;
        fiber.AwaitTurn();
        Guard(() =>
        {
            ThrowIfStopped();
            fiber.Thread.RunBody();
        });

        while (Signal(fiber.Thread))
        {
        }

        if (_ready.Count + _waiting.Count == 0)
        {
            _finished.SetResult();
            return;
        }

        Resume(ChooseNext());
    }

    private void Guard(Action action)
    {
        try
        {
            action();
        }
        catch (Exception exception)
        {
            Fail(exception);
        }
    }

    private bool Block(object? cause, long deadline, long parkedUntil)
    {
        if (_inEventHandler)
        {
            throw new InvalidOperationException("An event handler blocked. On a board, that holds up every other event.");
        }

        ChargeSwitch();
        Fiber self = _running!;
        self.WaitsFor = cause;
        self.Deadline = deadline;
        self.ParkedUntil = parkedUntil;
        _waiting.Add(self);
        _nextWake = Math.Min(_nextWake, WakeTime(self));
        SwitchFrom(self);
        return self.WasSignalled;
    }

    private void ChargeSwitch() => board.Meter.Stall("(thread switch)", RuntimeCosts.ThreadSwitch);

    private void SwitchFrom(Fiber self)
    {
        Fiber next = ChooseNext();
        if (next == self)
        {
            _sliceEnd = _time.Now + Quantum;
        }
        else
        {
            Resume(next);
            self.AwaitTurn();
        }

        ThrowIfStopped();
    }

    private void Resume(Fiber fiber)
    {
        _running = fiber;
        _sliceEnd = _time.Now + Quantum;
        fiber.GiveTurn();
    }

    private Fiber ChooseNext()
    {
        try
        {
            board.Meter.Settle();
            NoticeEvents();
            while (_ready.Count == 0 && !_stopped)
            {
                // An edge that came during a handler has set the runtime's event flag, which ends its wait at once.
                if (!HasEdges())
                {
                    Idle();
                }

                NoticeEvents();
            }
        }
        catch (Exception exception)
        {
            Fail(exception);
        }

        while (_stopped && _waiting.Count > 0)
        {
            Wake(0, signalled: false);
        }

        return _ready.Dequeue();
    }

    // Handlers have the highest priority and may not block, so they borrow the host thread that happens to be here.
    private void NoticeEvents()
    {
        if (!_stopped && HasEdges())
        {
            _inEventHandler = true;
            Guard(board.Pins.Deliver);
            board.Meter.Settle();
            _inEventHandler = false;
        }

        WakeThoseDue();
    }

    private bool HasEdges()
    {
        if (board.Pins.IsListening)
        {
            board.Sensor.CatchUp();
        }

        return board.Pins.HasEdges;
    }

    private void WakeThoseDue()
    {
        if (_time.Now < _nextWake)
        {
            return;
        }

        _nextWake = Fiber.Never;
        for (int i = 0; i < _waiting.Count; i++)
        {
            long wake = WakeTime(_waiting[i]);
            if (wake <= _time.Now)
            {
                Wake(i--, signalled: false);
            }
            else
            {
                _nextWake = Math.Min(_nextWake, wake);
            }
        }
    }

    private void Wake(int index, bool signalled)
    {
        _waiting[index].WasSignalled = signalled;
        _ready.Enqueue(_waiting[index]);
        _waiting.RemoveAt(index);
    }

    /// <summary>
    /// Passes time up to the next moment at which an idle runtime could find something to do (Events_WaitForEvents in nf-interpreter).
    /// The STM32 looks a millisecond after it last did. The ESP32 looks on each 10 ms tick, except that a timeout
    /// less than a tick away rounds down to no delay, and then it spins and sees events at once.
    /// </summary>
    private void Idle()
    {
        long now = _time.Now;
        long deadline = Fiber.Never;
        long next = Math.Min(_time.NextAction, board.Pins.IsListening ? board.Sensor.NextEvent : Fiber.Never);
        foreach (Fiber fiber in _waiting)
        {
            deadline = Math.Min(deadline, fiber.Deadline);
            next = Math.Min(next, fiber.ParkedUntil);
        }

        if (Math.Min(next, deadline) == Fiber.Never)
        {
            throw new InvalidOperationException("Every thread waits for ever.");
        }

        next = Math.Max(next, now + 1);
        if (board.Kind == BoardKind.Stm32)
        {
            _time.Idle(RoundUp(Math.Min(next, deadline), now, board.Tick) - now);
        }
        else if (deadline - FloorToTick(now) < board.Tick)
        {
            _time.Spend(Math.Min(next, RoundUp(deadline, 0, board.Tick)) - now);
        }
        else
        {
            _time.Idle(Math.Min(RoundUp(next, 0, board.Tick), FloorToTick(deadline)) - now);
        }

        // A test may move the magnet as soon as it wakes, so the chip must not lag behind.
        board.CatchUp();
    }

    private long WakeTime(Fiber fiber) => Math.Min(RoundUp(fiber.Deadline, 0, board.Tick), fiber.ParkedUntil);

    private long FloorToTick(long time) => time - (time % board.Tick);
}
