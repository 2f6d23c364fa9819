using Mlx90393.Simulation;

namespace Mlx90393.Cli.Simulate;

/// <summary>Writes the file of <c>--trace</c>.</summary>
internal sealed class TraceFile : IDisposable
{
    private readonly string _path;
    private StreamWriter _writer = StreamWriter.Null;

    public TraceFile(string path)
    {
        _path = path;
        Paths.Write(path, () =>
        {
            _writer = new StreamWriter(path) { NewLine = "\n" };
            _writer.WriteLine(Transfer.CsvHeader);
        });
    }

    public void Write(Transfer transfer) => Paths.Write(_path, () => _writer.WriteLine(transfer.ToCsv()));

    public void Dispose() => Paths.Write(_path, _writer.Dispose);
}
