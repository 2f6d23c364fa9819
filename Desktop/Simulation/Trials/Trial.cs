using Mlx90393.Nano.Simulator;
using VirtualBoard;

namespace Mlx90393.Simulation.Trials;

/// <summary>One run of the firmware on the virtual board: what it sent, and how far that is from the truth.</summary>
public sealed class Trial
{
    /// <param name="options">What to simulate.</param>
    /// <param name="prepare">Sets the chip up, or adds to the timeline.</param>
    /// <param name="program">What runs in place of RotaryDemo's entry point. See <see cref="Connections"/>.</param>
    public Trial(SimulationOptions options, Action<Workbench>? prepare = null, Action? program = null)
    {
        Options = options;
        var workbench = Workbench = new Workbench(options);
        var stream = new StreamWatcher(workbench);
        stream.RowSent += Rows.Add;
        stream.MessageSent += Messages.Add;
        workbench.Transferred += Transfers.Add;
        prepare?.Invoke(workbench);
        if (program is null)
        {
            workbench.RunFirmware();
        }
        else
        {
            workbench.Board.Run(program);
        }
    }

    /// <summary>The three boards that the firmware is designed for.</summary>
    public static IReadOnlyList<Processor> Processors { get; } = [Processor.Esp32, Processor.Esp32Psram, Processor.Stm32];

    /// <summary>The default options for ESP32 and STM32 on both buses.</summary>
    public static IEnumerable<SimulationOptions> Rigs =>
        from board in (BoardKind[])[BoardKind.Esp32, BoardKind.Stm32]
        from bus in Enum.GetValues<BusKind>()
        select new SimulationOptions { Board = board, Bus = bus };

    public Workbench Workbench { get; }

    public SimulationOptions Options { get; }

    public IField Field => Options.Field;

    public List<Row> Rows { get; } = [];

    public List<string> Messages { get; } = [];

    public List<Transfer> Transfers { get; } = [];

    /// <summary>The rows from one time up to another, in milliseconds.</summary>
    public List<Row> Between(long from, long to = long.MaxValue) => Rows.FindAll(row => row.Time >= from && row.Time < to);

    public double AnglesASecond(long from, long to) => 1000.0 * Between(from, to).Count(row => row.Angle is not null) / (to - from);

    /// <summary>The longest time without an angle, in milliseconds.</summary>
    public long LongestGap(long from, long to)
    {
        List<long> times = [from, .. Between(from, to).Where(row => row.Angle is not null).Select(row => row.Time), to];
        return times.Zip(times.Skip(1), (earlier, later) => later - earlier).Max();
    }

    /// <summary>In degrees. It throws if no row has an angle, so that silence cannot pass for accuracy.</summary>
    public double WorstAngleError(long from = 0) => Between(from).Where(row => row.Angle is not null).Max(Field.AngleError);

    /// <summary>In millitesla.</summary>
    public double WorstFieldError(long from = 0) => Between(from).Where(row => row.Field is not null).Max(Field.FieldError);

    /// <summary>Gives another chip this one's NVRAM, as after a power cycle.</summary>
    public void CopyNvramTo(SimulatedChip chip)
    {
        for (int address = 0; address < ChipMemory.Words; address++)
        {
            chip.Memory.Preload(address, Workbench.Chip.Memory.GetNvram(address));
        }
    }
}
