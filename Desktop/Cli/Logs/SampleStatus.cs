namespace Mlx90393.Cli.Logs;

/// <summary>The stream's status column, which holds these names in lower case.</summary>
internal enum SampleStatus : byte
{
    Ok,
    Weak,
    Strong,
    NoMagnet,
    Range,
    Fault,
}

internal static class SampleStatusExtensions
{
    public static bool HasAngle(this SampleStatus status) => status <= SampleStatus.Strong;

    public static string Name(this SampleStatus status) => status.ToString().ToLowerInvariant();
}
