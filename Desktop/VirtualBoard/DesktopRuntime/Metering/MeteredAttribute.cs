#nullable enable

namespace VirtualBoard.DesktopRuntime;

/// <summary>The weaver puts this on each assembly whose code it has made to take time.</summary>
[AttributeUsage(AttributeTargets.Assembly)]
public sealed class MeteredAttribute : Attribute;
