#nullable enable

namespace VirtualBoard.DesktopRuntime;

/// <summary>The board's managed heap, as a count. nanoCLR collects when it is full or the program asks, and stops every thread meanwhile.</summary>
public sealed class Heap
{
    /// <summary>What the runtime keeps for itself: the assemblies' tables, the threads and their stack frames.</summary>
    public const int RuntimeBytes = 24 * 1024;

    private readonly Meter _meter;
    private readonly long _size;
    private readonly LiveObjects _live = new();
    private long _usedBytes = RuntimeBytes;
    private long _usedObjects;

    internal Heap(Meter meter, int kilobytes)
    {
        _meter = meter;
        _size = 1024L * kilobytes;
        if (_size <= RuntimeBytes)
        {
            throw new ArgumentOutOfRangeException(nameof(kilobytes), kilobytes, $"The runtime alone needs {RuntimeBytes / 1024} kB of heap.");
        }
    }

    /// <summary>The objects allocated since power-on.</summary>
    public long Allocations { get; private set; }

    public long AllocatedBytes { get; private set; }

    public int Collections { get; private set; }

    /// <summary>The longest collection so far, in microseconds.</summary>
    public long LongestPause { get; private set; }

    public long FreeBytes => _size - _usedBytes;

    internal void Add(string method, object? created)
    {
        if (created is not null)
        {
            Allocate(method, 1, LiveObjects.SizeOf(created));
            _live.Remember(created);
        }
    }

    internal void Allocate(string method, int objects, long bytes)
    {
        if (bytes > FreeBytes)
        {
            Collect();
        }

        if (bytes > FreeBytes)
        {
            throw new InsufficientMemoryException($"{method} needs {bytes} bytes, and {FreeBytes} of the heap's {_size} are free.");
        }

        _meter.Profile?.Add(method, 0, 0, bytes);
        _usedBytes += bytes;
        _usedObjects += objects;
        AllocatedBytes += bytes;
        Allocations += objects;
    }

    internal void Collect()
    {
        (int objects, long bytes) = _live.Count();
        long dead = Math.Max(_usedObjects - objects, 0);
        long instructions = RuntimeCosts.Collection + (objects * RuntimeCosts.CollectionPerLiveObject) + (dead * RuntimeCosts.CollectionPerDeadObject);
        _usedObjects = objects;
        _usedBytes = Math.Min(RuntimeBytes + bytes, _usedBytes);
        Collections++;
        LongestPause = Math.Max(LongestPause, (long)(instructions * _meter.Nanoseconds / 1000));
        _meter.Stall("(garbage collection)", instructions);
    }
}
