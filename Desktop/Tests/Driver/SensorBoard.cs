using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using Mlx90393.Nano;
using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using Mlx90393.Tests.Board;
using nanoFramework.Hardware.Esp32;
using VirtualBoard;

namespace Mlx90393.Tests.Driver;

/// <summary>The driver on the virtual board, made as users make it: from an open device and an open pin.</summary>
internal sealed class SensorBoard
{
    public SensorBoard(BoardKind kind, BusKind bus = BusKind.I2c)
    {
        Bare = new BareBoard(kind);
        Bus = bus;
        (Field.X, Field.Y, Field.Z) = (1200, -2400, 3600);
        Bare.Bench.Transferred += Transfers.Add;
    }

    public static TheoryData<BoardKind> Boards => [BoardKind.Esp32, BoardKind.Stm32];

    public static TheoryData<BoardKind, BusKind> BoardsAndBuses => new()
    {
        { BoardKind.Esp32, BusKind.I2c }, { BoardKind.Esp32, BusKind.Spi }, { BoardKind.Stm32, BusKind.I2c }, { BoardKind.Stm32, BusKind.Spi },
    };

    public BareBoard Bare { get; }

    public BusKind Bus { get; }

    public List<Transfer> Transfers { get; } = [];

    public FixedField Field => Bare.Field;

    public SimulatedChip Chip => Bare.Bench.Chip;

    public VirtualBoard.DesktopRuntime.SimulatedBoard Board => Bare.Bench.Board;

    public void MapPins()
    {
        Bare.Map(Bare.Wiring.SdaPin, DeviceFunction.I2C1_DATA);
        Bare.Map(Bare.Wiring.SclPin, DeviceFunction.I2C1_CLOCK);
        Bare.Map(Bare.Wiring.MosiPin, DeviceFunction.SPI1_MOSI);
        Bare.Map(Bare.Wiring.MisoPin, DeviceFunction.SPI1_MISO);
        Bare.Map(Bare.Wiring.SckPin, DeviceFunction.SPI1_CLOCK);
    }

    public SpiDevice OpenSpi(SpiMode mode = SpiMode.Mode3, int hertz = 10_000_000, DataFlow flow = DataFlow.MsbFirst)
    {
        MapPins();
        return SpiDevice.Create(new SpiConnectionSettings(Bare.Wiring.SpiBus, Bare.Wiring.ChipSelectPin) { Mode = mode, ClockFrequency = hertz, DataFlow = flow });
    }

    public Mlx90393Sensor Open(GpioPin? pin = null) => Bus == BusKind.I2c ? new(Bare.OpenI2c(), pin) : new(OpenSpi(), pin);

    public void Run(bool withPin, Action<Mlx90393Sensor> program) => Bare.Run(() =>
    {
        using Mlx90393Sensor sensor = Open(withPin ? Bare.OpenInt() : null);
        program(sensor);
    });

    public void AssertTrue(Measurement result)
    {
        Assert.Equal(Field.X, result.X, 1.0);
        Assert.Equal(Field.Y, result.Y, 1.0);
        Assert.Equal(Field.Z, result.Z, 1.0);
    }
}
