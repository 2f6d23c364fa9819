using System.CommandLine;
using System.CommandLine.Parsing;
using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;

namespace Mlx90393.Cli.Simulate;

/// <summary>The options of <c>simulate</c>, and the simulation that they describe.</summary>
internal sealed class SimulateOptions
{
    private static readonly SimulationOptions Defaults = new();

    private readonly Command _command;
    private readonly Option<string> _board;
    private readonly Option<string> _bus;
    private readonly Option<double> _seconds;
    private readonly Option<int> _seed;
    private readonly Option<int> _baud;
    private readonly Option<double> _rpm;
    private readonly Option<double> _millitesla;
    private readonly Option<bool> _noInt;
    private readonly Option<double> _clockError;
    private readonly Option<double> _offsetX;
    private readonly Option<double> _offsetY;
    private readonly Option<double> _gainMismatch;
    private readonly Option<double> _nonOrthogonality;
    private readonly Option<string[]> _faults;
    private readonly Option<string[]> _sends;

    /// <summary>Adds the options to <paramref name="command"/>.</summary>
    public SimulateOptions(Command command)
    {
        _command = command;
        _board = Choice("--board", "The board.", "esp32", "stm32");
        _bus = Choice("--bus", "The bus to the chip.", "i2c", "spi");
        _seconds = Number("--seconds", "S", "Simulated run time.", Defaults.Seconds, 0, 10_000_000);
        _seed = Whole("--seed", "Selects the noise.", Defaults.Seed, int.MinValue, int.MaxValue);
        _baud = Whole("--baud", "The UART's baud rate.", Defaults.BaudRate, 300, 5_000_000);
        _rpm = Number("--rpm", "R", "The speed of a magnet that turns steadily from 0 degrees.", 60, -100_000, 100_000);
        _millitesla = Number("--field-mt", "B", "That magnet's field at the chip, in mT.", 20, 0, 10_000);
        Field = File("--field", "The field at the chip, in place of the magnet: CSV time_ms,bx_ut,by_ut,bz_ut.");
        Nvram = File("--nvram", "The chip's NVRAM: CSV address,value in 0x hex. Read at power-on if it exists, and rewritten after each store.");
        Trace = File("--trace", $"Write every bus transfer here: CSV {Transfer.CsvHeader}.");
        _noInt = Add(new Option<bool>("--no-int") { Description = "Set the firmware up without the INT pin." });
        _clockError = Number("--clock-error", "PERCENT", "How much more slowly the chip runs.", 0, -50, 100);
        _offsetX = Number("--offset-x", "PERCENT", "The offset of X, as a share of --field-mt.", 0, -100, 100);
        _offsetY = Number("--offset-y", "PERCENT", "The offset of Y, as a share of --field-mt.", 0, -100, 100);
        _gainMismatch = Number("--gain-mismatch", "PERCENT", "How much more sensitive Y is than X.", 0, -50, 100);
        _nonOrthogonality = Number("--non-orthogonality", "DEGREES", "How far the Y axis leans towards X.", 0, -45, 45);
        _faults = Repeatable("--fault", TimedArguments.FaultForm, $"A fault at that time: {TimedArguments.FaultKinds}. Repeatable.");
        _sends = Repeatable("--send", TimedArguments.SendForm, "A line typed into the UART at that time. Repeatable.");
    }

    public Option<string> Field { get; }

    public Option<string> Nvram { get; }

    public Option<string> Trace { get; }

    public Workbench CreateWorkbench(ParseResult result)
    {
        var workbench = new Workbench(new SimulationOptions
        {
            Board = Enum.Parse<BoardKind>(result.GetRequiredValue(_board), ignoreCase: true),
            Bus = Enum.Parse<BusKind>(result.GetRequiredValue(_bus), ignoreCase: true),
            Seconds = result.GetValue(_seconds),
            Seed = result.GetValue(_seed),
            BaudRate = result.GetValue(_baud),
            UseIntPin = !result.GetValue(_noInt),
            Faults = Array.ConvertAll(result.GetValue(_faults) ?? [], TimedArguments.ParseFault),
            Input = Array.ConvertAll(result.GetValue(_sends) ?? [], TimedArguments.ParseSend),
            Field = CreateField(result),
        });

        double microteslaPerPercent = 10 * result.GetValue(_millitesla);
        ChipTraits traits = workbench.Chip.Traits;
        traits.ClockErrorPercent = result.GetValue(_clockError);
        traits.OffsetX = result.GetValue(_offsetX) * microteslaPerPercent;
        traits.OffsetY = result.GetValue(_offsetY) * microteslaPerPercent;
        traits.GainMismatchPercent = result.GetValue(_gainMismatch);
        traits.NonOrthogonalityDegrees = result.GetValue(_nonOrthogonality);
        return workbench;
    }

    private static T Refuse<T>(ArgumentResult argument, string name, string expected, T standIn)
    {
        argument.AddError($"{name} needs {expected}, not {Printable.Quote(argument.Tokens[0].Value)}.");
        return standIn;
    }

    private IField CreateField(ParseResult result)
    {
        if (result.GetValue(Field) is not { } path)
        {
            return new Magnet(result.GetValue(_millitesla), result.GetValue(_rpm));
        }

        return result.GetResult(_rpm) is { Implicit: false }
            ? throw new UserException("--rpm turns the magnet, and --field replaces the magnet. Give only one of them.")
            : FieldFile.Read(path);
    }

    private Option<string> Choice(string name, string description, params string[] choices) => Add(new Option<string>(name)
    {
        Description = description,
        HelpName = string.Join('|', choices),
        DefaultValueFactory = _ => choices[0],
        CustomParser = argument => Array.Find(choices, choice => choice.Equals(argument.Tokens[0].Value, StringComparison.OrdinalIgnoreCase))
            ?? Refuse(argument, name, string.Join(" or ", choices), choices[0]),
    });

    private Option<double> Number(string name, string unit, string description, double byDefault, double least, double most) => Add(new Option<double>(name)
    {
        Description = description,
        HelpName = unit,
        DefaultValueFactory = _ => byDefault,
        CustomParser = argument => Numbers.InRange(argument.Tokens[0].Value, least, most)
            ?? Refuse(argument, name, $"a number from {least} to {most}", byDefault),
    });

    private Option<int> Whole(string name, string description, int byDefault, int least, int most) => Add(new Option<int>(name)
    {
        Description = description,
        HelpName = "N",
        DefaultValueFactory = _ => byDefault,
        CustomParser = argument => Numbers.InRange(argument.Tokens[0].Value, least, most) is { } value && double.IsInteger(value)
            ? (int)value
            : Refuse(argument, name, $"a whole number from {least} to {most}", byDefault),
    });

    private Option<string> File(string name, string description) => Add(new Option<string>(name)
    {
        Description = description,
        HelpName = "FILE",
        CustomParser = argument => string.IsNullOrWhiteSpace(argument.Tokens[0].Value) ? Refuse(argument, name, "a file name", "") : argument.Tokens[0].Value,
    });

    private Option<string[]> Repeatable(string name, string form, string description) =>
        Add(new Option<string[]>(name) { Description = description, HelpName = form });

    private Option<T> Add<T>(Option<T> option)
    {
        _command.Options.Add(option);
        return option;
    }
}
