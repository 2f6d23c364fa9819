using Mlx90393.NanoClr;

namespace Mlx90393.SubsetTests;

/// <summary>Runs the root "dotnet build" once, so that the assemblies under test are never stale or missing.</summary>
/// <remarks>Release, because that is the code which gets flashed, and its IL differs.</remarks>
public sealed class CheckBuild
{
    public CheckBuild() => Checkout.Build("nanoFramework.sln", "-c", "Release");

    public string StandIns { get; } = Checkout.PathOf("artifacts/stand-ins");

    public string CoreLibrary => Path.Combine(StandIns, "mscorlib.dll");
}
