#nullable enable

using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace VirtualBoard.DesktopRuntime;

/// <summary>A method's own share, without the methods that it calls. The runtime's work has a name in brackets.</summary>
public readonly record struct MethodTotal(long Calls, long Instructions, long Bytes);

/// <summary>Where the instructions and the allocated bytes of a run went.</summary>
public sealed class MethodProfile
{
    private readonly Dictionary<string, MethodTotal> _methods = [];

    public IReadOnlyDictionary<string, MethodTotal> Methods => _methods;

    /// <summary>A Markdown table, dearest first, with every figure divided by <paramref name="samples"/>.</summary>
    public string ToTable(double samples = 1, int top = 40)
    {
        var dearest = _methods.OrderByDescending(method => method.Value.Instructions).ThenBy(method => method.Key, StringComparer.Ordinal).ToList();
        double all = _methods.Values.Sum(total => total.Instructions);
        var table = new StringBuilder("| Instructions |  Share |    Calls |  Bytes | Method |\n|---:|---:|---:|---:|---|\n");
        AddRow("All", _methods.Values);
        dearest.Take(top).ToList().ForEach(method => AddRow(method.Key, [method.Value]));
        if (dearest.Count > top)
        {
            AddRow($"{dearest.Count - top} others", [.. dearest.Skip(top).Select(method => method.Value)]);
        }

        return table.ToString();

        void AddRow(string name, ICollection<MethodTotal> totals)
        {
            long instructions = totals.Sum(total => total.Instructions);
            table.Append(
                CultureInfo.InvariantCulture,
                $"| {instructions / samples,12:N0} | {instructions / all,6:P0} | {totals.Sum(total => total.Calls) / samples,8:F2} | {totals.Sum(total => total.Bytes) / samples,6:F0} | {name} |\n");
        }
    }

    internal void Add(string method, int calls, long instructions, long bytes)
    {
        ref MethodTotal total = ref CollectionsMarshal.GetValueRefOrAddDefault(_methods, method, out _);
        total = new MethodTotal(total.Calls + calls, total.Instructions + instructions, total.Bytes + bytes);
    }
}
