using System.CommandLine;
using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;
using VirtualBoard.DesktopRuntime;

namespace Mlx90393.Cli.Simulate;

/// <summary>The options that describe the virtual board, its chip and its magnet, for <c>simulate</c> and <c>monitor --simulate</c>.</summary>
internal sealed class WorkbenchOptions
{
    /// <summary>Enough turns for plot to measure the angle error.</summary>
    public const double DefaultSeconds = 3;

    private const int TrimRegister = 0x03;

    private static readonly SimulationOptions Defaults = new();

    private readonly OptionList _options;
    private readonly ChipOptions _chip;
    private readonly FieldOptions _field;
    private readonly PositionOptions _position;
    private readonly Option<string> _board;
    private readonly Option<string> _bus;
    private readonly Option<int?> _address;
    private readonly Option<int?> _seed;
    private readonly Option<double?> _cpuNanoseconds;
    private readonly Option<int?> _heapKilobytes;
    private readonly Option<bool> _noInt;
    private readonly Option<double?> _celsius;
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
        _busJitter = _options.Whole("--bus-jitter", "Each transfer takes up to so many microseconds longer, at random.", 0, 1_000_000);
        _busJitter.HelpName = "US";
        _celsius = _options.Number(
            "--temperature", "C", "That of the chip and its magnet, 25 unless given.", FieldRecording.LeastCelsius, FieldRecording.MostCelsius);
        _chip = new ChipOptions(command);
        Nvram = _options.File("--nvram", "The chip's NVRAM: CSV address,value in 0x hex. Read at power-on if it exists, and updated after each store.");
        _faults = _options.Repeatable("--fault", TimedArguments.FaultForm, $"A fault at that time: {TimedArguments.FaultKinds}. Repeatable.");
        _sends = _options.Repeatable("--send", TimedArguments.SendForm, "A line typed into the UART at that time. Repeatable.");
        _presses = _options.Repeatable("--press", TimedArguments.PressForm, "A press of the board's button at that time. Repeatable.");
        _field = new FieldOptions(command);
        _position = new PositionOptions(command, _field);
    }

    public Option<string> Field => _field.File;

    public Option<string> Nvram { get; }

    public Option<int?> Baud { get; }

    /// <summary>The options that were typed and mean nothing to a physical board.</summary>
    public IEnumerable<Option> GivenForSimulation(ParseResult result) =>
        _options.Given(result).Concat(_chip.Given(result)).Concat(_field.Given(result)).Concat(_position.Given(result)).Where(option => option != Baud);

    /// <param name="runSeconds">Null leaves the length of the run to the options.</param>
    /// <param name="steer">Puts something between the field and the chip, such as keys that move the magnet.</param>
    public Workbench CreateWorkbench(ParseResult result, double? runSeconds, bool realTime, Func<IField, IField>? steer = null)
    {
        void Warn(string warning) => WarnOf(result, warning);

        Paths.RefuseSameFile(result, Field, Nvram);
        Hand? hand = _position.Create(result, runSeconds, Warn);
        FieldRecording? recording = _field.ReadFile(result, Warn);
        double seconds = runSeconds ?? Math.Max(DefaultSeconds + (hand?.End / 1000 ?? 0), recording is { PlaysToItsEnd: true } ? recording.Times[^1] / 1e6 : 0);
        if (recording?.Times is [long first, _, ..] && first > Microseconds.FromSeconds(seconds))
        {
            Warn($"{result.GetValue(Field)} starts at {first / 1e6} s, after the end of the run, so only its first row is used. Times count from power-on.");
        }

        SimulationOptions options = BoardAndEvents(result, seconds);
        IField field = recording?.ToField() ?? hand?.Field ?? _field.CreateMagnet(result, options.Seed);
        options = options with
        {
            RealTime = realTime,
            Input = [.. hand?.Input ?? [], .. options.Input],
            Field = steer?.Invoke(field) ?? field,
            Temperature = recording?.ToTemperature(),
        };

        if (result.GetValue(_celsius) is { } celsius)
        {
            // A file's field is the true one at the chip, so the magnet's drift is not added to it.
            options = recording is null ? options.AtTemperature(celsius) : options with { Temperature = _ => celsius };
        }

        var workbench = new Workbench(options);
        _chip.Apply(result, workbench.Chip.Traits, _field.Millitesla(result));
        if (result.GetValue(Nvram) is { } nvram)
        {
            KeepNvramIn(nvram, workbench);
        }

        return workbench;
    }

    private static void WarnOf(ParseResult result, string warning) => result.InvocationConfiguration.Error.WriteLine($"warning: {warning}");

    private static void KeepNvramIn(string path, Workbench workbench)
    {
        NvramFile.Load(path, workbench.Chip.Memory);
        workbench.Stored += memory => NvramFile.Save(path, memory);

        // The file may come from a real part, whose trim fits its own drift.
        workbench.Chip.Traits.SensitivityTrim = workbench.Chip.Memory.GetNvram(TrimRegister);
    }

    private SimulationOptions BoardAndEvents(ParseResult result, double seconds)
    {
        T[] Timed<T>(Option<string[]> option, Func<string, T> parse, Func<T, double> milliseconds) => Array.ConvertAll(result.GetValue(option) ?? [], argument =>
        {
            T parsed = parse(argument);
            if (milliseconds(parsed) >= 1000 * seconds)
            {
                WarnOf(result, $"{option.Name} {Printable.Quote(argument)} has no effect: the run ends at {1000 * seconds:0.###} ms. Raise --seconds.");
            }

            return parsed;
        });

        BusKind bus = Enum.Parse<BusKind>(result.GetRequiredValue(_bus), ignoreCase: true);
        if (bus == BusKind.Spi && result.GetValue(_address) is not null)
        {
            WarnOf(result, "--address has no effect on SPI.");
        }

        return new SimulationOptions
        {
            Board = Enum.Parse<BoardKind>(result.GetRequiredValue(_board), ignoreCase: true),
            Bus = bus,
            Address = result.GetValue(_address) ?? Defaults.Address,
            Seconds = seconds,
            Seed = result.GetValue(_seed) ?? Defaults.Seed,
            CpuNanoseconds = result.GetValue(_cpuNanoseconds),
            HeapKilobytes = result.GetValue(_heapKilobytes),
            BaudRate = result.GetValue(Baud) ?? Defaults.BaudRate,
            UseIntPin = !result.GetValue(_noInt),
            BusJitter = result.GetValue(_busJitter) ?? Defaults.BusJitter,
            Faults = Timed(_faults, TimedArguments.ParseFault, fault => fault.Milliseconds),
            Input = Timed(_sends, TimedArguments.ParseSend, line => line.Milliseconds),
            ButtonPresses = Timed(_presses, TimedArguments.ParsePress, press => press.Milliseconds + press.DurationMilliseconds),
        };
    }
}
