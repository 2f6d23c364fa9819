using System.Text;

namespace Mlx90393.Simulation;

/// <summary>All that a run of the firmware put out, kept in memory. For a long run, observe a <see cref="Simulation.Workbench"/> instead.</summary>
public sealed class Recording
{
    private readonly List<byte> _uart = [];
    private readonly List<string> _console = [];
    private readonly List<Transfer> _transfers = [];

    private Recording(Workbench workbench)
    {
        Workbench = workbench;
        workbench.UartOutput += _uart.AddRange;
        workbench.ConsoleLine += _console.Add;
        workbench.Transferred += _transfers.Add;
    }

    /// <summary>The board and the chip, as the run left them.</summary>
    public Workbench Workbench { get; }

    /// <summary>Every byte sent. The last line can be cut short by the end of the run.</summary>
    public IReadOnlyList<byte> Uart => _uart;

    /// <summary>The UART's whole lines, without their CR LF.</summary>
    public IReadOnlyList<string> Lines { get; private set; } = [];

    public IReadOnlyList<string> Console => _console;

    public IReadOnlyList<Transfer> Transfers => _transfers;

    /// <summary>Runs the firmware. <paramref name="prepare"/> can first set the chip's traits and NVRAM, or add to the timeline.</summary>
    public static Recording Of(SimulationOptions options, Action<Workbench>? prepare = null)
    {
        var recording = new Recording(new Workbench(options));
        prepare?.Invoke(recording.Workbench);
        recording.Workbench.RunFirmware();
        recording.Lines = Encoding.Latin1.GetString([.. recording._uart]).Split("\r\n")[..^1];
        return recording;
    }
}
