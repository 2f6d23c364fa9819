using Mlx90393.Nano.Simulator;
using VirtualBoard;

namespace Mlx90393.Simulation;

public enum BusKind
{
    I2c,
    Spi,
}

/// <summary>A line typed into the UART. CR LF is added.</summary>
public sealed record TypedLine(double Milliseconds, string Text);

/// <summary>A press of the board's button. Its contact bounces at both ends.</summary>
public sealed record ButtonPress(double Milliseconds, double DurationMilliseconds);

/// <summary>What to simulate. The same options give the same run. For the chip's other traits and its NVRAM, see <see cref="Workbench.Chip"/>.</summary>
public sealed record SimulationOptions
{
    public BoardKind Board { get; init; } = BoardKind.Esp32;

    public BusKind Bus { get; init; } = BusKind.I2c;

    /// <summary>The simulated chip's I2C address. The firmware is not told.</summary>
    public int Address { get; init; } = 0x0C;

    /// <summary>How long the board has power. With infinity, the run lasts until it is cancelled.</summary>
    public double Seconds { get; init; } = 2;

    public int Seed { get; init; } = 1;

    public int BaudRate { get; init; } = 115200;

    public bool UseIntPin { get; init; } = true;

    public IField Field { get; init; } = new Magnet(20, 60);

    /// <summary>
    /// The chips' temperature in °C, by the time in seconds; or null to leave <see cref="SimulatedChip.Celsius"/> alone.
    /// The field stays as it is given. <see cref="AtTemperature(Func{double, double})"/> warms the magnet too.
    /// </summary>
    public Func<double, double>? Temperature { get; init; }

    /// <summary>Whether the chips are as <see cref="ChipTraits.UseTypicalPart"/> makes them, and not ideal.</summary>
    public bool TypicalPart { get; init; }

    /// <summary>Those of every chip on the bench.</summary>
    public IReadOnlyList<Quirk> Quirks { get; init; } = [];

    /// <summary>Each transfer takes up to so many microseconds longer, at random.</summary>
    public int BusJitter { get; init; }

    public IReadOnlyList<Fault> Faults { get; init; } = [];

    public IReadOnlyList<TypedLine> Input { get; init; } = [];

    public IReadOnlyList<ButtonPress> ButtonPresses { get; init; } = [];

    /// <summary>Sets properties of the firmware's <c>Wiring</c> for this run, as a user edits Wiring.cs. The board's wires stay where they are.</summary>
    public Action? EditWiring { get; init; }

    /// <summary>The time for each of the interpreter's instructions. 0 is the ideal board, and null the board's own figure.</summary>
    public double? CpuNanoseconds { get; init; }

    /// <summary>The managed heap. Null is the board's own.</summary>
    public int? HeapKilobytes { get; init; }

    /// <summary>Processor time charged after each successful RM, in microseconds, on top of what the code takes.</summary>
    public int CpuTimePerSample { get; init; }

    /// <summary>What the program's clocks read at power-on, in microseconds.</summary>
    public long ClockStart { get; init; }

    /// <summary>Holds simulated time back to the pace of the wall clock.</summary>
    public bool RealTime { get; init; }

    /// <summary>The chip and its magnet at a temperature in °C. Set <see cref="Field"/> first.</summary>
    public SimulationOptions AtTemperature(double celsius) => AtTemperature(_ => celsius);

    /// <summary>The same by the time in seconds, such as a <see cref="Ramp"/>.</summary>
    public SimulationOptions AtTemperature(Func<double, double> celsius) => this with { Temperature = celsius, Field = new WarmMagnet(Field, celsius) };

    public SimulationOptions With(params Quirk[] quirks) => this with { Quirks = [.. Quirks, .. quirks] };

    /// <summary>
    /// A chip and a bus that differ from the datasheet in the plausible ways that still allow right angles.
    /// <see cref="Quirk.FlippedBit"/> is left out, because no firmware can see that a low bit has flipped.
    /// </summary>
    public SimulationOptions Unkind() => With(Quirk.FirstRead, Quirk.Unlatched, Quirk.SlowBurst) with { BusJitter = 1000 };
}
