#nullable enable

namespace VirtualBoard.DesktopRuntime;

/// <summary>What <c>Thread</c> means in device code. Away from a virtual board it is a thread of the host, in real time.</summary>
public sealed class SimulatedThread(ThreadStart body)
{
    [ThreadStatic]
    private static SimulatedThread? _ofThisHostThread;

    private Thread? _host;
    private bool _ended;

    public static SimulatedThread CurrentThread =>
        SimulatedBoard.OfThisThread?.Scheduler.CurrentThread ?? (_ofThisHostThread ??= new SimulatedThread(() => { }));

    public static void Sleep(int millisecondsTimeout)
    {
        if (SimulatedBoard.OfThisThread is not { } board)
        {
            Thread.Sleep(millisecondsTimeout);
            return;
        }

        // Even a yield takes time, or a loop of them would never end.
        board.Spend(1);
        if (millisecondsTimeout == 0)
        {
            board.Scheduler.Yield();
        }
        else
        {
            board.Scheduler.Wait(null, millisecondsTimeout);
        }
    }

    public void Start()
    {
        if (SimulatedBoard.OfThisThread is { } board)
        {
            board.Poll();
            board.Scheduler.Add(this);
        }
        else
        {
            _host = new Thread(RunBody) { IsBackground = true };
            _host.Start();
        }
    }

    public bool Join(int millisecondsTimeout)
    {
        if (SimulatedBoard.OfThisThread is not { } board)
        {
            return _host?.Join(millisecondsTimeout) ?? throw new ThreadStateException("The thread was not started.");
        }

        board.Poll();
        return _ended || board.Scheduler.Wait(this, millisecondsTimeout);
    }

    internal void RunBody()
    {
        _ofThisHostThread = this;
        body();
        _ended = true;
    }
}
