using System.Text;

namespace Mlx90393.Cli.Monitoring;

/// <summary>Records the stream. Each line is written at once and in one piece, so the file is whole however the program ends.</summary>
internal sealed class LogWriter(string path) : IDisposable
{
    private readonly FileStream _file = Create(path);

    public void Write(string line)
    {
        try
        {
            _file.Write(Encoding.ASCII.GetBytes(line + "\r\n"));
        }
        catch (IOException e)
        {
            throw new UserException($"Cannot write to {path}: {e.Message}", e);
        }
    }

    public void Dispose() => _file.Dispose();

    private static FileStream Create(string path)
    {
        try
        {
            return new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UserException(
                Path.Exists(path) ? $"{path} exists, and a log is never overwritten. Choose another name." : $"Cannot create the log: {e.Message}", e);
        }
    }
}
