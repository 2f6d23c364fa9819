#nullable enable

namespace VirtualBoard.DesktopRuntime;

/// <summary>The virtual board on the desktop, in simulated time. Attach a sensor, then run one program on it, once.</summary>
public sealed class SimulatedBoard : Board
{
    private const int PollTime = 2;

    [ThreadStatic]
    private static SimulatedBoard? _ofThisThread;

    static SimulatedBoard() => Finder = () => _ofThisThread;

    public SimulatedBoard(BoardKind kind, BoardWiring wiring)
        : base(kind, wiring)
    {
        Timeline = new Timeline(CatchUp);
        Scheduler = new Scheduler(this);
    }

    /// <summary>Raised for each Console.WriteLine of the program.</summary>
    public event Action<string>? ConsoleLine;

    public Timeline Timeline { get; }

    public override long Now => Timeline.Now;

    /// <summary>The board that the calling thread belongs to. Boards on different threads do not affect each other.</summary>
    internal static SimulatedBoard? OfThisThread
    {
        get => _ofThisThread;
        set => _ofThisThread = value;
    }

    internal Scheduler Scheduler { get; }

    /// <summary>Runs a program until its last thread ends or the board stops, and throws what it left unhandled.</summary>
    public void Run(Action main) => Scheduler.Run(new SimulatedThread(new ThreadStart(main)));

    /// <summary>Switches the board off. Call it from the program, an observer or a <see cref="Timeline"/> action.</summary>
    public void Stop() => Scheduler.Stop();

    /// <summary>Switches the board off, and has <see cref="Run"/> throw an exception that the program cannot catch.</summary>
    public void Fail(Exception exception) => Scheduler.Fail(exception);

    public override void Poll()
    {
        Scheduler.YieldIfSliceIsOver();
        Spend(PollTime);
    }

    public override void Spend(int microseconds)
    {
        Scheduler.ThrowIfStopped();
        Timeline.Spend(microseconds);
        Scheduler.ThrowIfStopped();
    }

    public override void Park(long time) => Scheduler.Park(time);

    internal void WriteLine(string text)
    {
        Poll();
        ConsoleLine?.Invoke(text);
    }
}
