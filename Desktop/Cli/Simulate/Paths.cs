using System.CommandLine;

namespace Mlx90393.Cli.Simulate;

internal static class Paths
{
    /// <summary>The full path of the file itself, where <paramref name="path"/> may be a symbolic link.</summary>
    public static string Resolve(string path)
    {
        var file = new FileInfo(path);
        return (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!).FullName;
    }

    /// <summary>Whether writing there can lose nothing: the file is missing or empty, or is a device or a pipe.</summary>
    public static bool HoldsNothing(string path) => !Directory.Exists(path) && new FileInfo(Resolve(path)) is { Exists: false } or { Length: 0 };

    public static void RefuseSameFile(ParseResult result, params Option<string>[] files)
    {
        var seen = new Dictionary<string, string>(OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
        foreach (Option<string> option in files)
        {
            if (result.GetValue(option) is { } path && !seen.TryAdd(Paths.Resolve(path), option.Name))
            {
                throw new UserException($"{seen[Paths.Resolve(path)]} and {option.Name} both name {path}, and one would overwrite the other.");
            }
        }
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
