using System.Text;

namespace Mlx90393.Cli.Tests.Support;

/// <summary>Gives each test a folder that is gone afterwards.</summary>
public abstract class ScratchFolder : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("mlx90393-");

    public void Dispose()
    {
        _folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string PathOf(string name) => Path.Combine(_folder.FullName, name);

    protected string Save(string text) => Save(Encoding.UTF8.GetBytes(text));

    protected string Save(byte[] bytes)
    {
        string path = PathOf("saved.csv");
        File.WriteAllBytes(path, bytes);
        return path;
    }
}
