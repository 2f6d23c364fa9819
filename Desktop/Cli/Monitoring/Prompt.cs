namespace Mlx90393.Cli.Monitoring;

/// <summary>What the user's keys have done to the live view.</summary>
/// <param name="Typed">The command so far.</param>
/// <param name="ScrolledBack">How many of the newest lines to leave out.</param>
/// <param name="ReadsReply">Whether a long reply to the last command may take the place of the readings.</param>
internal sealed record Prompt(string Typed, int ScrolledBack = 0, bool ReadsReply = false);
