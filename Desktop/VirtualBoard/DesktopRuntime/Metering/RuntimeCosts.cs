#nullable enable

namespace VirtualBoard.DesktopRuntime;

/// <summary>The instructions that nanoCLR spends between the program's calls. The calls themselves are priced in Desktop/Weaver.</summary>
internal static class RuntimeCosts
{
    /// <summary>A thread yields or blocks, and the scheduler picks the next.</summary>
    public const int ThreadSwitch = 3500;

    /// <summary>One edge, from the queue up to the program's handler.</summary>
    public const int PinEvent = 31_000;

    public const int PinEventObjects = 3;

    public const int PinEventBytes = 120;

    public const int Collection = 20_000;

    public const int CollectionPerLiveObject = 100;

    public const int CollectionPerDeadObject = 30;
}
