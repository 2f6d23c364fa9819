using System.Xml.Linq;
using Mlx90393.NanoClr;

namespace Mlx90393.SubsetTests;

/// <summary>The desktop compiles the device folders by glob and the check replaces references, so neither sees these mistakes.</summary>
public class ProjectFileTests
{
    public static TheoryData<string> Projects => [.. DeviceProject.InSolution];

    [Fact]
    public void EveryProjectIsInTheSolution() =>
        Assert.Equal(DeviceProject.FilesUnder(Checkout.Root, "*.nfproj").Order(), DeviceProject.InSolution.Order());

    [Fact]
    public void EachPackageHasOneVersion() =>
        Assert.All(
            DeviceProject.InSolution.SelectMany(path => new DeviceProject(path).Packages).Distinct().GroupBy(package => package.Id),
            versions => Assert.Single(versions));

    [Theory]
    [MemberData(nameof(Projects))]
    public void SolutionBuildsEveryProjectAndDeploysOne(string path)
    {
        string guid = new DeviceProject(path).Property("ProjectGuid").ToUpperInvariant();
        Assert.Contains($"{path.Replace('/', '\\')}\", \"{guid}\"", DeviceProject.Solution);
        foreach (string configuration in new[] { "Debug", "Release" })
        {
            Assert.Contains($"{guid}.{configuration}|Any CPU.Build.0", DeviceProject.Solution);

            // "Deploy Solution" flashes every marked program in turn, and each replaces the one before.
            Assert.Equal(path.StartsWith("RotaryDemo/Esp32/", StringComparison.Ordinal), DeviceProject.Solution.Contains($"{guid}.{configuration}|Any CPU.Deploy.0"));
        }
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void EverySourceFileIsListedOnce(string path)
    {
        var project = new DeviceProject(path);
        Assert.Equal(DeviceProject.FilesUnder(project.Folder, "*.cs").Order(), project.Includes("Compile").Where(file => !file.StartsWith("../", StringComparison.Ordinal)).Order());
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void ReferencesAgreeWithPackagesConfig(string path)
    {
        var project = new DeviceProject(path);
        Assert.Equal(
            project.Packages.Select(package => Checkout.PathOf($"packages/{package.Id}.{package.Version}/lib")).Order(),
            project.References.Select(reference => Path.GetDirectoryName(Path.GetFullPath(reference.HintPath, project.Folder))).Distinct().Order());

        // The launcher alone does not carry its package's version.
        foreach (var (include, hintPath) in project.References.Where(reference => !reference.HintPath.EndsWith("Launcher.exe", StringComparison.Ordinal)))
        {
            string version = project.Packages.Single(package => hintPath.Contains($"/{package.Id}.{package.Version}/")).Version;
            Assert.StartsWith($"{Path.GetFileNameWithoutExtension(hintPath)}, Version={version}.0,", include);
        }
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void PackagesOfReferencedProjectsAreListedToo(string path)
    {
        var project = new DeviceProject(path);
        Assert.Empty(project.ProjectReferences.SelectMany(other => other.Packages).Except(project.Packages));
    }

    // packages.config follows no dependencies, so a program written for release 1.0 would stop at boot for want of any other package.
    [Theory]
    [InlineData("Mlx90393.Nano")]
    [InlineData("Mlx90393.Nano.Simulator")]
    public void PackageNeedsNothingThatItsFirstReleaseDidNot(string name)
    {
        string[] firstRelease = ["CoreLibrary", "Runtime.Events", "System.Device.Gpio", "System.Device.I2c", "System.Device.Spi", "System.Math"];
        Assert.Empty(new DeviceProject($"{name}/{name}.nfproj").Packages.Select(package => package.Id).Except(firstRelease.Select(id => "nanoFramework." + id)));
    }

    [Theory]
    [InlineData("Mlx90393.Nano")]
    [InlineData("Mlx90393.Nano.Simulator")]
    public void NuspecDependsOnWhatTheProjectUses(string name)
    {
        var project = new DeviceProject($"{name}/{name}.nfproj");
        var dependencies = XDocument.Load(Path.Combine(project.Folder, name + ".nuspec")).Descendants()
            .Where(element => element.Name.LocalName == "dependency")
            .Select(element => ((string)element.Attribute("id")!, (string)element.Attribute("version")!));
        Assert.Equal(project.Packages.Concat(project.ProjectReferences.Select(other => (other.Name, "$version$"))).Order(), dependencies.Order());
    }
}
