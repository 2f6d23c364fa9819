using System.Runtime.InteropServices;

namespace Mlx90393.Cli;

/// <summary>Turns Ctrl+C and its kin into a request to stop. A second one ends the program at once.</summary>
internal sealed class StopSignals : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly PosixSignalRegistration[] _registrations;

    public StopSignals()
    {
        PosixSignal[] signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGQUIT];
        _registrations = Array.ConvertAll(signals, signal => PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = !_stop.IsCancellationRequested;
            Stop();
        }));
    }

    public CancellationToken Token => _stop.Token;

    public void Stop() => _stop.Cancel();

    // The token's source is left alone, because a thread that reads input may still call Stop.
    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());
}
