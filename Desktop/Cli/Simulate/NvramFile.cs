using System.Text;
using System.Text.RegularExpressions;
using Mlx90393.Cli.Files;
using Mlx90393.Nano.Simulator;

namespace Mlx90393.Cli.Simulate;

/// <summary>Reads and updates the file of <c>--nvram</c>. The file is the user's, so only values that changed are touched.</summary>
internal static partial class NvramFile
{
    private const int Address = 0, Value = 1;

    private static readonly CsvColumn[] Columns = [new("address", ["address", "addr", "register", "reg"]), new("value", ["value", "val", "data"])];

    /// <summary>Words that the file does not list keep their factory values, as all do if it is missing or empty.</summary>
    public static void Load(string path, ChipMemory memory)
    {
        if (new FileInfo(Paths.Resolve(path)).Directory is { Exists: false })
        {
            throw new UserException($"Cannot write {path}: its folder does not exist.");
        }

        if (Paths.HoldsNothing(path))
        {
            return;
        }

        var lines = new Dictionary<int, int>();
        foreach (CsvRow row in new CsvTable(path, Columns).Rows())
        {
            int address = row.Hex(Address, ChipMemory.Words - 1);
            int value = row.Hex(Value, ushort.MaxValue);
            if (!lines.TryAdd(address, row.Line) && value != memory.GetNvram(address))
            {
                throw row.Error($"address 0x{address:X2} already has another value, on line {lines[address]}.");
            }

            memory.Preload(address, value);
        }

        // Better to learn now that the file cannot be updated than at the first store.
        _ = TextFile.ReadExactly(path);
    }

    /// <summary>Writes a new file and renames it, so that a crash or a full disk leaves the old one whole.</summary>
    public static void Save(string path, ChipMemory memory) => Paths.Write(path, () =>
    {
        string target = Paths.Resolve(path);
        string draft = $"{target}.{Path.GetRandomFileName()}";
        try
        {
            using (var file = new FileStream(draft, FileMode.CreateNew))
            {
                file.Write(Updated(path, memory));
                file.Flush(flushToDisk: true);
            }

            PrepareToReplace(target, draft);
            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    });

    private static byte[] Updated(string path, ChipMemory memory)
    {
        string Word(int address) => $"0x{memory.GetNvram(address):X4}";

        bool isNew = Paths.HoldsNothing(path);
        (string text, Encoding encoding) = isNew ? ("address,value\n", Encoding.ASCII) : TextFile.ReadExactly(path);

        // Lines and their endings alternate.
        string[] parts = LineEnding().Split(text);
        var table = new CsvTable(path, Columns);
        var unlisted = new SortedSet<int>(Enumerable.Range(0, ChipMemory.Words));
        foreach (CsvRow row in isNew ? [] : table.Rows())
        {
            int address = row.Hex(Address, ChipMemory.Words - 1), part = 2 * (row.Line - 1);
            unlisted.Remove(address);
            if (row.Hex(Value, ushort.MaxValue) != memory.GetNvram(address))
            {
                parts[part] = row.Replace(parts[part], Value, Word(address));
            }
        }

        CsvLayout layout = table.Layout ?? CsvLayout.Plain(',', Columns);
        string ending = parts is [_, string first, ..] ? first : "\n";
        string added = string.Concat(unlisted.Select(address => layout.Format($"0x{address:X2}", Word(address)) + ending));
        return encoding.GetBytes(string.Concat(parts) + (added == "" || parts[^1] == "" ? "" : ending) + added);
    }

    // A rename would replace even a read-only file or a device. Only a writable, regular file lets its length be set.
    private static void PrepareToReplace(string target, string draft)
    {
        if (!File.Exists(target))
        {
            return;
        }

        using var old = new FileStream(target, FileMode.Open, FileAccess.ReadWrite);
        old.SetLength(old.CanSeek ? old.Length : throw new IOException("it is not a regular file."));
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
        }
    }

    [GeneratedRegex(@"(\r*\n|\r)")]
    private static partial Regex LineEnding();
}
