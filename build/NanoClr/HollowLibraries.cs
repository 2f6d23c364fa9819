using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Mlx90393.NanoClr;

/// <summary>
/// nanoFramework's device libraries with their native methods emptied, because those throw where there is no hardware.
/// The profile can then count the libraries' managed code as it is.
/// </summary>
internal static class HollowLibraries
{
    private static readonly string[] Names = ["System.Device.Gpio", "System.Device.I2c", "System.Device.Spi", "System.IO.Ports"];

    /// <summary>The assemblies of an image, with hollow libraries in the place of the real ones that lie beside it.</summary>
    public static List<PeFile> Into(string image)
    {
        string source = Path.GetDirectoryName(image)!;
        string destination = Directory.CreateDirectory(Checkout.PathOf("artifacts/profile")).FullName;
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(source);
        foreach (string name in Names)
        {
            using ModuleDefinition module = ModuleDefinition.ReadModule(Path.Combine(source, name + ".dll"), new ReaderParameters { AssemblyResolver = resolver });
            foreach (MethodDefinition method in module.GetTypes().SelectMany(type => type.Methods).Where(method => method.IsInternalCall))
            {
                Empty(method);
            }

            module.Write(Path.Combine(destination, name + ".dll"));
        }

        Checkout.Build("build/MSBuild/Hollow.proj");

        // Under their own names, nanoCLR would look for the native methods that are gone.
        return
        [
            .. from assembly in PeFile.Split(File.ReadAllBytes(image))
               select (Names.Contains(assembly.Name) ? new PeFile(File.ReadAllBytes(Path.Combine(destination, assembly.Name + ".pe"))) : assembly).WithLowerCase(Names),
        ];
    }

    // A check passes, and any other result is zero.
    private static void Empty(MethodDefinition method)
    {
        method.IsInternalCall = false;
        method.Body = new MethodBody(method) { InitLocals = true };
        ILProcessor il = method.Body.GetILProcessor();
        TypeReference result = method.ReturnType;
        if (result.MetadataType == MetadataType.Boolean)
        {
            il.Emit(OpCodes.Ldc_I4_1);
        }
        else if (result.MetadataType != MetadataType.Void)
        {
            method.Body.Variables.Add(new VariableDefinition(result));
            il.Emit(OpCodes.Ldloc_0);
        }

        il.Emit(OpCodes.Ret);
    }
}
