using VirtualBoard;
using Esp32 = RotaryDemo.Esp32;
using Stm32 = RotaryDemo.Stm32;

namespace Mlx90393.Simulation;

/// <summary>RotaryDemo's two entry points, and the wiring that each expects.</summary>
internal static class Firmware
{
    private static readonly Lock OneAtATime = new();

    public static BoardWiring WiringOf(SimulationOptions options)
    {
        BoardWiring wiring = options.Board == BoardKind.Esp32 ? Esp32Wiring() : Stm32Wiring();
        wiring.IntPin = options.UseIntPin ? wiring.IntPin : BoardWiring.None;
        return wiring;
    }

    /// <summary>Hands the entry point to <paramref name="run"/>. The firmware's choices are statics, so runs take turns.</summary>
    public static void Run(SimulationOptions options, Action<Action> run)
    {
        lock (OneAtATime)
        {
            Esp32.Wiring.UseI2c = Stm32.Wiring.UseI2c = options.Bus == BusKind.I2c;
            Esp32.Wiring.UseIntPin = Stm32.Wiring.UseIntPin = options.UseIntPin;
            Esp32.Wiring.BaudRate = Stm32.Wiring.BaudRate = options.BaudRate;
            run(options.Board == BoardKind.Esp32 ? Esp32.Program.Main : Stm32.Program.Main);
        }
    }

    private static BoardWiring Esp32Wiring() => new()
    {
        I2cBus = Esp32.Wiring.I2cBus,
        I2cAddress = Esp32.Wiring.I2cAddress,
        SdaPin = Esp32.Wiring.SdaPin,
        SclPin = Esp32.Wiring.SclPin,
        SpiBus = Esp32.Wiring.SpiBus,
        MosiPin = Esp32.Wiring.MosiPin,
        MisoPin = Esp32.Wiring.MisoPin,
        SckPin = Esp32.Wiring.SckPin,
        ChipSelectPin = Esp32.Wiring.ChipSelectPin,
        IntPin = Esp32.Wiring.IntPin,
        Port = NumberOf(Esp32.Wiring.Port),
        TxPin = Esp32.Wiring.TxPin,
        RxPin = Esp32.Wiring.RxPin,
    };

    private static BoardWiring Stm32Wiring() => new()
    {
        I2cBus = Stm32.Wiring.I2cBus,
        I2cAddress = Stm32.Wiring.I2cAddress,
        SpiBus = Stm32.Wiring.SpiBus,
        ChipSelectPin = Stm32.Wiring.ChipSelectPin,
        IntPin = Stm32.Wiring.IntPin,
        Port = NumberOf(Stm32.Wiring.Port),
    };

    private static int NumberOf(string port) => port[^1] - '0';
}
