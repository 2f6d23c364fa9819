using System.IO.Ports;
using nanoFramework.Hardware.Esp32;
using VirtualBoard;
using VirtualBoard.DesktopRuntime;
using static Mlx90393.Tests.Board.BareBoard;

namespace Mlx90393.Tests.Board;

/// <summary>At 100,000 baud a byte takes 100 µs.</summary>
public class UartTests
{
    private const int Baud = 100_000;

    private readonly BareBoard _bare = new(BoardKind.Esp32);

    // The ESP32 has a FIFO of 128 bytes, and notices on a tick that there is room. The STM32 waits for the last bit.
    [Theory]
    [InlineData(BoardKind.Esp32, 128, Start)]
    [InlineData(BoardKind.Esp32, 129, Start + 10_000)]
    [InlineData(BoardKind.Stm32, 1, Start + 1000)]
    [InlineData(BoardKind.Stm32, 35, Start + 4000)]
    public void AWriteParksItsCallerAsTheBoardDoes(BoardKind kind, int bytes, long returns)
    {
        var bare = new BareBoard(kind);
        bare.Run(() => bare.OpenPort(Baud).Write(new byte[bytes], 0, bytes));
        Assert.InRange(bare.Now, returns, returns + (2 * Call));
    }

    [Fact]
    public void OtherThreadsRunDuringAParkedWrite()
    {
        var bare = new BareBoard(BoardKind.Stm32);
        long ranAt = 0;
        bare.Run(() =>
        {
            new SimulatedThread(() => ranAt = bare.Now).Start();
            bare.OpenPort(Baud).Write(new byte[50], 0, 50);
        });
        Assert.Equal(Start + (3 * Call), ranAt);
    }

    [Theory]
    [InlineData(9600, 100_000)]
    [InlineData(921_600, 1042)]
    public void WritesOf96BytesFollowEachOtherAtTheBaudRate(int baudRate, long microseconds)
    {
        List<long> starts = [];
        _bare.Bench.Board.Uart.Sent += (start, _) => starts.Add(start);
        _bare.Run(() =>
        {
            using SerialPort port = _bare.OpenPort(baudRate);
            port.Write(new byte[96], 0, 96);
            port.Write(new byte[96], 0, 96);
        });
        Assert.Equal(microseconds, starts[1] - starts[0]);
    }

    [Fact]
    public void AWriteCanTimeOut() => _bare.Run(() =>
    {
        using SerialPort port = _bare.OpenPort(Baud);
        port.WriteTimeout = 20;
        Assert.Throws<TimeoutException>(() => port.Write(new byte[1000], 0, 1000));
    });

    [Fact]
    public void ReadWaitsForTheFullCount()
    {
        TypeAt(20_000, "ab"u8.ToArray());
        TypeAt(500_000, "cd"u8.ToArray());
        byte[] buffer = new byte[4];
        _bare.Run(() => Assert.Equal(3, _bare.OpenPort(Baud).Read(buffer, 1, 3)));
        Assert.Equal("\0abc"u8.ToArray(), buffer);
        Assert.InRange(_bare.Now, 500_100, 520_100);
    }

    [Fact]
    public void TypedBytesArriveAtTheBaudRateAndOverflowTheBuffer()
    {
        TypeAt(20_000, new byte[300]);
        _bare.Run(() =>
        {
            using SerialPort port = _bare.OpenPort(Baud);
            _bare.SpendUntil(21_050);
            Assert.Equal(10, port.BytesToRead);
            SimulatedThread.Sleep(100);
            Assert.Equal((256, 44), (port.BytesToRead, _bare.Bench.Board.Uart.BytesLost));
        });
    }

    [Fact]
    public void APortNeedsBothPinsMappedAndCom1IsTheDebuggers() => _bare.Run(() =>
    {
        Assert.Throws<ArgumentException>(() => new SerialPort("COM1").Open());
        _bare.Map(_bare.Wiring.TxPin, DeviceFunction.COM2_TX);
        Assert.Contains("unmapped", Assert.Throws<ArgumentException>(() => new SerialPort("COM2").Open()).Message);
    });

    [Fact]
    public void APortOnOtherPinsDoesNotReachTheTerminal()
    {
        List<byte> received = [];
        _bare.Bench.UartOutput += received.AddRange;
        _bare.Run(() =>
        {
            using (SerialPort wired = _bare.OpenPort(Baud))
            {
                wired.Write([1], 0, 1);
            }

            _bare.Map(33, DeviceFunction.COM2_TX);
            using var stray = new SerialPort("COM2", Baud);
            stray.Open();
            stray.Write([2], 0, 1);
        });
        Assert.Equal([1], received);
    }

    private void TypeAt(long time, byte[] bytes) => _bare.Bench.Board.Timeline.At(time, () => _bare.Bench.Board.Uart.Type(bytes));
}
