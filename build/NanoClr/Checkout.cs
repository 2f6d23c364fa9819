using System.Diagnostics;

namespace Mlx90393.NanoClr;

/// <summary>The repository that this program was built in, and its builds.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relativePath) => Path.GetFullPath(relativePath, Root);

    /// <summary>Builds a project against the real packages and returns the path of its image.</summary>
    public static string BuildImage(string project, params string[] options)
    {
        string image = Build(project, ["-c", "Release", "-p:Deployable=true", "-t:Build", "-getProperty:ImageFile", .. options]).Trim();
        return File.Exists(image) ? image : throw new FailureException($"{project} makes no image: it is neither a program nor a test project.");
    }

    /// <summary>Runs "dotnet build" and returns its standard output.</summary>
    public static string Build(string project, params string[] options)
    {
        // A node kept for reuse would hold the output pipes open.
        var start = new ProcessStartInfo("dotnet", ["build", PathOf(project), "-nodeReuse:false", .. options])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process build = Process.Start(start)!;
        Task<string> errors = build.StandardError.ReadToEndAsync();
        string output = build.StandardOutput.ReadToEnd();
        build.WaitForExit();
        return build.ExitCode == 0 ? output : throw new FailureException($"{project} did not build:\n{errors.Result}{output}");
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "nanoFramework.sln")))
        {
            folder = folder.Parent ?? throw new FailureException("This program runs only inside the repository.");
        }

        return folder.FullName;
    }
}
