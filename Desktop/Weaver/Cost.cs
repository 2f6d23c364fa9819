namespace VirtualBoard.Weaver;

/// <summary>The interpreter's instructions, and the objects and bytes that it takes from the managed heap meanwhile.</summary>
internal readonly record struct Cost(int Instructions, int Objects = 0, int Bytes = 0)
{
    public static implicit operator Cost(int instructions) => new(instructions);

    public static Cost operator +(Cost a, Cost b) => new(a.Instructions + b.Instructions, a.Objects + b.Objects, a.Bytes + b.Bytes);
}
