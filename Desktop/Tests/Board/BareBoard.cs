using System.Device.Gpio;
using System.Device.I2c;
using System.IO.Ports;
using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using nanoFramework.Hardware.Esp32;
using VirtualBoard;

namespace Mlx90393.Tests.Board;

/// <summary>Runs code that uses the stand-ins directly, with no driver, on a board where code takes no time. The chip is at OSR 0 and filter 2, with no noise.</summary>
internal sealed class BareBoard
{
    /// <summary>What each call into the board costs, in microseconds.</summary>
    public const int Call = 2;

    /// <summary>When the program starts: on a tick of both boards, and after the chip's start-up.</summary>
    public const int Start = 10_000;

    public BareBoard(BoardKind kind)
    {
        Bench = new Workbench(new SimulationOptions { Board = kind, Field = Field, Seconds = 5, CpuNanoseconds = 0 });
        Bench.Chip.Traits.Noise = false;
        Bench.Chip.Memory.Preload(2, 0x0008);
    }

    public Workbench Bench { get; }

    public FixedField Field { get; } = new(0, 0, 0);

    public BoardWiring Wiring => Bench.Board.Wiring;

    public long Now => Bench.Board.Now;

    /// <summary>One I2C write-read, in hex.</summary>
    public static string Send(I2cDevice device, string command, int replyLength = 1)
    {
        byte[] reply = new byte[replyLength];
        return device.WriteRead(Convert.FromHexString(command), reply).Status == I2cTransferStatus.FullTransfer ? Convert.ToHexString(reply) : "nack";
    }

    public void Run(Action program) => Bench.Run(() =>
    {
        SpendUntil(Start);
        program();
    });

    public void SpendUntil(long time) => Bench.Board.Spend((int)(time - Now));

    public long TimeOf(Action action)
    {
        long start = Now;
        action();
        return Now - start;
    }

    public I2cDevice OpenI2c(int address = 0x0C, I2cBusSpeed speed = I2cBusSpeed.FastMode)
    {
        Map(Wiring.SdaPin, DeviceFunction.I2C1_DATA);
        Map(Wiring.SclPin, DeviceFunction.I2C1_CLOCK);
        return I2cDevice.Create(new I2cConnectionSettings(1, address, speed));
    }

    public GpioPin OpenInt() => new GpioController().OpenPin(Wiring.IntPin, PinMode.InputPullDown);

    public SerialPort OpenPort(int baudRate)
    {
        Map(Wiring.TxPin, DeviceFunction.COM2_TX);
        Map(Wiring.RxPin, DeviceFunction.COM2_RX);
        var port = new SerialPort("COM" + Wiring.Port, baudRate);
        port.Open();
        return port;
    }

    /// <summary>Maps a pin, if this board needs that.</summary>
    public void Map(int pin, DeviceFunction function)
    {
        if (Bench.Board.IsEsp32)
        {
            Configuration.SetPinFunction(pin, function);
        }
    }
}
