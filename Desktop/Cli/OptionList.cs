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

    /// <summary>The options of this list that were typed.</summary>
    public IEnumerable<Option> Given(ParseResult result) => _options.Where(option => result.GetResult(option) is { Implicit: false });

    public Option<bool> Flag(string name, string description) => Add(new Option<bool>(name) { Description = description });

    /// <summary>The first choice is the default.</summary>
    public Option<string> Choice(string name, string description, params string[] choices) => Add(new Option<string>(name)
    {
        Description = description,
        HelpName = string.Join('|', choices),
        DefaultValueFactory = _ => choices[0],
        CustomParser = argument => Array.Find(choices, choice => choice.Equals(argument.Tokens[0].Value, StringComparison.OrdinalIgnoreCase))
            ?? Refuse(argument, name, string.Join(" or ", choices), choices[0]),
    });

    public Option<double> Number(string name, string unit, string description, double byDefault, double least, double most) => Add(new Option<double>(name)
    {
        Description = description,
        HelpName = unit,
        DefaultValueFactory = _ => byDefault,
        CustomParser = argument => InRange(argument.Tokens[0].Value, least, most)
            ?? Refuse(argument, name, $"a number from {least} to {most}", byDefault),
    });

    public Option<int> Whole(string name, string description, int byDefault, int least, int most) => Add(new Option<int>(name)
    {
        Description = description,
        HelpName = "N",
        DefaultValueFactory = _ => byDefault,
        CustomParser = argument => InRange(argument.Tokens[0].Value, least, most) is { } value && double.IsInteger(value)
            ? (int)value
            : Refuse(argument, name, $"a whole number from {least} to {most}", byDefault),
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
