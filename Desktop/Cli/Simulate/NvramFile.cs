using Mlx90393.Cli.Files;
using Mlx90393.Nano.Simulator;

namespace Mlx90393.Cli.Simulate;

/// <summary>Reads and writes the file of <c>--nvram</c>.</summary>
internal static class NvramFile
{
    /// <summary>Words that the file does not list keep their factory values, as all do if it is missing or empty.</summary>
    public static void Load(string path, ChipMemory memory)
    {
        var file = new FileInfo(Paths.Resolve(path));
        if (file.Directory is { Exists: false })
        {
            throw new UserException($"Cannot write {path}: its folder does not exist.");
        }

        if (!Directory.Exists(path) && (!file.Exists || file.Length == 0))
        {
            return;
        }

        var lines = new Dictionary<int, int>();
        foreach (CsvRow row in CsvTable.Read(path, "address", "value"))
        {
            int address = row.Hex(0, ChipMemory.Words - 1);
            int value = row.Hex(1, ushort.MaxValue);
            if (!lines.TryAdd(address, row.Line) && value != memory.GetNvram(address))
            {
                throw row.Error($"address 0x{address:X2} already has another value, on line {lines[address]}.");
            }

            memory.Preload(address, value);
        }
    }

    /// <summary>Writes a new file and renames it, so that a crash or a full disk leaves the old one whole.</summary>
    public static void Save(string path, ChipMemory memory) => Paths.Write(path, () =>
    {
        string target = Paths.Resolve(path);
        string draft = $"{target}.{Path.GetRandomFileName()}";
        try
        {
            using (var writer = new StreamWriter(new FileStream(draft, FileMode.CreateNew)) { NewLine = "\n" })
            {
                writer.WriteLine("address,value");
                for (int address = 0; address < ChipMemory.Words; address++)
                {
                    writer.WriteLine($"0x{address:X2},0x{memory.GetNvram(address):X4}");
                }

                writer.Flush();
                ((FileStream)writer.BaseStream).Flush(flushToDisk: true);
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
}
