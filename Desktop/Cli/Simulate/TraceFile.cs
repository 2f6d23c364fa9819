using System.Text.RegularExpressions;
using Mlx90393.Cli.Files;
using Mlx90393.Simulation;

namespace Mlx90393.Cli.Simulate;

/// <summary>Writes the file of <c>--trace</c>. It replaces an earlier trace, which can be made again, and nothing else.</summary>
internal sealed partial class TraceFile : IDisposable
{
    private readonly string _path;
    private StreamWriter _writer = StreamWriter.Null;

    public TraceFile(string path)
    {
        _path = path;
        if (File.Exists(path) && !Paths.HoldsNothing(path) && !IsOnlyATrace(path))
        {
            throw new UserException($"{path} exists and holds something other than a trace, so it is left alone. Choose another name.");
        }

        Paths.Write(path, () =>
        {
            _writer = new StreamWriter(path) { NewLine = "\n" };
            _writer.WriteLine(Transfer.CsvHeader);
        });
    }

    public void Write(Transfer transfer) => Paths.Write(_path, () => _writer.WriteLine(transfer.ToCsv()));

    public void Dispose() => Paths.Write(_path, _writer.Dispose);

    // A trace that the user has added notes to is no longer ours to replace.
    private static bool IsOnlyATrace(string path)
    {
        try
        {
            IEnumerable<string> lines = TextFile.ReadLines(path).Select(line => line.Text);
            return lines.FirstOrDefault() == Transfer.CsvHeader && lines.Skip(1).All(Row().IsMatch);
        }
        catch (UserException)
        {
            return false;
        }
    }

    // A run that was killed may have left a cut row.
    [GeneratedRegex("^[0-9]+(,[0-9A-F]*(,([0-9A-F]*|n|na|nac|nack))?)?$")]
    private static partial Regex Row();
}
