using System.IO;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

/// <summary>Prints how much flash a .pe or an image takes.</summary>
public sealed class ReportSize : Task
{
    [Required]
    public string File { get; set; }

    public override bool Execute()
    {
        Log.LogMessage(MessageImportance.High, "{0} ({1} bytes)", File, new FileInfo(File).Length);
        return true;
    }
}
