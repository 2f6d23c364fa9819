using System.Device.Gpio;
using System.Device.I2c;
using Mlx90393.Nano.Simulator;
using VirtualBoard;
using VirtualBoard.DesktopRuntime;
using static Mlx90393.Tests.Board.BareBoard;

namespace Mlx90393.Tests.Board;

public class PinTests
{
    private readonly BareBoard _bare = new(BoardKind.Esp32);

    [Fact]
    public void BothEdgesRaiseTheEventButAnEarlierRiseDoesNot()
    {
        List<PinEventTypes> edges = [];
        _bare.Bench.Chip.IntFault = IntFault.StuckHigh;
        SetIntAt(15_000, false);
        SetIntAt(16_000, true);
        _bare.Run(() =>
        {
            _bare.OpenInt().ValueChanged += (_, e) => edges.Add(e.ChangeType);
            SimulatedThread.Sleep(50);
        });
        Assert.Equal([PinEventTypes.Falling, PinEventTypes.Rising], edges);
    }

    // The line rises at 12.3 ms. An idle ESP32 looks on its tick, and an STM32 each millisecond.
    // With a timeout under one tick the ESP32 spins instead, and sees it at once.
    [Theory]
    [InlineData(BoardKind.Esp32, 50, 20_000)]
    [InlineData(BoardKind.Esp32, 5, 12_300)]
    [InlineData(BoardKind.Stm32, 50, 13_000)]
    public void AnIdleBoardNoticesAnEdgeLate(BoardKind kind, int sleep, long noticed)
    {
        var bare = new BareBoard(kind);
        List<long> times = [];
        bare.Bench.Board.Timeline.At(12_300, () => bare.Bench.Chip.IntFault = IntFault.StuckHigh);
        bare.Run(() =>
        {
            bare.OpenInt().ValueChanged += (_, _) => times.Add(bare.Now);
            SimulatedThread.Sleep(sleep);
        });
        Assert.InRange(Assert.Single(times), noticed, noticed + (2 * Call));
    }

    [Fact]
    public void ABusyThreadHoldsEventsBackToTheEndOfItsSlice()
    {
        List<long> times = [];
        SetIntAt(11_000, true);
        _bare.Run(() =>
        {
            GpioPin pin = _bare.OpenInt();
            pin.ValueChanged += (_, _) => times.Add(_bare.Now);
            while (_bare.Now < 50_000)
            {
                pin.Read();
            }
        });
        Assert.Equal([20_000], times);
    }

    // SM and RM for XY take 97.5 + 187.5 µs and the conversion 1,582, so the chip could give 535 samples a second.
    // The STM32 notices INT 2 ms after SM, so it takes 2,285 µs and the few calls.
    [Theory]
    [InlineData(BoardKind.Esp32, 100, 100)]
    [InlineData(BoardKind.Stm32, 435, 438)]
    public void APlainWaitForTheInterruptLimitsTheRate(BoardKind kind, int least, int most)
    {
        var bare = new BareBoard(kind);
        int samples = 0;
        bare.Run(() =>
        {
            using I2cDevice device = bare.OpenI2c();
            var rose = new SimulatedAutoResetEvent(false);
            bare.OpenInt().ValueChanged += (_, e) => _ = e.ChangeType == PinEventTypes.Rising && rose.Set();
            for (; bare.Now < Start + 1_000_000; samples++)
            {
                Send(device, "36");
                Assert.True(rose.WaitOne(100, false));
                Assert.Equal("0100000000", Send(device, "46", 5));
            }
        });
        Assert.InRange(samples, least, most);
    }

    [Fact]
    public void TheQueueKeepsTheLast128Edges()
    {
        List<PinEventTypes> edges = [];
        for (int edge = 0; edge < 201; edge++)
        {
            SetIntAt(11_000 + (10 * edge), edge % 2 == 0);
        }

        _bare.Run(() =>
        {
            _bare.OpenInt().ValueChanged += (_, e) => edges.Add(e.ChangeType);
            SimulatedThread.Sleep(50);
        });
        Assert.Equal((128, PinEventTypes.Falling, PinEventTypes.Rising), (edges.Count, edges[0], edges[^1]));
    }

    [Fact]
    public void AHandlerThatBlocksFailsTheRun()
    {
        SetIntAt(11_000, true);
        Exception error = Assert.Throws<InvalidOperationException>(() => _bare.Run(() =>
        {
            _bare.OpenInt().ValueChanged += (_, _) => SimulatedThread.Sleep(10);
            SimulatedThread.Sleep(50);
        }));
        Assert.Contains("handler blocked", error.Message);
    }

    [Fact]
    public void APinOpensOnceAndWithoutAWireFollowsItsPull() => _bare.Run(() =>
    {
        var gpio = new GpioController();
        using (GpioPin pin = gpio.OpenPin(33, PinMode.InputPullUp))
        {
            Assert.True((bool)pin.Read());
            Assert.Throws<InvalidOperationException>(() => gpio.OpenPin(33, PinMode.Input));
        }

        Assert.False((bool)gpio.OpenPin(33, PinMode.InputPullDown).Read());
    });

    [Fact]
    public void IntTrigCanBeASecondInterrupt()
    {
        List<(int, PinEventTypes)> edges = [];
        _bare.Wiring.TrigPin = 27;
        _bare.Bench.Chip.Memory.Preload(1, 0x8000);
        _bare.Run(() =>
        {
            new GpioController().OpenPin(27, PinMode.Input).ValueChanged += (_, e) => edges.Add((e.PinNumber, e.ChangeType));
            Send(_bare.OpenI2c(), "32");
            SimulatedThread.Sleep(20);
        });
        Assert.Equal([(27, PinEventTypes.Rising)], edges);
    }

    private void SetIntAt(long time, bool high) =>
        _bare.Bench.Board.Timeline.At(time, () => _bare.Bench.Chip.IntFault = high ? IntFault.StuckHigh : IntFault.StuckLow);
}
