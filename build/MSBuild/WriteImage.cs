using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

/// <summary>Writes a deployment image: the .pe files one after another, each padded to four bytes, with no header.</summary>
public sealed class WriteImage : Task
{
    // nanoFramework's v1 format: CLR_RECORD_ASSEMBLY and CLR_RECORD_ASSEMBLYREF in nf-interpreter.
    private const int VersionAt = 28;
    private const int NameAt = 36;
    private const int TableOffsetsAt = 40;
    private const int ReferenceTable = 0;
    private const int StringTable = 11;
    private const int ReferenceSize = 12;
    private const int ReferenceVersionAt = 4;

    [Required]
    public string[] Assemblies { get; set; }

    [Required]
    public string Image { get; set; }

    /// <summary>Whether the image is only a part of what will run, so that its references need not resolve.</summary>
    public bool IsPartial { get; set; }

    public override bool Execute()
    {
        File.Delete(Image);
        foreach (string path in Assemblies.Where(path => !File.Exists(path)))
        {
            Log.LogError("{0} is missing. Every reference must be a nanoFramework assembly with its .pe beside it.", path);
        }

        if (!Log.HasLoggedErrors && !IsPartial)
        {
            CheckReferences();
        }

        if (Log.HasLoggedErrors)
        {
            return false;
        }

        File.WriteAllBytes(Image, Assemblies.Select(File.ReadAllBytes).SelectMany(pe => pe.Concat(new byte[-pe.Length & 3])).ToArray());
        return true;
    }

    private static IEnumerable<string> References(byte[] pe)
    {
        for (int at = TableOffset(pe, ReferenceTable); at < TableOffset(pe, ReferenceTable + 1); at += ReferenceSize)
        {
            yield return Identity(pe, at, at + ReferenceVersionAt);
        }
    }

    /// <summary>What nanoCLR binds a reference by: the name, and the major and minor version.</summary>
    private static string Identity(byte[] pe, int nameAt, int versionAt)
    {
        int index = BitConverter.ToUInt16(pe, nameAt);
        int start = TableOffset(pe, StringTable) + index;

        // Common strings, such as "mscorlib", live in a table inside the interpreter. Their index stands in for them.
        string name = start < TableOffset(pe, StringTable + 1)
            ? Encoding.UTF8.GetString(pe, start, Array.IndexOf(pe, (byte)0, start) - start)
            : $"mscorlib or another built-in name (#{index})";
        return $"{name} {BitConverter.ToUInt16(pe, versionAt)}.{BitConverter.ToUInt16(pe, versionAt + 2)}";
    }

    private static int TableOffset(byte[] pe, int table) => BitConverter.ToInt32(pe, TableOffsetsAt + (4 * table));

    // The compiler asks only for the assemblies whose types a program uses. A board needs all, and says so only to a debugger.
    private void CheckReferences()
    {
        string[] present = Assemblies.Select(path => Identity(File.ReadAllBytes(path), NameAt, VersionAt)).ToArray();
        foreach (string path in Assemblies)
        {
            foreach (string missing in References(File.ReadAllBytes(path)).Except(present))
            {
                Log.LogError(
                    "{0} needs the assembly {1}, which is not in the image, so the program would not start. Add that version to packages.config and to the references.",
                    Path.GetFileNameWithoutExtension(path),
                    missing);
            }
        }
    }
}
