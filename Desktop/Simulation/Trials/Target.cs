namespace Mlx90393.Simulation.Trials;

/// <summary>Something that the firmware is to achieve on a board, and how to find out whether it does. The figure is the main number of the text.</summary>
public sealed record Target(string What, string Goal, Func<(string Measured, double Figure, bool Met)> Measure);
