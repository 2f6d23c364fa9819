using System.Text.RegularExpressions;
using System.Xml.Linq;
using Mlx90393.NanoClr;

namespace Mlx90393.SubsetTests;

/// <summary>An .nfproj and its packages.config, read as plain XML the way the extension's test adapter reads them.</summary>
internal sealed partial class DeviceProject(string relativePath)
{
    private readonly XDocument _xml = XDocument.Load(Checkout.PathOf(relativePath));

    public static string Solution => File.ReadAllText(Checkout.PathOf("nanoFramework.sln"));

    public static IEnumerable<string> InSolution => ProjectPath().Matches(Solution).Select(match => Slashed(match.Value));

    public string Folder => Path.GetDirectoryName(Checkout.PathOf(relativePath))!;

    public string Name => Path.GetFileNameWithoutExtension(relativePath);

    public string AssemblyFile => Property("AssemblyName") + (Property("OutputType") == "Exe" ? ".exe" : ".dll");

    public IEnumerable<(string Id, string Version)> Packages =>
        XDocument.Load(Path.Combine(Folder, "packages.config")).Descendants("package")
            .Select(package => ((string)package.Attribute("id")!, (string)package.Attribute("version")!));

    public IEnumerable<(string Include, string HintPath)> References =>
        Elements("Reference").Select(reference => ((string)reference.Attribute("Include")!, Slashed(reference.Value.Trim())));

    public IEnumerable<DeviceProject> ProjectReferences =>
        Includes("ProjectReference").Select(path => new DeviceProject(Path.GetRelativePath(Checkout.Root, Path.Combine(Folder, path))));

    /// <summary>The matching files under a folder, as relative paths, without build outputs.</summary>
    public static IEnumerable<string> FilesUnder(string folder, string pattern) =>
        Directory.EnumerateFiles(folder, pattern, SearchOption.AllDirectories)
            .Select(path => Slashed(Path.GetRelativePath(folder, path)))
            .Where(path => !path.Split('/').Any(part => part is "bin" or "obj" or "packages" or "artifacts"));

    public string Property(string name) => Elements(name).Single().Value;

    public IEnumerable<string> Includes(string item) => Elements(item).Attributes("Include").Select(include => Slashed(include.Value));

    private static string Slashed(string path) => path.Replace('\\', '/');

    [GeneratedRegex("""[^"]+\.nfproj""")]
    private static partial Regex ProjectPath();

    private IEnumerable<XElement> Elements(string name) => _xml.Descendants(_xml.Root!.Name.Namespace + name);
}
