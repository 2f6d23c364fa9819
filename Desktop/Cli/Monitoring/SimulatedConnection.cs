using System.Collections.Concurrent;
using Mlx90393.Simulation;

namespace Mlx90393.Cli.Monitoring;

/// <summary>The firmware on the virtual board, at the pace of the wall clock.</summary>
internal sealed class SimulatedConnection : IConnection
{
    private static readonly TimeSpan LongestShutdown = TimeSpan.FromSeconds(2);

    private readonly BlockingCollection<byte[]> _output = new(boundedCapacity: 10_000);
    private readonly CancellationTokenSource _powerOff = new();
    private readonly Workbench _workbench;
    private readonly Task _running;

    public SimulatedConnection(Workbench workbench)
    {
        _workbench = workbench;

        // As on a real port, what nobody reads for long is lost.
        _workbench.UartOutput += bytes => _output.TryAdd(bytes);
        _running = Task.Factory.StartNew(() => _workbench.RunFirmware(_powerOff.Token), TaskCreationOptions.LongRunning);
    }

    public byte[] Read(TimeSpan patience)
    {
        if (_running.IsFaulted)
        {
            _running.GetAwaiter().GetResult();
        }

        return _output.TryTake(out byte[]? bytes, patience) ? bytes : [];
    }

    public void Write(byte[] bytes) => _workbench.Type(bytes);

    public void SetBaud(int baud) => throw new NotSupportedException("The virtual board's rate is known, so no other is tried.");

    public void Dispose()
    {
        _powerOff.Cancel();
        if (Task.WaitAny([_running], LongestShutdown) == 0)
        {
            _powerOff.Dispose();
            _output.Dispose();
        }
    }
}
