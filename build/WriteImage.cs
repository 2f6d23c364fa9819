using System.IO;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

/// <summary>Writes a deployment image: the .pe files one after another, each padded to four bytes, with no header.</summary>
public sealed class WriteImage : Task
{
    [Required]
    public string[] Assemblies { get; set; }

    [Required]
    public string Image { get; set; }

    public override bool Execute()
    {
        File.Delete(Image);
        var image = new MemoryStream();
        foreach (string path in Assemblies)
        {
            if (!File.Exists(path))
            {
                Log.LogError("{0} is missing. Every reference must be a nanoFramework assembly with its .pe beside it.", path);
                return false;
            }

            byte[] assembly = File.ReadAllBytes(path);
            image.Write(assembly, 0, assembly.Length);
            image.Write(new byte[3], 0, -assembly.Length & 3);
        }

        File.WriteAllBytes(Image, image.ToArray());
        return true;
    }
}
