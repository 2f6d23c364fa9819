using Mlx90393.Simulation;

namespace Mlx90393.Cli.Simulate;

/// <summary>Reads the arguments of <c>--fault</c>, <c>--send</c> and <c>--press</c>, which start with a time.</summary>
internal static class TimedArguments
{
    public const string FaultForm = "MS:KIND[:DURATION_MS]";
    public const string FaultKinds = "unplug, reset, int-low or int-high";
    public const string SendForm = "MS:TEXT";
    public const string PressForm = "MS[:DURATION_MS]";

    private const double LatestMilliseconds = 1e12;
    private const double ShortPressMilliseconds = 200;

    public static Fault ParseFault(string argument)
    {
        string context = $"--fault {Printable.Quote(argument)}";
        string[] parts = argument.Split(':', StringSplitOptions.TrimEntries);
        if (parts.Length is not (2 or 3))
        {
            throw new UserException($"{context}: expected {FaultForm}, such as 500:unplug:200.");
        }

        double time = Milliseconds(context, "time", parts[0]);
        FaultKind kind = parts[1].ToLowerInvariant() switch
        {
            "unplug" => FaultKind.Unplug,
            "reset" => FaultKind.Reset,
            "int-low" => FaultKind.IntLow,
            "int-high" => FaultKind.IntHigh,
            _ => throw new UserException($"{context}: the kind must be {FaultKinds}."),
        };
        return new Fault(time, kind, parts.Length == 3 ? Milliseconds(context, "duration", parts[2]) : null);
    }

    public static TypedLine ParseSend(string argument)
    {
        string context = $"--send {Printable.Quote(argument)}";
        return argument.Split(':', 2) is [string time, string text]
            ? new TypedLine(Milliseconds(context, "time", time), text)
            : throw new UserException($"{context}: expected {SendForm}, such as 500:info.");
    }

    public static ButtonPress ParsePress(string argument)
    {
        string context = $"--press {Printable.Quote(argument)}";
        string[] parts = argument.Split(':', 2, StringSplitOptions.TrimEntries);
        return new ButtonPress(Milliseconds(context, "time", parts[0]), parts.Length == 2 ? Milliseconds(context, "duration", parts[1]) : ShortPressMilliseconds);
    }

    private static double Milliseconds(string context, string what, string text) => OptionList.InRange(text, 0, LatestMilliseconds)
        ?? throw new UserException($"{context}: the {what} must be a number of milliseconds, from 0 to {LatestMilliseconds:0e0}.");
}
