#nullable enable

namespace VirtualBoard.DesktopRuntime;

/// <summary>Unwinds the program's threads when a run ends. From then on, every call to the board throws it.</summary>
public sealed class BoardStoppedException() : Exception("The virtual board was switched off.");
