namespace Mlx90393.Benchmarks;

/// <summary>A goal for a real board, and the means to measure it.</summary>
internal sealed record Target(string What, string Goal, Func<(string Measured, bool Met)> Measure);
