namespace Mlx90393.Cli.Simulate;

internal static class Paths
{
    /// <summary>The full path of the file itself, where <paramref name="path"/> may be a symbolic link.</summary>
    public static string Resolve(string path)
    {
        var file = new FileInfo(path);
        return (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!).FullName;
    }

    /// <summary>Runs <paramref name="write"/>, and names the file if that fails.</summary>
    public static void Write(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            string cause = e is DirectoryNotFoundException ? "its folder does not exist." : Directory.Exists(path) ? "it is a folder." : e.Message;
            throw new UserException($"Cannot write {path}: {cause}", e);
        }
    }
}
