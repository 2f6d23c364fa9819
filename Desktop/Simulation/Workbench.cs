using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using Mlx90393.Nano.Simulator;
using VirtualBoard.Bench;
using VirtualBoard.DesktopRuntime;

namespace Mlx90393.Simulation;

/// <summary>
/// A virtual board with a simulated chip, wired as RotaryDemo expects, for one run.
/// Set up <see cref="Chip"/> and the observers, then call <see cref="RunFirmware"/> or <see cref="Run"/>.
/// Observers are called one at a time, on the board's threads. An exception from one ends the run, and the run throws it.
/// </summary>
public sealed class Workbench
{
    private const int HousekeepingInterval = 10_000;
    private const double BounceMilliseconds = 2;

    private readonly SimulationOptions _options;
    private readonly long _end;
    private readonly ConcurrentQueue<byte[]> _liveInput = new();

    public Workbench(SimulationOptions options)
    {
        _options = options;
        _end = Microseconds.FromSeconds(options.Seconds);
        Processor processor = Processor.Of(options.Board);
        double pace = options.CpuNanoseconds ?? processor.CpuNanoseconds;
        Board = new SimulatedBoard(options.Board, Firmware.WiringOf(options), pace, options.HeapKilobytes ?? processor.HeapKilobytes) { ClockStart = options.ClockStart };

        Timeline timeline = Board.Timeline;
        Chip = CreateChip(options.Field, options.Seed);
        Board.Attach(new ChipSensor(Chip));
        Board.Buses.SetJitter(options.BusJitter, options.Seed);
        Board.Uart.Sent += OnSent;
        Board.Buses.Transferred += OnTransferred;
        Board.ConsoleLine += line => Notify(ConsoleLine, line);
        Chip.Memory.Stored += () => Notify(Stored, Chip.Memory);

        timeline.At(_end, Board.Stop);
        var faults = new FaultInjector(timeline, Chip);
        foreach (Fault fault in options.Faults)
        {
            faults.Schedule(fault);
        }

        foreach (ButtonPress press in options.ButtonPresses)
        {
            MoveButton(press.Milliseconds, down: true);
            MoveButton(press.Milliseconds + Math.Max(press.DurationMilliseconds, BounceMilliseconds), down: false);
        }

        foreach (TypedLine line in options.Input)
        {
            timeline.At(Microseconds.FromMilliseconds(line.Milliseconds), () => Board.Uart.Type(Encoding.UTF8.GetBytes(line.Text + "\r\n")));
        }
    }

    /// <summary>The bytes of each UART write, less any that would still be unsent when the run ends.</summary>
    public event Action<byte[]>? UartOutput;

    public event Action<string>? ConsoleLine;

    public event Action<Transfer>? Transferred;

    /// <summary>Raised after each HS.</summary>
    public event Action<ChipMemory>? Stored;

    public SimulatedBoard Board { get; }

    public SimulatedChip Chip { get; }

    /// <summary>Puts one more chip on the I2C bus, before the run. Only <see cref="Chip"/> has its pins wired, faults, and <see cref="Stored"/>.</summary>
    public SimulatedChip AddI2cChip(int address, IField field)
    {
        SimulatedChip chip = CreateChip(field, _options.Seed + address);
        Board.AttachToI2c(address, new ChipSensor(chip));
        return chip;
    }

    /// <summary>Types bytes into the UART of a running board. Any thread may call it.</summary>
    public void Type(byte[] bytes) => _liveInput.Enqueue(bytes);

    /// <summary>Runs RotaryDemo's entry point for this board, and returns when the time is up or on cancellation.</summary>
    public void RunFirmware(CancellationToken cancellation = default) => Firmware.Run(_options, main => Start(main, cancellation));

    /// <summary>Runs any device code, up to its return. It is a <see cref="TimeoutException"/> if the time is up first.</summary>
    public void Run(Action program)
    {
        bool returned = false;
        Start(
            () =>
            {
                program();
                returned = true;
                Board.Stop();
            },
            CancellationToken.None);

        if (!returned)
        {
            throw new TimeoutException($"The program was still running after {_options.Seconds} simulated seconds.");
        }
    }

    private SimulatedChip CreateChip(IField field, int seed)
    {
        Timeline timeline = Board.Timeline;
        var chip = new SimulatedChip(() => timeline.Now, field, seed);
        if (_options.TypicalPart)
        {
            chip.Traits.UseTypicalPart();
        }

        foreach (Quirk quirk in _options.Quirks)
        {
            quirk.Apply(chip.Traits);
        }

        if (_options.Temperature is { } celsius)
        {
            FollowTemperature(chip, celsius);
        }

        return chip;
    }

    private void FollowTemperature(SimulatedChip chip, Func<double, double> celsius)
    {
        long now = Board.Timeline.Now;
        chip.Celsius = celsius(now / 1e6);
        Board.Timeline.At(now + HousekeepingInterval, () => FollowTemperature(chip, celsius));
    }

    private void MoveButton(double milliseconds, bool down)
    {
        Board.Timeline.At(Microseconds.FromMilliseconds(milliseconds), () => Board.Pins.SetButton(down));
        Board.Timeline.At(Microseconds.FromMilliseconds(milliseconds + (BounceMilliseconds / 2)), () => Board.Pins.SetButton(!down));
        Board.Timeline.At(Microseconds.FromMilliseconds(milliseconds + BounceMilliseconds), () => Board.Pins.SetButton(down));
    }

    private void Start(Action main, CancellationToken cancellation)
    {
        var wallClock = Stopwatch.StartNew();
        Board.Timeline.At(0, KeepHouse);
        Board.Run(main);

        void KeepHouse()
        {
            if (_options.RealTime && TimeSpan.FromMicroseconds(Board.Now) - wallClock.Elapsed is { Ticks: > 0 } lead)
            {
                Thread.Sleep(lead);
            }

            while (_liveInput.TryDequeue(out byte[]? bytes))
            {
                Board.Uart.Type(bytes);
            }

            if (cancellation.IsCancellationRequested)
            {
                Board.Stop();
            }

            Board.Timeline.At(Board.Now + HousekeepingInterval, KeepHouse);
        }
    }

    private void OnSent(long start, byte[] bytes)
    {
        int count = bytes.Length;
        while (count > 0 && start + Board.Uart.Duration(count) > _end)
        {
            count--;
        }

        Notify(UartOutput, count == bytes.Length ? bytes : bytes[..count]);
    }

    private void OnTransferred(long start, byte[] command, byte[]? reply)
    {
        var transfer = new Transfer(start, command, reply);
        Notify(Transferred, transfer);
        if (transfer.IsSample)
        {
            Board.Spend(_options.CpuTimePerSample);
        }
    }

    // The firmware must not see an observer's exception: it would take a full disk for a sensor fault.
    private void Notify<T>(Action<T>? observers, T value)
    {
        Hooks.Suspend();
        try
        {
            observers?.Invoke(value);
        }
        catch (Exception exception)
        {
            Board.Fail(exception);
        }
        finally
        {
            Hooks.Resume();
        }
    }
}
