#nullable enable

namespace VirtualBoard.DesktopRuntime;

/// <summary>The virtual board on the desktop, in simulated time. Attach a sensor, then run one program on it, once.</summary>
public sealed class SimulatedBoard : Board
{
    private const int PollTime = 2;

    // A pinged debugger sends each line as a packet, through a buffer with a timeout (WireProtocol_HAL_Interface.c in nf-interpreter).
    private const int PacketHeader = 32;
    private const int UsbBufferLength = 256;
    private const int UsbTimeout = 250_000;

    [ThreadStatic]
    private static SimulatedBoard? _ofThisThread;

    private long _unreadUsbBytes;

    static SimulatedBoard() => Finder = () => _ofThisThread;

    /// <summary>Without its last two arguments it is an ideal board, on which code takes no time.</summary>
    public SimulatedBoard(BoardKind kind, BoardWiring wiring, double cpuNanoseconds = 0, int heapKilobytes = 1024)
        : base(kind, wiring)
    {
        Timeline = new Timeline(CatchUp);
        Scheduler = new Scheduler(this);
        Meter = new Meter(this, cpuNanoseconds, heapKilobytes);
    }

    /// <summary>Raised for each Console.WriteLine of the program.</summary>
    public event Action<string>? ConsoleLine;

    public Timeline Timeline { get; }

    public Meter Meter { get; }

    /// <summary>Added to the program's DateTime.UtcNow, as when the date is set. The other clocks do not move.</summary>
    public TimeSpan DateShift { get; set; }

    public override long Now => Timeline.Now;

    /// <summary>The board that the calling thread belongs to. Boards on different threads do not affect each other.</summary>
    internal static SimulatedBoard? OfThisThread
    {
        get => _ofThisThread;
        set
        {
            _ofThisThread = value;
            Hooks.ChargeTo(value?.Meter);
        }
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
        Meter.Settle();
        Scheduler.YieldIfSliceIsOver();
        Spend(PollTime);
    }

    public override void Spend(int microseconds)
    {
        Scheduler.ThrowIfStopped();
        Meter.Settle();
        Timeline.Spend(microseconds);
        Scheduler.ThrowIfStopped();
    }

    public override void Park(long time) => Scheduler.Park(time);

    public override long CollectGarbage()
    {
        Poll();
        Meter.Heap.Collect();
        return Meter.Heap.FreeBytes;
    }

    protected internal override void OnPinEvent()
    {
        const string Name = "(pin event)";
        Meter.Heap.Allocate(Name, RuntimeCosts.PinEventObjects, RuntimeCosts.PinEventBytes);
        Meter.Stall("(native: pin event)", RuntimeCosts.NativePinEvent);
        Meter.Stall(Name, RuntimeCosts.PinEvent);
    }

    internal void WriteLine(string text)
    {
        Poll();
        if (Kind is not (BoardKind.Esp32S3 or BoardKind.Esp32C3) || !Wiring.DebuggerOnUsb || !Wiring.DebuggerAbandoned)
        {
            ConsoleLine?.Invoke(text);
            return;
        }

        _unreadUsbBytes += PacketHeader + text.Length + "\r\n".Length;
        if (_unreadUsbBytes > UsbBufferLength)
        {
            Spend(UsbTimeout);
        }
    }
}
