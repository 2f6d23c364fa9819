using Mlx90393.Nano.Simulator;
using VirtualBoard.DesktopRuntime;

namespace Mlx90393.Simulation;

/// <summary>Starts and ends faults on time. They may overlap: the chip is back when the last has ended, and the newest INT fault wins.</summary>
internal sealed class FaultInjector(Timeline timeline, SimulatedChip chip)
{
    private readonly List<Fault> _active = [];

    public void Schedule(Fault fault)
    {
        timeline.At(Microseconds.FromMilliseconds(fault.Milliseconds), () =>
        {
            _active.Add(fault);
            Apply();
        });

        if ((fault.DurationMilliseconds ?? (fault.Kind == FaultKind.Reset ? 0 : null)) is { } duration)
        {
            timeline.At(Microseconds.FromMilliseconds(fault.Milliseconds + duration), () =>
            {
                _active.Remove(fault);
                Apply();
            });
        }
    }

    private void Apply()
    {
        if (_active.Exists(fault => fault.Kind is FaultKind.Unplug or FaultKind.Reset))
        {
            chip.Unplug();
        }
        else
        {
            chip.Plug();
        }

        chip.IntFault = _active.FindLast(fault => fault.Kind is FaultKind.IntLow or FaultKind.IntHigh)?.Kind switch
        {
            FaultKind.IntLow => IntFault.StuckLow,
            FaultKind.IntHigh => IntFault.StuckHigh,
            _ => IntFault.None,
        };
    }
}
