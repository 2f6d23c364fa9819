namespace Mlx90393.Cli.Logs;

/// <summary>The stream's status column, which holds these names in lower case.</summary>
internal enum SampleStatus : byte
{
    Ok,
    Weak,
    Strong,
    Beyond,
    NoMagnet,
    Range,
    Fault,
    Uncalibrated,
}

internal static class SampleStatusExtensions
{
    public static bool HasReading(this SampleStatus status) => status <= SampleStatus.Beyond;

    public static string Name(this SampleStatus status) => status.ToString().ToLowerInvariant();
}
