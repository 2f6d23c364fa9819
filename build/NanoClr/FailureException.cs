namespace Mlx90393.NanoClr;

/// <summary>A failure whose message is all that the user needs to see.</summary>
internal sealed class FailureException(string message) : Exception(message);
