#nullable enable

namespace VirtualBoard.DesktopRuntime;

/// <summary>The instructions that nanoCLR spends between the program's calls. The calls themselves are priced in Desktop/Weaver.</summary>
internal static class RuntimeCosts
{
    /// <summary>A thread yields or blocks, and the scheduler picks the next.</summary>
    public const int ThreadSwitch = 4100;

    /// <summary>One edge, through nanoFramework's managed code up to the program's handler.</summary>
    public const int PinEvent = 30_800;

    /// <summary>Taking an edge from the queue and starting the event thread, which nanoCLR on a PC never does.</summary>
    public const int NativePinEvent = 2200;

    public const int PinEventObjects = 2;

    public const int PinEventBytes = 120;

    public const int Collection = 11_800;

    public const int CollectionPerLiveObject = 110;

    public const int CollectionPerDeadObject = 11;
}
