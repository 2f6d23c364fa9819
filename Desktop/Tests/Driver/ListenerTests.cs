using System.Device.Gpio;
using Mlx90393.Nano;
using Mlx90393.Nano.Simulator;
using VirtualBoard;
using Thread = VirtualBoard.DesktopRuntime.SimulatedThread;

namespace Mlx90393.Tests.Driver;

public class ListenerTests
{
    [Theory]
    [MemberData(nameof(SensorBoard.Boards), MemberType = typeof(SensorBoard))]
    public void HandlersRunOnTheirOwnThreadAndHoldUpNoGpioEvent(BoardKind kind)
    {
        var board = new SensorBoard(kind);
        HashSet<Thread> gpioThreads = [];
        HashSet<Thread> handlerThreads = [];
        int edgesWhileBlocked = 0;
        board.Bare.Run(() =>
        {
            GpioPin pin = board.Bare.OpenInt();
            pin.ValueChanged += (_, _) => gpioThreads.Add(Thread.CurrentThread);
            using Mlx90393Sensor sensor = board.Open(pin);
            using MeasurementListener listener = Bursting(sensor);
            listener.Measured += _ =>
            {
                handlerThreads.Add(Thread.CurrentThread);
                long edges = board.Board.Pins.EdgesDelivered;
                Thread.Sleep(100);
                edgesWhileBlocked += (int)(board.Board.Pins.EdgesDelivered - edges);
            };
            listener.Start();
            Thread.Sleep(300);
            Assert.DoesNotContain(Thread.CurrentThread, handlerThreads);
        });

        Assert.NotSame(Assert.Single(gpioThreads), Assert.Single(handlerThreads));
        Assert.True(edgesWhileBlocked > 0);
    }

    [Theory]
    [MemberData(nameof(SensorBoard.Boards), MemberType = typeof(SensorBoard))]
    public void EveryResultArrivesUntilDispose(BoardKind kind)
    {
        var board = new SensorBoard(kind);
        board.Run(true, sensor =>
        {
            List<double> fields = [];
            MeasurementListener listener = Bursting(sensor);
            listener.Measured += result => fields.Add(result.X);
            listener.Start();

            // The results come at 2 ms, and then every 41.8 ms.
            Thread.Sleep(400);
            listener.Dispose();
            int transfers = board.Transfers.Count;
            Thread.Sleep(200);

            Assert.Equal(10, fields.Count);
            Assert.All(fields, x => Assert.Equal(1200, x, 0.2));
            Assert.Equal(transfers, board.Transfers.Count);
            Assert.Equal(ChipMode.Burst, board.Chip.Mode);
        });
    }

    [Fact]
    public void FailuresAreReportedAtAPaceAndSurvived()
    {
        var board = new SensorBoard(BoardKind.Esp32);
        board.Run(true, sensor =>
        {
            List<Exception> failures = [];
            int results = 0;
            using MeasurementListener listener = Bursting(sensor);
            listener.Failed += failures.Add;
            listener.Measured += _ => results += results == 0 && failures.Count == 0 ? throw new FormatException() : 1;
            listener.Start();
            Thread.Sleep(50);
            board.Chip.Unplug();
            Thread.Sleep(1000);
            Assert.Equal(0, results);

            board.Chip.Plug();
            Thread.Sleep(250);

            Assert.IsType<FormatException>(failures[0]);
            Assert.InRange(failures.Count, 5, 11);
            Assert.All(failures.Skip(1), failure => Assert.Equal(Mlx90393Error.NoAnswer, ((Mlx90393Exception)failure).Error));
            Assert.True(results > 0);
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AHandlerCanEndItByStoppingTheSensorOrDisposingTheListener(bool stopsSensor)
    {
        var board = new SensorBoard(BoardKind.Stm32);
        board.Run(true, sensor =>
        {
            int events = 0;
            MeasurementListener listener = Bursting(sensor);
            listener.Failed += _ => events += 100;
            listener.Measured += _ =>
            {
                (stopsSensor ? sensor.Stop : new Action(listener.Dispose))();
                events++;
            };
            listener.Start();
            Thread.Sleep(300);

            Assert.Equal(1, events);
        });
    }

    [Fact]
    public void ItStartsOnceAndOnlyOnARunningMode()
    {
        Assert.Throws<ArgumentNullException>(() => new MeasurementListener(null));
        new SensorBoard(BoardKind.Esp32).Run(true, sensor =>
        {
            using var listener = new MeasurementListener(sensor);
            Assert.Throws<InvalidOperationException>(listener.Start);
            sensor.StartSingle(Channels.X);
            Assert.Contains("mode first", Assert.Throws<InvalidOperationException>(listener.Start).Message);

            sensor.StartTrigger(Channels.X);
            listener.Start();
            Assert.Contains("only once", Assert.Throws<InvalidOperationException>(listener.Start).Message);

            var unused = new MeasurementListener(sensor);
            unused.Dispose();
            Assert.Throws<InvalidOperationException>(unused.Start);
        });
    }

    private static MeasurementListener Bursting(Mlx90393Sensor sensor)
    {
        Mlx90393Settings settings = sensor.GetSettings();
        settings.BurstIntervalMilliseconds = 40;
        sensor.Configure(settings);
        sensor.StartBurst(Channels.XYZ);
        return new MeasurementListener(sensor);
    }
}
