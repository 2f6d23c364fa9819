using Mlx90393.Cli.Monitoring.Rehearsal;
using Mlx90393.Simulation;

namespace Mlx90393.Cli.Tests.Monitoring;

/// <summary>The keys of <c>monitor --simulate</c>.</summary>
public sealed class RehearsalTests : ScratchFolder
{
    private const string Right = "\e[C";

    [Fact]
    public void TabStopsTheShaftAndLetsItGoOnFromThere()
    {
        Hand hand = Hand.On(Motion.Steady(rpm: 10))!;

        PressAt(hand, 1, ConsoleKey.Tab);
        Assert.Equal(60, AngleAt(hand, 5), 0.001);

        PressAt(hand, 5, ConsoleKey.Tab);
        Assert.Equal(120, AngleAt(hand, 6), 0.001);
    }

    [Fact]
    public void AnArrowStopsTheShaftAndGlidesToARoundAngle()
    {
        Hand hand = Hand.On(new Motion(seconds => 50 * seconds, millitesla: 7))!;

        PressAt(hand, 1, ConsoleKey.RightArrow);
        PressAt(hand, 1, ConsoleKey.RightArrow);
        Assert.InRange(AngleAt(hand, 1.01), 50, 51);
        Assert.Equal(75, AngleAt(hand, 2), 0.001);

        PressAt(hand, 2, ConsoleKey.LeftArrow);
        Assert.Equal(60, AngleAt(hand, 3), 0.001);
        Assert.Equal(7000, FieldAt(hand, 3).Length, 0.001);
        Assert.Contains("60.0°", hand.Hint);
    }

    [Fact]
    public void TheChipMovesButStopsShortOfTheMagnet()
    {
        var mounting = new Mounting { Gap = 0.75, ChipOffset = 0.1 };
        Hand hand = Hand.On(new MountedMagnet(mounting, Motion.Steady(rpm: 0)))!;

        Array.ForEach([ConsoleKey.LeftArrow, ConsoleKey.DownArrow, ConsoleKey.DownArrow], key => PressAt(hand, 0, key, shift: true));

        Assert.Equal(0, (FieldAt(hand, 1) - new Mounting { Gap = 0.5 }.FieldAt(0)).Length, 0.001);
    }

    [LinuxFact]
    public void RehearsesGettingStartedUpToThePowerCycle()
    {
        string arguments = $"monitor --simulate --mounting ordinary --gap 4 --nvram '{PathOf("chip.csv")}'";
        using (var tool = new TerminalSession(arguments))
        {
            void Type(string keys, string reply)
            {
                tool.Terminal.Send(keys);
                tool.Terminal.Expect(reply);
            }

            tool.Terminal.Expect("rows/s");
            Type($"che{Right}ck\r", "# ok check");
            Type("calibrate\r", "# calibrating 0%");
            Wait.Until(
                () =>
                {
                    tool.Terminal.Send(Right);
                    Thread.Sleep(50);
                    return tool.Terminal.Received().Contains("# ok calibrated");
                },
                () => "The calibration did not end.");
            Type("zero\r", "# ok zero");
            Type("save\r", "# ok saved");
            Assert.Equal(0, tool.PressControlC());
        }

        using var again = new TerminalSession(arguments);
        again.Terminal.Expect("# record: valid");
    }

    [Fact]
    public void TheLogCannotBeTheNvram() => Outcome.Of("monitor", "--simulate", "--log", PathOf("a.csv"), "--nvram", PathOf("a.csv")).AssertRefused("both name");

    private static void PressAt(Hand hand, double seconds, ConsoleKey key, bool shift = false)
    {
        FieldAt(hand, seconds);
        Assert.True(hand.Press(new ConsoleKeyInfo('\0', key, shift, alt: false, control: false)));
    }

    private static double AngleAt(Hand hand, double seconds)
    {
        Vector field = FieldAt(hand, seconds);
        return double.RadiansToDegrees(Math.Atan2(field.Y, field.X));
    }

    private static Vector FieldAt(Hand hand, double seconds)
    {
        hand.Sample((long)(seconds * 1e6), out double x, out double y, out double z);
        return new Vector(x, y, z);
    }
}
