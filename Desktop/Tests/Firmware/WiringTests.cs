using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;
using Esp32 = RotaryDemo.Esp32;
using Stm32 = RotaryDemo.Stm32;

namespace Mlx90393.Tests.Firmware;

/// <summary>The choice of pins, the search for the sensor, and the rest of what Wiring.cs decides.</summary>
public class WiringTests
{
    [Theory]
    [InlineData(BoardKind.Esp32, BusKind.I2c, "ESP32, TX 25, RX 26, SDA 21, SCL 22, INT 4, button 0")]
    [InlineData(BoardKind.Esp32, BusKind.Spi, "ESP32, TX 25, RX 26, MOSI 23, MISO 19, SCK 18, CS 5, INT 4, button 0")]
    [InlineData(BoardKind.Esp32S3, BusKind.I2c, "ESP32-S3, TX 43, RX 44, SDA 8, SCL 9, INT 4, button 0")]
    [InlineData(BoardKind.Esp32S3, BusKind.Spi, "ESP32-S3, TX 43, RX 44, MOSI 11, MISO 13, SCK 12, CS 10, INT 4, button 0")]
    [InlineData(BoardKind.Esp32C3, BusKind.I2c, "ESP32-C3, TX 21, RX 20, SDA 6, SCL 7, INT 4, button 9")]
    [InlineData(BoardKind.Esp32C3, BusKind.Spi, "ESP32-C3, TX 21, RX 20, MOSI 6, MISO 5, SCK 7, CS 10, INT 4, button 9")]
    [InlineData(BoardKind.Stm32, BusKind.I2c, "STM32, COM6, I2C1, INT PJ1, button PA0")]
    [InlineData(BoardKind.Stm32, BusKind.Spi, "STM32, COM6, SPI2, CS PA11, INT PJ1, button PA0")]
    public void EachChipGetsItsOwnPinsAndSaysWhich(BoardKind board, BusKind bus, string pins)
    {
        var trial = new Trial(Rigs.On(board, bus) with { Input = [new TypedLine(700, "direction ccw")] });
        Assert.Equal("pins: " + pins, trial.Messages[1]);
        Assert.Equal(["ok direction ccw"], trial.Replies());
        Assert.Equal(0, trial.Said("INT is"));
        GivesAngles(trial, from: 1000);
    }

    [Theory]
    [InlineData(BoardKind.Esp32S3, 17, 18)]
    [InlineData(BoardKind.Esp32C3, 0, 1)]
    public void TheStreamLeavesTheUartSocketToADebuggerThatIsOnIt(BoardKind board, int tx, int rx)
    {
        var trial = new Trial(Rigs.On(board, BusKind.I2c), bench => (bench.Board.Wiring.DebuggerOnUsb, bench.Board.Wiring.TxPin, bench.Board.Wiring.RxPin) = (false, tx, rx));
        Assert.Equal(1, trial.Said($"TX {tx}, RX {rx}"));
        GivesAngles(trial, from: 1000);
    }

    [Fact]
    public void TheUsersOwnPinsAndBusesWin()
    {
        var options = Rigs.On(BoardKind.Esp32S3, BusKind.I2c) with
        {
            EditWiring = () => (Esp32.Wiring.I2cBus, Esp32.Wiring.SdaPin, Esp32.Wiring.Port, Esp32.Wiring.TxPin, Esp32.Wiring.UseButton) = (2, 41, "COM3", 5, false),
        };
        var trial = new Trial(options, bench =>
        {
            BoardWiring wires = bench.Board.Wiring;
            (wires.I2cBus, wires.SdaPin, wires.Port, wires.TxPin) = (2, 41, 3, 5);
        });
        Assert.Equal("pins: ESP32-S3, TX 5, RX 44, SDA 41, SCL 9, INT 4", trial.Messages[1]);
        GivesAngles(trial, from: 1000);
    }

    [Theory]
    [InlineData(9, "INT 9): GPIO 9 has two signals.")]
    [InlineData(22, "INT 22): GPIO 22 does not exist.")]
    [InlineData(-7, "INT -7): GPIO -7 does not exist.")]
    public void ABadPinIsNamedOnTheUartAgainAndAgain(int pin, string cause)
    {
        var run = Recording.Of(Rigs.On(BoardKind.Esp32S3, BusKind.I2c, seconds: 5) with { EditWiring = () => Esp32.Wiring.IntPin = pin });
        string line = $"# start-up failed at the INT pin (ESP32-S3, TX 43, RX 44, SDA 8, SCL 9, {cause} Check Wiring.cs.";
        Assert.Equal([line, line, line], run.Lines);
        Assert.Equal(run.Lines, run.Console);
    }

    [Fact]
    public void TheStm32TellsItsUartOfABadBus()
    {
        var run = Recording.Of(Rigs.On(BoardKind.Stm32, BusKind.I2c) with { EditWiring = () => Stm32.Wiring.I2cBus = 3 });
        Assert.StartsWith("# start-up failed at the sensor's bus (STM32, COM6, I2C3)", Assert.Single(run.Lines));
    }

    [Fact]
    public void ABadUartIsNamedOnTheDebugConsole()
    {
        var run = Recording.Of(Rigs.On(BoardKind.Esp32C3, BusKind.I2c) with { EditWiring = () => Esp32.Wiring.Port = "COM3" });
        Assert.StartsWith("# start-up failed at the UART", Assert.Single(run.Console));
        Assert.Empty(run.Lines);
    }

    [Theory]
    [InlineData(BoardKind.Esp32, 0x18)]
    [InlineData(BoardKind.Esp32C3, 0x17)]
    [InlineData(BoardKind.Stm32, 0x18)]
    [InlineData(BoardKind.Stm32, 0x0D)]
    public void ASensorAtAnotherAddressIsFoundWithoutAFault(BoardKind board, int address)
    {
        var trial = new Trial(Rigs.On(board, BusKind.I2c) with { Address = address });
        Assert.Equal(1, trial.Said($"sensor found at I2C address 0x{address:X2}"));
        Assert.Equal(0, trial.Said("fault"));
        GivesAngles(trial, from: 1000);
    }

    [Fact]
    public void ASensorAtTheSetAddressIsNotProbed()
    {
        var trial = new Trial(Rigs.Default());
        Assert.All(trial.Transfers, transfer => Assert.NotNull(transfer.Reply));
        Assert.Equal(0, trial.Said("sensor found"));
    }

    [Theory]
    [InlineData(BoardKind.Esp32, 0x18)]
    [InlineData(BoardKind.Stm32, 0x18)]
    [InlineData(BoardKind.Esp32, 0x0C)]
    public void ASensorThatIsPluggedInLaterIsFound(BoardKind board, int address)
    {
        var trial = new Trial(Rigs.On(board, BusKind.I2c, seconds: 4) with { Address = address, Faults = [new Fault(0, FaultKind.Unplug, 2000)] });
        Assert.Equal(1, trial.Said("No MLX90393 at 0x0C to 0x1B"));
        Assert.All(trial.Between(0, 2000), row => Assert.Null(row.Angle));
        GivesAngles(trial, from: 3200);
    }

    [Fact]
    public void ALooseWireDoesNotSwitchToASecondSensor()
    {
        SimulatedChip? second = null;
        var trial = new Trial(
            Rigs.Default(seconds: 4) with { Faults = [new Fault(1000, FaultKind.Unplug, 2000)] },
            bench => second = bench.AddI2cChip(0x0D, new Magnet(40)));
        Assert.Equal(0, second!.MeasurementCount);
        Assert.All(trial.Between(1050, 3000), row => Assert.Null(row.Angle));
        GivesAngles(trial, from: 3600);
    }

    [Theory]
    [InlineData(BoardKind.Esp32)]
    [InlineData(BoardKind.Stm32)]
    public void TheSearchCanBeTurnedOff(BoardKind board)
    {
        var trial = new Trial(Rigs.On(board, BusKind.I2c) with { Address = 0x18, EditWiring = () => Esp32.Wiring.SearchesAddress = Stm32.Wiring.SearchesAddress = false });
        Assert.All(trial.Transfers, transfer => Assert.Null(transfer.Reply));
        Assert.Equal(1, trial.Said("fault:"));
    }

    [Theory]
    [InlineData(BoardKind.Esp32)]
    [InlineData(BoardKind.Stm32)]
    public void TheFirstStoreCanBeTurnedOff(BoardKind board)
    {
        var trial = new Trial(Rigs.On(board, BusKind.I2c) with { EditWiring = () => Esp32.Wiring.StoresBaseSettings = Stm32.Wiring.StoresBaseSettings = false });
        Assert.Equal(0, trial.Workbench.Chip.Memory.StoreCount);
        GivesAngles(trial, from: 1000);
    }

    private static void GivesAngles(Trial trial, long from)
    {
        trial.Flows(from, longestGap: 40);
        Assert.InRange(trial.WorstAngleError(from), 0, 0.5);
    }
}
