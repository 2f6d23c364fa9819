namespace Mlx90393.Simulation.Trials;

/// <summary>Something that the firmware is to achieve on a board, and how to find out whether it does.</summary>
public sealed record Target(string What, string Goal, Func<(string Measured, bool Met)> Measure);
