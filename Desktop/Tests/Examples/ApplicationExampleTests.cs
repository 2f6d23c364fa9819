using Examples;
using Mlx90393.Nano.Simulator;
using Mlx90393.Simulation;
using VirtualBoard;
using static Mlx90393.Tests.Examples.ExampleRun;

namespace Mlx90393.Tests.Examples;

/// <summary>The examples that find a magnet's position.</summary>
public class ApplicationExampleTests
{
    public static TheoryData<BoardKind> Boards => ExampleRun.Boards;

    [Theory]
    [MemberData(nameof(Boards))]
    public void JoystickCalibratesAGimbalAndThenFollowsIt(BoardKind board)
    {
        StickMechanism gimbal = StickMechanism.Gimbal with { Pivot = 10, ChipTurn = 40 };
        ExampleRun run = Obeying(board, gimbal, gimbal.Points(5), new(0, 0), new(0.8, 0), new(-0.6, 0.8), new(0, 0, 0.5));

        Assert.Collection(
            run.Run(Joystick.Run).Skip(5),
            line => Assert.Equal("Saved", line),
            line => Assert.Equal("x 0.00, y 0.00", line),
            line => AssertNumbers([0.8, 0], line, 0.03),
            line => AssertNumbers([-0.6, 0.8], line, 0.03),
            line => Assert.Equal("x 0.00, y 0.00, pressed", line),
            line => Assert.Equal("x 0.00, y 0.00, pressed", line));
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void SliderCalibratesOnceAndThenFollowsTheMagnet(BoardKind board)
    {
        SliderMechanism fader = SliderMechanism.Fader;
        ExampleRun first = Obeying(board, fader, fader.Points(5), new(1), new(12.5), new(18), new(70));

        Assert.Collection(
            first.Run(LinearSlider.Run).Skip(5).SkipLast(1),
            line => Assert.Equal("Saved", line),
            line => AssertNumbers([1], line, 0.15),
            line => AssertNumbers([12.5], line, 0.15),
            line => AssertNumbers([18], line, 0.15),
            line => Assert.Equal("The magnet is too near or too far", line));

        var second = new ExampleRun(board, new MovingMagnet(fader, _ => new(7)));
        for (int address = 0; address < 0x20; address++)
        {
            second.Bench.Chip.Memory.Preload(address, first.Bench.Chip.Memory.GetNvram(address));
        }

        Assert.Equal(5, second.Run(LinearSlider.Run).Count);
        Assert.All(second.Lines, line => AssertNumbers([7], line, 0.15));
    }

    [Fact]
    public void SliderSaysWhyItCannotCalibrate()
    {
        List<string> lines = Obeying(BoardKind.Esp32, SliderMechanism.Fader, []).Run(LinearSlider.Run);

        Assert.Contains("from 0 mm to 20 mm", lines[5]);
        Assert.Equal("Not calibrated", lines[^1]);
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void RotaryAngleFollowsTheMagnet(BoardKind board)
    {
        var run = new ExampleRun(board, new Magnet(20, rpm: 45, degrees: 10));
        Assert.InRange(run.Run(RotaryAngle.Run).Count, 26, 33);

        // 45 rpm is 0.27° a millisecond. The sensor's clock starts when it is constructed, a few milliseconds after the board's.
        double[] first = NumbersIn(run.Lines[0]);
        Assert.InRange(first[1] - (0.27 * first[0]), 10 - 0.3, 10 + (4 * 0.27));
        Assert.All(run.Lines.Skip(3).Select(NumbersIn), numbers =>
        {
            Assert.Equal(first[1] + (0.27 * (numbers[0] - first[0])), numbers[1] + (360 * numbers[2]), 0.3);
            Assert.Equal(45, numbers[3], 0.5);
        });
    }

    [Fact]
    public void RotaryAngleSaysWhyThereIsNoAngle()
    {
        var absent = new ExampleRun(BoardKind.Esp32, new Magnet(20));
        absent.Bench.Chip.Unplug();
        Assert.StartsWith("No answer on I2C", Assert.Single(absent.Run(RotaryAngle.Run).Distinct()));

        var far = new ExampleRun(BoardKind.Esp32, new Magnet(0.5));
        Assert.Equal("The magnet is too near or too far", Assert.Single(far.Run(RotaryAngle.Run).Distinct()));
    }

    /// <summary>A user who goes to a point for each prompt, and then to another place after each line.</summary>
    private static ExampleRun Obeying(BoardKind board, Mechanism mechanism, Place[] points, params Place[] later)
    {
        var hand = new Hand(mechanism);
        var places = new Queue<Place>([.. points, .. later]);
        var run = new ExampleRun(board, hand.Field, seconds: 30);
        run.Bench.ConsoleLine += _ =>
        {
            if (places.TryDequeue(out Place place))
            {
                hand.Go(run.Bench.Board.Now / 1000.0, place);
            }
        };
        return run;
    }
}
