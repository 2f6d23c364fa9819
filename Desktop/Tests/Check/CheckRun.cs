using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using System.Globalization;
using System.Text.RegularExpressions;
using Mlx90393.Nano;
using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using nanoFramework.Hardware.Esp32;
using RotaryDemo;
using VirtualBoard;

namespace Mlx90393.Tests.Check;

/// <summary>One run of <see cref="SelfCheck"/> on a virtual board, without the rest of the firmware.</summary>
internal sealed class CheckRun(SimulationOptions options)
{
    private CheckReport? _report;

    /// <summary>An ESP32 at its usual pace, and a still magnet.</summary>
    public static SimulationOptions Usual => new() { Seconds = 20, CpuNanoseconds = 42, Field = new Magnet(20, 0, 10) };

    public Workbench Bench { get; } = new(options);

    public List<string> Lines { get; } = [];

    public string? Failures => _report!.Failures;

    public string? Warnings => _report!.Warnings;

    public string this[string step] => _report!.Find(step)?.Text ?? "not run";

    public static CheckRun Of(SimulationOptions options, Action<SimulatedChip>? prepare = null)
    {
        var run = new CheckRun(options);
        prepare?.Invoke(run.Bench.Chip);
        return run.Start();
    }

    public static void MapPins(Workbench bench, BusKind bus)
    {
        BoardWiring wiring = bench.Board.Wiring;
        if (bench.Board.Kind == BoardKind.Stm32)
        {
            return;
        }

        if (bus == BusKind.I2c)
        {
            Configuration.SetPinFunction(wiring.SdaPin, DeviceFunction.I2C1_DATA);
            Configuration.SetPinFunction(wiring.SclPin, DeviceFunction.I2C1_CLOCK);
        }
        else
        {
            Configuration.SetPinFunction(wiring.MosiPin, DeviceFunction.SPI1_MOSI);
            Configuration.SetPinFunction(wiring.MisoPin, DeviceFunction.SPI1_MISO);
            Configuration.SetPinFunction(wiring.SckPin, DeviceFunction.SPI1_CLOCK);
        }
    }

    /// <summary>The number that follows some words in a step's line.</summary>
    public double Number(string step, string after = "")
    {
        Match number = Regex.Match(this[step], Regex.Escape(after) + @" ?(-?\d+(\.\d+)?)");
        Assert.True(number.Success, this[step]);
        return double.Parse(number.Groups[1].Value, CultureInfo.InvariantCulture);
    }

    public CheckRun Start(Action<Mlx90393Sensor>? before = null)
    {
        Bench.Run(() =>
        {
            BoardWiring wiring = Bench.Board.Wiring;
            MapPins(Bench, options.Bus);
            IBus bus = options.Bus == BusKind.I2c
                ? new I2cBus(I2cDevice.Create(new I2cConnectionSettings(wiring.I2cBus, wiring.I2cAddress, I2cBusSpeed.FastMode)))
                : new SpiBus(SpiDevice.Create(new SpiConnectionSettings(wiring.SpiBus, wiring.ChipSelectPin) { Mode = SpiMode.Mode3, ClockFrequency = 5_000_000 }));
            IDataReady? pin = options.UseIntPin ? new InterruptPin(new GpioController().OpenPin(wiring.IntPin, PinMode.InputPullDown)) : null;
            IClock clock = options.Board == BoardKind.Stm32 ? new RotaryDemo.Stm32.Stm32Clock() : new RotaryDemo.Esp32.Esp32Clock();
            var sensor = new Mlx90393Sensor(bus, pin, clock);
            before?.Invoke(sensor);
            _report = new SelfCheck(sensor, bus, pin, clock).Run(Lines.Add);
        });
        return this;
    }
}
