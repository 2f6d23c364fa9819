using System.Reflection;
using VirtualBoard;
using Esp32 = RotaryDemo.Esp32;
using Stm32 = RotaryDemo.Stm32;

namespace Mlx90393.Simulation;

/// <summary>RotaryDemo's two entry points, and the wiring that each expects.</summary>
internal static class Firmware
{
    private static readonly Lock OneAtATime = new();

    private static readonly PropertyInfo[] Choices = [.. typeof(Esp32.Wiring).GetProperties(), .. typeof(Stm32.Wiring).GetProperties()];

    // Built once, before any run changes the statics that they follow.
    private static readonly Dictionary<BoardKind, BoardWiring> Wirings = new()
    {
        // The pins of docs/hardware.md, and not the firmware's own table, so that a slip in that table shows.
        [BoardKind.Esp32] = Esp32Wiring(sda: 21, scl: 22, mosi: 23, miso: 19, sck: 18, chipSelect: 5, tx: 25, rx: 26, button: 0),
        [BoardKind.Esp32S3] = Esp32Wiring(sda: 8, scl: 9, mosi: 11, miso: 13, sck: 12, chipSelect: 10, tx: 43, rx: 44, button: 0),
        [BoardKind.Esp32C3] = Esp32Wiring(sda: 6, scl: 7, mosi: 6, miso: 5, sck: 7, chipSelect: 10, tx: 21, rx: 20, button: 9),
        [BoardKind.Stm32] = Stm32Wiring(),
    };

    public static BoardWiring WiringOf(SimulationOptions options)
    {
        BoardWiring wiring = Wirings[options.Board].Copy();
        wiring.I2cAddress = options.Address;
        wiring.IntPin = options.UseIntPin ? wiring.IntPin : BoardWiring.None;
        return wiring;
    }

    /// <summary>Hands the entry point to <paramref name="run"/>. The firmware's choices are statics, so runs take turns.</summary>
    public static void Run(SimulationOptions options, Action<Action> run)
    {
        lock (OneAtATime)
        {
            object?[] before = [.. Choices.Select(choice => choice.GetValue(null))];
            try
            {
                Esp32.Wiring.UseI2c = Stm32.Wiring.UseI2c = options.Bus == BusKind.I2c;
                Esp32.Wiring.UseIntPin = Stm32.Wiring.UseIntPin = options.UseIntPin;
                Esp32.Wiring.BaudRate = Stm32.Wiring.BaudRate = options.BaudRate;
                options.EditWiring?.Invoke();
                run(options.Board == BoardKind.Stm32 ? Stm32.Program.Main : Esp32.Program.Main);
            }
            finally
            {
                foreach ((PropertyInfo choice, object? value) in Choices.Zip(before))
                {
                    choice.SetValue(null, value);
                }
            }
        }
    }

    private static BoardWiring Esp32Wiring(int sda, int scl, int mosi, int miso, int sck, int chipSelect, int tx, int rx, int button) => new()
    {
        I2cBus = Esp32.Wiring.I2cBus,
        SdaPin = Pin(Esp32.Wiring.SdaPin, sda),
        SclPin = Pin(Esp32.Wiring.SclPin, scl),
        SpiBus = Esp32.Wiring.SpiBus,
        MosiPin = Pin(Esp32.Wiring.MosiPin, mosi),
        MisoPin = Pin(Esp32.Wiring.MisoPin, miso),
        SckPin = Pin(Esp32.Wiring.SckPin, sck),
        ChipSelectPin = Pin(Esp32.Wiring.ChipSelectPin, chipSelect),
        IntPin = Pin(Esp32.Wiring.IntPin, 4),
        Port = NumberOf(Esp32.Wiring.Port),
        TxPin = Pin(Esp32.Wiring.TxPin, tx),
        RxPin = Pin(Esp32.Wiring.RxPin, rx),
        ButtonPin = Pin(Esp32.Wiring.ButtonPin, button),
    };

    private static BoardWiring Stm32Wiring() => new()
    {
        I2cBus = Stm32.Wiring.I2cBus,
        SpiBus = Stm32.Wiring.SpiBus,
        ChipSelectPin = Stm32.Wiring.ChipSelectPin,
        IntPin = Stm32.Wiring.IntPin,
        Port = NumberOf(Stm32.Wiring.Port),
        ButtonPin = Stm32.Wiring.ButtonPin,
    };

    private static int Pin(int wired, int standard) => wired == Esp32.Wiring.Auto ? standard : wired;

    private static int NumberOf(string port) => port[^1] - '0';
}
