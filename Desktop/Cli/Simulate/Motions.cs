using Mlx90393.Simulation;

namespace Mlx90393.Cli.Simulate;

/// <summary>The choices of <c>--motion</c>.</summary>
internal static class Motions
{
    private static readonly OrderedDictionary<string, Choice> Choices = new()
    {
        ["steady"] = new((rpm, _) => Motion.Steady(rpm), DefaultRpm: 60),
        ["hand"] = new((_, _) => Motion.ByHand()),
        ["stops"] = new((_, _) => Repeat(Moves.Detents(45, milliseconds: 300, perSecond: 1, seconds: 1))),
        ["clicks"] = new((_, _) => Repeat(Moves.Detents(15, milliseconds: 20, perSecond: 8))),
        ["flicks"] = new((_, _) => Repeat(Moves.Flicks(200, milliseconds: 150))),
        ["shake"] = new((_, _) => Repeat(Moves.Shake(10, hertz: 30))),
        ["stepper"] = new((_, _) => Repeat(Moves.Stepper(7.5, perSecond: 120, ringHertz: 150))),
        ["servo"] = new((_, _) => Repeat(Moves.Servo(90))),
        ["motor"] = new((rpm, _) => Repeat(Moves.Motor(rpm)), DefaultRpm: 1400),
        ["random"] = new((rpm, seed) => Repeat(Moves.Random(seed, Math.Abs(rpm))), DefaultRpm: 2500),
    };

    public static string[] Names => [.. Choices.Keys];

    public static Motion Create(string name, double? rpm, int seed) => Choices[name] is var choice && (rpm is null || choice.DefaultRpm is not null)
        ? choice.Create(rpm ?? choice.DefaultRpm ?? 0, seed)
        : throw new UserException(
            $"--motion {name} has a pace of its own. --rpm goes with {OptionList.Either([.. Names.Where(other => Choices[other].DefaultRpm is not null)])}.");

    // From 0 degrees: a rest, the move, and the same again from where that ended.
    private static Motion Repeat(Move move) => new(seconds =>
    {
        double Travel(double since) => move.Travel(Math.Max(0, since)) - move.Travel(0);

        double done = Math.Floor(seconds / move.End);
        return (done * Travel(move.Seconds)) + Travel(seconds - (done * move.End) - Move.Start);
    });

    private sealed record Choice(Func<double, int, Motion> Create, double? DefaultRpm = null);
}
