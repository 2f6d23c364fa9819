#nullable enable

using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;

namespace VirtualBoard.DesktopRuntime;

/// <summary>
/// Estimates what survives a collection: the newest object of each of the program's classes, and all that those refer to.
/// The host's collector would know exactly, but its answer depends on the JIT, and a run must be repeatable.
/// </summary>
internal sealed class LiveObjects
{
    // On a board an object is one block and one more for each field, and an array has a header of two.
    private const int Block = 12;

    private static readonly ConcurrentDictionary<Type, Layout> Layouts = new();

    private readonly Dictionary<Type, object> _newest = [];

    public static long SizeOf(object value) => value switch
    {
        string text => Block + WholeBlocks(text.Length + 1),
        Array array => (2 * Block) + WholeBlocks(array.GetType().GetElementType()!.IsPrimitive ? Buffer.ByteLength(array) : (long)Block * array.Length),
        _ => LayoutOf(value.GetType()).Size,
    };

    public void Remember(object created)
    {
        if (LayoutOf(created.GetType()).IsProgram)
        {
            _newest[created.GetType()] = created;
        }
    }

    public (int Objects, long Bytes) Count()
    {
        HashSet<object> reached = new(_newest.Values, ReferenceEqualityComparer.Instance);
        Stack<object> open = new(reached);
        while (open.TryPop(out object? parent))
        {
            foreach (object? child in ChildrenOf(parent))
            {
                if (child is not null && reached.Add(child))
                {
                    open.Push(child);
                }
            }
        }

        return (reached.Count, reached.Sum(SizeOf));
    }

    private static IEnumerable ChildrenOf(object parent) =>
        parent is object[] or ArrayList ? (IEnumerable)parent : LayoutOf(parent.GetType()).References.Select(field => field.GetValue(parent));

    private static long WholeBlocks(long bytes) => (bytes + Block - 1) / Block * Block;

    private static Layout LayoutOf(Type type) => Layouts.GetOrAdd(type, static type =>
    {
        // The libraries' objects have other fields here than on a board, and the simulated chip is not on the board at all.
        if (type.IsArray || !type.Assembly.IsDefined(typeof(MeteredAttribute)) || type.IsSubclassOf(typeof(Delegate)))
        {
            return new Layout(false, 4 * Block, []);
        }

        List<FieldInfo> fields = [];
        for (Type? part = type; part is not null && part.Assembly.IsDefined(typeof(MeteredAttribute)); part = part.BaseType)
        {
            fields.AddRange(part.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly));
        }

        return new Layout(true, Block * (1 + fields.Count), [.. fields.Where(field => !field.FieldType.IsValueType)]);
    });

    private sealed record Layout(bool IsProgram, int Size, FieldInfo[] References);
}
