using System.CommandLine;
using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;
using VirtualBoard.DesktopRuntime;

namespace Mlx90393.Cli.Simulate;

/// <summary>The options that describe the virtual board, its chip and its magnet, for <c>simulate</c> and <c>monitor --simulate</c>.</summary>
internal sealed class WorkbenchOptions
{
    private static readonly SimulationOptions Defaults = new();
    private static readonly string QuirkNames = OptionList.Either([.. Quirk.All.Select(quirk => quirk.Name)]);

    private readonly OptionList _options;
    private readonly FieldOptions _field;
    private readonly Option<string> _board;
    private readonly Option<string> _bus;
    private readonly Option<int?> _address;
    private readonly Option<int?> _seed;
    private readonly Option<double?> _cpuNanoseconds;
    private readonly Option<int?> _heapKilobytes;
    private readonly Option<bool> _noInt;
    private readonly Option<double> _clockError;
    private readonly Option<double> _offsetX;
    private readonly Option<double> _offsetY;
    private readonly Option<double> _gainMismatch;
    private readonly Option<double> _nonOrthogonality;
    private readonly Option<string[]> _quirks;
    private readonly Option<int?> _busJitter;
    private readonly Option<string[]> _faults;
    private readonly Option<string[]> _sends;
    private readonly Option<string[]> _presses;

    /// <summary>Adds the options to <paramref name="command"/>.</summary>
    public WorkbenchOptions(Command command, string baudDescription)
    {
        _options = new OptionList(command);
        Baud = _options.Whole("--baud", baudDescription, 300, 5_000_000);
        _board = _options.Choice("--board", "The board.", "esp32", "esp32s3", "esp32c3", "stm32");
        _bus = _options.Choice("--bus", "The bus to the chip.", "i2c", "spi");
        _address = _options.Value(
            "--address",
            "A",
            $"The chip's I2C address, decimal or 0x. 0x{Defaults.Address:X2} unless given.",
            "a 7-bit I2C address from 0x08 to 0x77",
            text => OptionList.WholeInRange(text, 0x08, 0x77));
        _cpuNanoseconds = _options.Number(
            "--cpu-ns", "N", "Nanoseconds for each of the interpreter's instructions; 0 is the ideal board. The board's own unless given.", 0, 10_000);
        _heapKilobytes = _options.Whole("--heap-kb", "The managed heap. The board's own unless given.", (Heap.RuntimeBytes / 1024) + 1, 1024 * 1024);
        _seed = _options.Whole("--seed", $"Selects the noise and the random motion. {Defaults.Seed} unless given.", int.MinValue, int.MaxValue);
        _noInt = _options.Flag("--no-int", "Set the firmware up without the INT pin.");
        _clockError = _options.Number("--clock-error", "PERCENT", "How much more slowly the chip runs.", 0, -50, 100);
        _offsetX = _options.Number("--offset-x", "PERCENT", "The offset of X, as a share of --field-mt.", 0, -100, 100);
        _offsetY = _options.Number("--offset-y", "PERCENT", "The offset of Y, as a share of --field-mt.", 0, -100, 100);
        _gainMismatch = _options.Number("--gain-mismatch", "PERCENT", "How much more sensitive Y is than X.", 0, -50, 100);
        _nonOrthogonality = _options.Number("--non-orthogonality", "DEGREES", "How far the Y axis leans towards X.", 0, -45, 45);
        _quirks = _options.Repeatable("--quirk", "NAME", $"A way in which a real chip may differ: {QuirkNames}. Repeatable.");
        _busJitter = _options.Whole("--bus-jitter", "Each transfer takes up to so many microseconds longer, at random.", 0, 1_000_000);
        _busJitter.HelpName = "US";
        _faults = _options.Repeatable("--fault", TimedArguments.FaultForm, $"A fault at that time: {TimedArguments.FaultKinds}. Repeatable.");
        _sends = _options.Repeatable("--send", TimedArguments.SendForm, "A line typed into the UART at that time. Repeatable.");
        _presses = _options.Repeatable("--press", TimedArguments.PressForm, "A press of the board's button at that time. Repeatable.");
        _field = new FieldOptions(command);
    }

    public Option<string> Field => _field.File;

    public Option<int?> Baud { get; }

    /// <summary>The options that were typed and mean nothing to a physical board.</summary>
    public IEnumerable<Option> GivenForSimulation(ParseResult result) =>
        _options.Given(result).Concat(_field.Given(result)).Where(option => option != Baud);

    public Workbench CreateWorkbench(ParseResult result, double seconds, bool realTime)
    {
        void Warn(string warning) => result.InvocationConfiguration.Error.WriteLine($"warning: {warning}");

        T[] Timed<T>(Option<string[]> option, Func<string, T> parse, Func<T, double> milliseconds) => Array.ConvertAll(result.GetValue(option) ?? [], argument =>
        {
            T parsed = parse(argument);
            if (milliseconds(parsed) >= 1000 * seconds)
            {
                Warn($"{option.Name} {Printable.Quote(argument)} has no effect: the run ends at {1000 * seconds:0.###} ms. Raise --seconds.");
            }

            return parsed;
        });

        BusKind bus = Enum.Parse<BusKind>(result.GetRequiredValue(_bus), ignoreCase: true);
        if (bus == BusKind.Spi && result.GetValue(_address) is not null)
        {
            Warn("--address has no effect on SPI.");
        }

        int seed = result.GetValue(_seed) ?? Defaults.Seed;
        var workbench = new Workbench(new SimulationOptions
        {
            Board = Enum.Parse<BoardKind>(result.GetRequiredValue(_board), ignoreCase: true),
            Bus = bus,
            Address = result.GetValue(_address) ?? Defaults.Address,
            Seconds = seconds,
            RealTime = realTime,
            Seed = seed,
            CpuNanoseconds = result.GetValue(_cpuNanoseconds),
            HeapKilobytes = result.GetValue(_heapKilobytes),
            BaudRate = result.GetValue(Baud) ?? Defaults.BaudRate,
            UseIntPin = !result.GetValue(_noInt),
            Quirks = Array.ConvertAll(result.GetValue(_quirks) ?? [], QuirkNamed),
            BusJitter = result.GetValue(_busJitter) ?? Defaults.BusJitter,
            Faults = Timed(_faults, TimedArguments.ParseFault, fault => fault.Milliseconds),
            Input = Timed(_sends, TimedArguments.ParseSend, line => line.Milliseconds),
            ButtonPresses = Timed(_presses, TimedArguments.ParsePress, press => press.Milliseconds + press.DurationMilliseconds),
            Field = _field.Create(result, seed, seconds, Warn),
        });

        double microteslaPerPercent = 10 * _field.Millitesla(result);
        ChipTraits traits = workbench.Chip.Traits;
        traits.ClockErrorPercent = result.GetValue(_clockError);
        traits.OffsetX = result.GetValue(_offsetX) * microteslaPerPercent;
        traits.OffsetY = result.GetValue(_offsetY) * microteslaPerPercent;
        traits.GainMismatchPercent = result.GetValue(_gainMismatch);
        traits.NonOrthogonalityDegrees = result.GetValue(_nonOrthogonality);
        return workbench;
    }

    private static Quirk QuirkNamed(string name) => Quirk.All.FirstOrDefault(quirk => quirk.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new UserException($"--quirk needs {QuirkNames}, not {Printable.Quote(name)}.");
}
