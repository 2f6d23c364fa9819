using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;

namespace Mlx90393.Tests.Firmware;

/// <summary><c>sense linear</c> and <c>sense joystick</c>, from the console to the rows. The rates of 100 and 80 have slack for a pace 10 % slower.</summary>
public class PositionUseTests
{
    private const int Start = 1000;

    private static Mechanism Fader => SliderMechanism.Fader;

    private static Mechanism Stick => StickMechanism.BallJoint;

    [Theory]
    [InlineData(BoardKind.Esp32)]
    [InlineData(BoardKind.Stm32)]
    public void ASliderIsCalibratedSavedAndComesUpAgain(BoardKind board)
    {
        (Hand hand, double end) = Calibrated(Fader, 9, "save");
        Transcript first = Run(hand, end + 1000, board);
        Assert.Equal([Row.Header, Transcript.SliderHeader], first.Headers);
        Assert.All(first.Between(Start - 100, Start + 4000), row => Assert.Equal("uncalibrated", row.Status));
        Assert.Equal(["ok point 9: 20.000 mm", "ok calibrated", "ok saved"], first.Replies[^3..].Select(reply => reply.Split(": est")[0]));

        hand = new Hand(Fader);
        hand.Go(1000, new Place(3.3));
        hand.Go(2000, new Place(22));
        hand.Type(2500, "info");
        Transcript next = Run(hand, 3200, board, first.CopyNvramTo);
        Assert.Equal([Transcript.SliderHeader], next.Headers);
        Assert.Equal((2, 1, 1), (next.Said("record: valid"), next.Said("sense: linear"), next.Said("calibration: from known points")));
        Assert.All(next.Between(1200, 2000), row => Assert.Equal(3.3, row["position_mm"], 0.06));
        Assert.All(next.Between(2200), row => Assert.Equal((20, "beyond"), (row["position_mm"], row.Status)));
        Assert.InRange(next.RowsASecond(1000, 2000), 88, 101);
    }

    [Theory]
    [InlineData(BoardKind.Esp32)]
    [InlineData(BoardKind.Stm32)]
    public void AStickIsCalibratedSavedAndComesUpAgain(BoardKind board)
    {
        (Hand hand, double end) = Calibrated(Stick, 5, "deadzone 0.2", "save");
        Transcript first = Run(hand, end + 1000, board);
        Assert.Equal(["ok deadzone 0.200", "ok saved"], first.Replies[^2..]);

        hand = new Hand(Stick);
        hand.Go(1000, new Place(0.1, 0.1));
        hand.Go(1500, new Place(-0.6, 0));
        hand.Go(2000, new Place(0, 1, 0.6));
        Transcript next = Run(hand, 3200, board, first.CopyNvramTo);
        Assert.Equal([Transcript.StickHeader], next.Headers);
        Assert.All(next.Between(1200, 1500), row => Assert.Equal((0, 0, 0), (row["x"], row["y"], row["pressed"])));
        Assert.All(next.Between(1700, 2000), row => Assert.Equal(-0.5, row["x"], 0.05));
        Assert.All(next.Between(2200), row => Assert.Equal((1, 1), (Math.Round(row["y"]), row["pressed"])));
        Assert.InRange(next.RowsASecond(1000, 3000), 72, 101);
    }

    [Theory]
    [InlineData("linear", "error calibrate: the form is 'calibrate points'", "calibrate")]
    [InlineData("linear", "error point: no calibration is taking points", "point 3")]
    [InlineData("linear", "error done: no calibration is taking points", "done")]
    [InlineData("linear", "error cancel: no calibration is running", "cancel")]
    [InlineData("linear", "error point: the form is 'point MM'", "calibrate points", "point 1 2")]
    [InlineData("linear", "error done: ", "calibrate points", "point 1", "done")]
    [InlineData("linear", "error save: a calibration is running; finish or cancel it", "calibrate points", "save")]
    [InlineData("linear", "error save: there is no calibration yet", "save")]
    [InlineData("linear", "error check: a calibration is running", "calibrate points", "check")]
    [InlineData("linear", "error unknown command", "deadzone 0.1")]
    [InlineData("joystick", "error calibrate: one is already running", "calibrate points", "calibrate points")]
    [InlineData("joystick", "error point: Y must be a number from -1 to 1", "calibrate points", "point 0 1.5")]
    [InlineData("joystick", "error deadzone: ", "deadzone 0.9")]
    [InlineData("joystick", "ok sense rotary", "calibrate points", "cancel", "sense rotary")]
    [InlineData("joystick", "ok sense rotary", "calibrate points", "defaults", "sense rotary")]
    public void EachLineGetsOneReply(string use, string reply, params string[] lines)
    {
        var run = new Transcript(Rigs.Default(new Hand(Fader).Field, 1.6).Typing(600, ["sense " + use, .. lines]));
        Assert.Equal(lines.Length + 1, run.Replies.Count);
        Assert.StartsWith(reply, run.Replies[^1]);
    }

    [Fact]
    public void AnotherUsesRecordIsReplacedOnlyByForce()
    {
        var shaft = new Transcript(Rigs.Default(new Magnet(20, 0), 2).Typing(800, "zero", "save"));
        (Hand hand, double end) = Calibrated(Fader, 5, "save", "save force");
        Transcript run = Run(hand, end + 1500, prepare: shaft.CopyNvramTo);
        Assert.Matches("^error save: .*'save force'", run.Replies[^2]);
        Assert.Equal("ok saved", run.Replies[^1]);
    }

    [Fact]
    public void ASensorThatComesLateBringsItsUseUnlessOneWasChosen()
    {
        (Hand hand, double end) = Calibrated(Fader, 5, "save");
        Transcript saved = Run(hand, end + 1000);
        SimulationOptions late = Rigs.Default(new Hand(Fader).Field, 2.5) with { Faults = [new(0, FaultKind.Unplug, 1000)] };

        var run = new Transcript(late, saved.CopyNvramTo);
        Assert.Equal([Row.Header, Transcript.SliderHeader], run.Headers);
        Assert.All(run.Rows.FindAll(row => row.Header == Row.Header), row => Assert.Equal("fault", row.Status));
        Assert.Equal(10, run.Rows[^1]["position_mm"], 0.1);

        run = new Transcript(late.Typing(500, "sense field"), saved.CopyNvramTo);
        Assert.Equal(Transcript.FieldHeader, run.Headers[^1]);
        Assert.Equal(1, run.Said("record: for 'sense linear'"));
    }

    [Fact]
    public void TheButtonCalibratesAndSavesAStick()
    {
        var hand = new Hand(Stick);
        List<ButtonPress> presses = [new(1000, 2100)];
        foreach ((int index, Place place) in Stick.Points(5).Index())
        {
            hand.Go(3500 + (600 * index), place);
            presses.Add(new(3700 + (600 * index), 100));
        }

        SimulationOptions options = Rigs.Default(hand.Field, 8.5) with { ButtonPresses = presses };
        var run = new Transcript(HostTests.StartingWith(options, "sense joystick"));
        Assert.Equal("ok saved", run.Replies[^1]);
        Assert.Equal(-1, run.Rows[^1]["y"], 0.02);
    }

    [Fact]
    public void EveryUseInTurnFitsAHeapOf80Kilobytes()
    {
        (Hand hand, double end) = Calibrated(Stick, 13, "save", "checksum on", "sense field", "regs", "help", "sense linear", "calibrate points", "point 0", "cancel", "info", "sense rotary", "calibrate");
        var run = new Transcript(Rigs.Default(hand.Field, (end / 1000) + 3) with { Input = hand.Input, HeapKilobytes = 80 });
        Assert.All(run.Replies, reply => Assert.StartsWith("ok", reply));
        Assert.Equal(1, run.Said("calibrating 0%"));
    }

    [Theory]
    [InlineData(BoardKind.Esp32, 1)]
    [InlineData(BoardKind.Stm32, 2)]
    public void RandomCommandsInEveryUseEachGetOneReply(BoardKind board, int seed)
    {
        string[] lines =
        [
            "sense rotary", "sense linear", "sense joystick", "sense field", "sense", "read", "info", "help", "regs", "defaults", "checksum on", "checksum off",
            "stream off", "stream on", "rate 3", "rate max", "mode burst", "filter 2", "oversampling 1", "gain 7", "gain auto", "resolution 0", "resolution 3",
            "calibrate points", "point 1", "point 0 1", "cancel", "cancel", "save", "save force", "deadzone 0.1", "near 400", "zero", "reg 2 0x0010",
        ];
        TypedLine[] input = [.. new Random(seed).GetItems(lines, 300).Select((line, i) => new TypedLine(100 * i, line))];
        Fault[] faults = [new(5000, FaultKind.Reset), new(12_000, FaultKind.Unplug, 1500), new(20_000, FaultKind.Reset)];
        var run = new Transcript(Rigs.On(board, BusKind.I2c, new Magnet(20, 0, 30), 36) with { Input = input, Faults = faults });
        Assert.Equal(input.Length, run.Replies.Count);
        Assert.Equal(4, run.Headers.Distinct().Count());
    }

    private static (Hand Hand, double End) Calibrated(Mechanism mechanism, int points, params string[] afterwards)
    {
        var hand = new Hand(mechanism);
        hand.Type(600, "sense " + mechanism.Use);
        double end = hand.Calibrate(Start, mechanism.Points(points));
        Array.ForEach(afterwards, line => hand.Type(end, line));
        return (hand, end);
    }

    private static Transcript Run(Hand hand, double milliseconds, BoardKind board = BoardKind.Esp32, Action<Workbench>? prepare = null) =>
        new(Rigs.On(board, BusKind.I2c, hand.Field, milliseconds / 1000) with { Input = hand.Input }, prepare);
}
