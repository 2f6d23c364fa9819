using System.Text;
using Mlx90393.NanoClr;

namespace Mlx90393.SubsetTests;

/// <summary>Joining and splitting images, on .pe files that have only a name, a version and references.</summary>
public sealed class ImageTests : IDisposable
{
    // Indices at the top of the range stand for strings in the interpreter's own table, such as "mscorlib" and "Min".
    private static readonly Dictionary<string, ushort> BuiltInNames = new() { ["mscorlib"] = 0xFC90, ["Min"] = 0xFE80 };

    private static readonly Identity Core = new("mscorlib", new Version(1, 17, 11));
    private static readonly Identity Native = new("nanoFramework.Runtime.Native", new Version(1, 7, 11));
    private static readonly Identity Program = new("Min", new Version(1, 0, 0));

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("image");

    private string Image => Path.Combine(_folder.FullName, "image.bin");

    [Fact]
    public void AnotherPatchVersionResolvesAndEveryAssemblyKeepsItsOwnName()
    {
        BuildImage(Pe(Core), Pe(Native with { Version = new Version(1, 7, 12) }, Core), Pe(Program, Core, Native));
        Assert.Equal(3, PeFile.Split(File.ReadAllBytes(Image)).DistinctBy(assembly => assembly.Name).Count());
    }

    [Theory]
    [InlineData("System.Math", 7)]
    [InlineData("nanoFramework.Runtime.Native", 6)]
    public void AReferenceThatDoesNotResolveFailsTheBuild(string deployed, int minor)
    {
        File.WriteAllText(Image, "the last build's image");
        var failure = Assert.Throws<FailureException>(() => BuildImage(Pe(Core), Pe(new Identity(deployed, new Version(1, minor, 11)), Core), Pe(Program, Core, Native)));

        Assert.Contains("Min needs the assembly nanoFramework.Runtime.Native 1.7", failure.Message);
        Assert.False(File.Exists(Image));
    }

    public void Dispose() => _folder.Delete(recursive: true);

    private void BuildImage(params string[] assemblies)
    {
        string project = Path.Combine(_folder.FullName, "Image.proj");
        File.WriteAllText(project, $"""
            <Project>
              <Import Project="{Checkout.PathOf("build/MSBuild/Tasks.targets")}" />
              <Target Name="Build"><WriteImage Image="{Image}" Assemblies="{string.Join(';', assemblies)}" /></Target>
            </Project>
            """);
        Checkout.Build(project, "--no-restore");
    }

    /// <summary>Writes a header of 124 bytes, the table of references, and the table of strings. Returns the file's path.</summary>
    private string Pe(Identity self, params Identity[] references)
    {
        List<byte> strings = [0];
        using var pe = new MemoryStream();
        using var writer = new BinaryWriter(pe);
        writer.Write("NFMRK1"u8);
        pe.Position = 28;
        WriteVersion(self.Version);
        WriteName(self.Name);
        pe.Position = 124;
        foreach (Identity reference in references)
        {
            WriteName(reference.Name);
            WriteVersion(reference.Version);
        }

        int stringsAt = (int)pe.Position;
        writer.Write([.. strings]);
        pe.Position = 40;
        for (int table = 0; table < 16; table++)
        {
            writer.Write(table == 0 ? 124 : table <= 11 ? stringsAt : stringsAt + strings.Count);
        }

        string path = Path.Combine(_folder.FullName, self.Name + ".pe");
        File.WriteAllBytes(path, pe.ToArray());
        return path;

        void WriteVersion(Version version) => Array.ForEach([version.Major, version.Minor, version.Build, 0], part => writer.Write((ushort)part));

        void WriteName(string name)
        {
            // Two bytes of index, and two that are not read.
            writer.Write((int)BuiltInNames.GetValueOrDefault(name, (ushort)strings.Count));
            strings.AddRange(Encoding.UTF8.GetBytes(name + '\0'));
        }
    }

    private sealed record Identity(string Name, Version Version);
}
