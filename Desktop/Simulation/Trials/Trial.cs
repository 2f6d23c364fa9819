using Mlx90393.Nano.Simulator;
using VirtualBoard;

namespace Mlx90393.Simulation.Trials;

/// <summary>One run of the firmware on the virtual board: what it sent, and how far that is from the truth.</summary>
public sealed class Trial
{
    public Trial(SimulationOptions options, Action<Workbench>? prepare = null)
    {
        Field = options.Field;
        var workbench = Workbench = new Workbench(options);
        var stream = new StreamWatcher(workbench);
        stream.RowSent += Rows.Add;
        stream.MessageSent += Messages.Add;
        workbench.Transferred += Transfers.Add;
        prepare?.Invoke(workbench);
        workbench.RunFirmware();
    }

    /// <summary>The default options for both boards on both buses.</summary>
    public static IEnumerable<SimulationOptions> Rigs =>
        from board in Enum.GetValues<BoardKind>()
        from bus in Enum.GetValues<BusKind>()
        select new SimulationOptions { Board = board, Bus = bus };

    public Workbench Workbench { get; }

    public IField Field { get; }

    public List<Row> Rows { get; } = [];

    public List<string> Messages { get; } = [];

    public List<Transfer> Transfers { get; } = [];

    /// <summary>The rows from one time up to another, in milliseconds.</summary>
    public List<Row> Between(long from, long to = long.MaxValue) => Rows.FindAll(row => row.Time >= from && row.Time < to);

    /// <summary>In degrees. It throws if no row has an angle, so that silence cannot pass for accuracy.</summary>
    public double WorstAngleError(long from = 0) => Between(from).Where(row => row.Angle is not null).Max(Field.AngleError);

    /// <summary>In millitesla.</summary>
    public double WorstFieldError(long from = 0) => Between(from).Where(row => row.Field is not null).Max(Field.FieldError);
}
