namespace Mlx90393.Cli.Tests.Support;

public sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Needs Linux's pseudo-terminals.";
}
