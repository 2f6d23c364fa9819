using System.Device.Gpio;
using Mlx90393.Nano;
using Mlx90393.Nano.Platform;
using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;
using Thread = VirtualBoard.DesktopRuntime.SimulatedThread;

namespace Mlx90393.Tests.Driver;

/// <summary>InterruptPin and SystemClock, on boards whose sleeps end early and whose events come late. Times are simulated.</summary>
public class WaitingTests
{
    [Theory]
    [MemberData(nameof(SensorBoard.BoardsAndBuses), MemberType = typeof(SensorBoard))]
    public void TheDatasheetsWaitsHoldWhereverTheyFallInATick(BoardKind kind, BusKind bus)
    {
        var board = new SensorBoard(kind, bus);
        board.Chip.Traits.ClockErrorPercent = 10;
        board.Run(false, sensor =>
        {
            for (int phase = 0; phase < 10_000; phase += 930)
            {
                foreach (Action call in new[] { sensor.Reset, sensor.Store })
                {
                    board.Bare.SpendUntil((((board.Bare.Now / 10_000) + 1) * 10_000) + phase);
                    call();
                }
            }
        });

        var gaps = board.Transfers.Zip(board.Transfers.Skip(1), (one, next) => (Command: one.Command[0], Next: next.Command[0], Time: next.Time - one.Time)).ToList();
        Assert.InRange(gaps.Where(gap => gap.Next == 0xF0).Min(gap => gap.Time), 1100, 2500);
        Assert.InRange(gaps.Where(gap => gap.Command is 0xF0 or 0xD0).Min(gap => gap.Time), 1650, 3500);
        Assert.InRange(gaps.Where(gap => gap.Command == 0xE0).Min(gap => gap.Time), 16_500, 18_500);
    }

    [Theory]
    [MemberData(nameof(SensorBoard.BoardsAndBuses), MemberType = typeof(SensorBoard))]
    public void NoCommandFallsIntoTheQuietTimeAfterInt(BoardKind kind, BusKind bus)
    {
        var board = new SensorBoard(kind, bus);
        board.Chip.Traits.ClockErrorPercent = 10;
        board.Run(true, sensor =>
        {
            sensor.Reset();
            board.Transfers.Clear();
            for (int i = 0; i < 50; i++)
            {
                board.AssertTrue(sensor.Read());
            }
        });

        Assert.DoesNotContain(board.Transfers, transfer => (transfer.Reply![0] & 0x10) != 0);
    }

    [Theory]
    [MemberData(nameof(SensorBoard.Boards), MemberType = typeof(SensorBoard))]
    public void WakeOnChangeLeavesTheProcessorIdleAndWakesOnTheInterrupt(BoardKind kind)
    {
        var board = new SensorBoard(kind);
        board.Run(true, sensor =>
        {
            var result = new Measurement();
            sensor.StartWakeOnChange(Channels.XYZ, 50, 50, 0);
            long change = board.Bare.Now + 2_500_000;
            board.Board.Timeline.At(change, () =>
            {
                board.Chip.CatchUp();
                board.Field.X = 0;
            });

            Assert.InRange(BusyShare(board, () => Assert.True(sensor.TryRead(result, 4000))), 0, 0.001);

            board.AssertTrue(result);
            Assert.InRange(board.Bare.Now - change, 0, 3500 + board.Board.Tick);
            Assert.True(board.Board.Pins.EdgesDelivered > 0);
        });
    }

    [Theory]
    [InlineData(BoardKind.Esp32, false)]
    [InlineData(BoardKind.Esp32, true)]
    [InlineData(BoardKind.Stm32, false)]
    [InlineData(BoardKind.Stm32, true)]
    public void SlowModesLeaveTheProcessorIdle(BoardKind kind, bool withPin)
    {
        var board = new SensorBoard(kind);
        board.Run(withPin, sensor =>
        {
            var result = new Measurement();
            sensor.WriteRegister(2, 0x001E);
            Assert.InRange(BusyShare(board, () => board.AssertTrue(sensor.Read())), 0, 0.02);

            sensor.WriteRegister(2, 0x0008);
            sensor.WriteRegister(1, 5);
            sensor.StartBurst(Channels.XYZ);
            int before = board.Chip.MeasurementCount;
            Assert.InRange(BusyShare(board, () => Assert.All(new int[10], _ => Assert.True(sensor.TryRead(result, 200)))), 0, 0.02);
            Assert.Equal(10, board.Chip.MeasurementCount - before);

            sensor.StartWakeOnChange(Channels.XYZ, 50, 50, 0);
            Assert.InRange(BusyShare(board, () => Assert.False(sensor.TryRead(result, 1000))), 0, 0.02);
        });
    }

    [Theory]
    [MemberData(nameof(SensorBoard.BoardsAndBuses), MemberType = typeof(SensorBoard))]
    public void AFastBurstIsReadWholeAndRaisesNoEvents(BoardKind kind, BusKind bus)
    {
        var board = new SensorBoard(kind, bus);
        board.Run(true, sensor =>
        {
            var result = new Measurement();
            sensor.StartBurst(Channels.XY);

            Assert.All(new int[200], _ => Assert.True(sensor.TryRead(result, 10)));

            Assert.Equal(200, board.Chip.MeasurementCount);
            Assert.Equal(0, board.Board.Pins.EdgesDelivered);
        });
    }

    [Theory]
    [InlineData(BoardKind.Esp32, 0)]
    [InlineData(BoardKind.Esp32, 1)]
    [InlineData(BoardKind.Esp32, 25)]
    [InlineData(BoardKind.Stm32, 25)]
    public void ATimeoutIsNeverCutShortAndOverrunsByTwoStepsAtMost(BoardKind kind, int milliseconds)
    {
        var board = new SensorBoard(kind);
        board.Run(true, sensor =>
        {
            sensor.StartTrigger(Channels.X);
            for (int phase = 0; phase < 10; phase++)
            {
                board.Board.Spend(1370 * phase);
                long taken = board.Bare.TimeOf(() => Assert.False(sensor.TryRead(new Measurement(), milliseconds)));
                Assert.InRange(taken, (1000 * milliseconds) - (kind == BoardKind.Stm32 ? 1000 : 0), milliseconds == 0 ? 50 : (1000 * milliseconds) + 20_100);
            }
        });
    }

    [Fact]
    public void APinThatIsAlreadyHighNeedsNoEdgeAndAFallingEdgeWakesNobody()
    {
        var board = new SensorBoard(BoardKind.Stm32);
        board.Bare.Run(() =>
        {
            var pin = new InterruptPin(board.Bare.OpenInt());
            board.Chip.IntFault = IntFault.StuckHigh;
            Assert.InRange(board.Bare.TimeOf(() => pin.Wait(100)), 0, 50);

            board.Chip.IntFault = IntFault.None;
            Assert.InRange(board.Bare.TimeOf(() => pin.Wait(100)), 99_000, 101_000);

            // An edge that came while nobody waited is forgotten.
            board.Chip.IntFault = IntFault.StuckHigh;
            new SystemClock().Sleep(5);
            board.Chip.IntFault = IntFault.None;
            Assert.InRange(board.Bare.TimeOf(() => pin.Wait(100)), 99_000, 101_000);

            pin.StopListening();
            board.Board.Timeline.At(board.Bare.Now + 5000, () => board.Chip.IntFault = IntFault.StuckHigh);
            Assert.InRange(board.Bare.TimeOf(() => pin.Wait(100)), 5000, 6100);
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void WatchingLetsOtherThreadsRun(bool withPin)
    {
        var board = new SensorBoard(BoardKind.Esp32);
        board.Run(withPin, sensor =>
        {
            bool ran = false;
            sensor.Read();
            Thread.Sleep(10);
            new Thread(() => ran = true).Start();

            sensor.Read();

            Assert.True(ran);
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void DisposeDetachesItsHandlerAndLeavesThePinToItsOwner(bool pinIsGone)
    {
        var board = new SensorBoard(BoardKind.Esp32);
        board.Bare.Run(() =>
        {
            GpioPin pin = board.Bare.OpenInt();
            Mlx90393Sensor sensor = board.Open(pin);
            sensor.WaitMode = WaitMode.Sleep;
            sensor.Read();
            sensor.Read();
            Assert.True(board.Board.Pins.IsListening);
            if (pinIsGone)
            {
                pin.Dispose();
            }

            sensor.Dispose();

            Assert.False(board.Board.Pins.IsListening);
            Assert.Equal(pinIsGone, Record.Exception(() => pin.Read()) is ObjectDisposedException);
        });
    }

    [Theory]
    [InlineData(BoardKind.Esp32, 1, 10)]
    [InlineData(BoardKind.Stm32, 1000, 1000)]
    public void TheSystemClockLearnsItsStepAndStandsFirmWhenTheDateIsSetBack(BoardKind kind, int finest, int coarsest)
    {
        var board = new SensorBoard(kind);
        board.Bare.Run(() =>
        {
            var clock = new SystemClock();
            long before = clock.Now;
            Assert.InRange(clock.Resolution, finest, coarsest);
            Assert.Equal(kind == BoardKind.Esp32 ? 10_000 : 1000, clock.SleepStep);
            Assert.InRange(before, 0, 4000);

            board.Board.ClockStart -= 3_600_000_000;
            Assert.InRange(clock.Now - before, 0, clock.SleepStep);
            before = clock.Now;
            board.Board.Spend(50_000);

            Assert.InRange(clock.Now - before, 50_000, 51_000);
        });
    }

    [Fact]
    public void ADateSetForwardDuringAConversionIsNoTimeout()
    {
        var board = new SensorBoard(BoardKind.Esp32);
        board.Run(true, sensor =>
        {
            var result = new Measurement();
            sensor.StartSingle(Channels.XYZ);
            board.Board.ClockStart += 3_600_000_000;

            Assert.True(sensor.TryRead(result, 100));
            board.AssertTrue(result);
        });
    }

    private static double BusyShare(SensorBoard board, Action action)
    {
        long busy = board.Board.Timeline.BusyTime;
        long total = board.Bare.TimeOf(action);
        return (double)(board.Board.Timeline.BusyTime - busy) / total;
    }
}
