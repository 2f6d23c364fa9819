using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace Mlx90393.Cli;

/// <summary>Adds options to a command that check their own values, and say what they expect.</summary>
internal sealed class OptionList(Command command)
{
    private readonly List<Option> _options = [];

    /// <summary>The value of a number typed on the command line, or null if it is not one or is out of range.</summary>
    public static double? InRange(string text, double least, double most) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= least && value <= most ? value : null;

    /// <summary>The same for a whole number, in decimal or 0x hex.</summary>
    public static int? WholeInRange(string text, int least, int most)
    {
        bool isHex = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase);
        string digits = isHex && uint.TryParse(text.AsSpan(2), NumberStyles.AllowHexSpecifier, null, out uint hex) ? $"{hex}" : text;
        return InRange(digits, least, most) is { } value && double.IsInteger(value) ? (int)value : null;
    }

    /// <summary>"a, b or c".</summary>
    public static string Either(IReadOnlyList<string> choices) => $"{string.Join(", ", choices.SkipLast(1))} or {choices[^1]}";

    /// <summary>The options of this list that were typed.</summary>
    public IEnumerable<Option> Given(ParseResult result) => _options.Where(option => result.GetResult(option) is { Implicit: false });

    public Option<bool> Flag(string name, string description) => Add(new Option<bool>(name) { Description = description });

    /// <summary>The first choice is the default.</summary>
    public Option<string> Choice(string name, string description, params string[] choices)
    {
        bool isLong = choices.Length > 3;
        return Add(new Option<string>(name)
        {
            Description = isLong ? $"{description.TrimEnd('.')}: {Either(choices)}." : description,
            HelpName = isLong ? "NAME" : string.Join('|', choices),
            DefaultValueFactory = _ => choices[0],
            CustomParser = argument => Array.Find(choices, choice => choice.Equals(argument.Tokens[0].Value, StringComparison.OrdinalIgnoreCase))
                ?? Refuse(argument, name, Either(choices), choices[0]),
        });
    }

    public Option<double> Number(string name, string unit, string description, double byDefault, double least, double most) => Add(new Option<double>(name)
    {
        Description = description,
        HelpName = unit,
        DefaultValueFactory = _ => byDefault,
        CustomParser = argument => InRange(argument.Tokens[0].Value, least, most)
            ?? Refuse(argument, name, $"a number from {least} to {most}", byDefault),
    });

    /// <summary>A number that is null unless it is given.</summary>
    public Option<double?> Number(string name, string unit, string description, double least, double most) =>
        Value(name, unit, description, $"a number from {least} to {most}", text => InRange(text, least, most));

    public Option<int?> Whole(string name, string description, int least, int most) =>
        Value(name, "N", description, $"a whole number from {least} to {most}", text => WholeInRange(text, least, most));

    /// <summary>A value that is null unless it is given. Where <paramref name="parse"/> returns null, the user is told what was expected.</summary>
    public Option<T?> Value<T>(string name, string form, string description, string expected, Func<string, T?> parse)
        where T : struct => Add(new Option<T?>(name)
        {
            Description = description,
            HelpName = form,
            CustomParser = argument => parse(argument.Tokens[0].Value) ?? Refuse<T?>(argument, name, expected, null),
        });

    /// <summary>A name that starts with "--" is refused: it is the next option, after a name that was left out.</summary>
    public Option<string> File(string name, string description) => Add(new Option<string>(name)
    {
        Description = description,
        HelpName = "FILE",
        CustomParser = argument => argument.Tokens[0].Value.Trim() is "" or ['-', '-', ..]
            ? Refuse(argument, name, "a file name", "")
            : argument.Tokens[0].Value,
    });

    public Option<string[]> Repeatable(string name, string form, string description) =>
        Add(new Option<string[]>(name) { Description = description, HelpName = form });

    private static T Refuse<T>(ArgumentResult argument, string name, string expected, T standIn)
    {
        argument.AddError($"{name} needs {expected}, not {Printable.Quote(argument.Tokens[0].Value)}.");
        return standIn;
    }

    private Option<T> Add<T>(Option<T> option)
    {
        _options.Add(option);
        command.Options.Add(option);
        return option;
    }
}
