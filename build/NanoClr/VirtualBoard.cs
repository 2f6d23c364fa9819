namespace Mlx90393.NanoClr;

/// <summary>Puts the virtual board in the place of an image's device libraries.</summary>
internal static class VirtualBoard
{
    // nanoCLR attaches its own native methods to any assembly with one of these names, and refuses one whose checksum differs.
    // It compares names exactly, so the stand-ins load once every assembly spells them in lower case.
    private static readonly string[] NativeNames =
        ["System.Device.Gpio", "System.Device.I2c", "System.Device.Spi", "System.IO.Ports", "nanoFramework.Runtime.Events"];

    private static readonly Lazy<List<PeFile>> Assemblies = new(() =>
    {
        Checkout.Build("build/MSBuild/VirtualBoard.proj");
        return PeFile.Split(File.ReadAllBytes(Checkout.PathOf("artifacts/virtual-board/VirtualBoard.bin")));
    });

    /// <summary>The assemblies to run. Only the "firmware" command wants the witness, which types into the UART.</summary>
    public static List<PeFile> Under(IEnumerable<PeFile> image, bool witnessed = false) =>
    [
        .. from assembly in Assemblies.Value.Concat(image).DistinctBy(assembly => assembly.Name)
           where witnessed || assembly.Name != "VirtualBoard.Witness"
           select assembly.WithLowerCase(NativeNames),
    ];
}
