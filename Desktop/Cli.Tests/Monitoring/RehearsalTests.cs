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
        MagnetKeys keys = MagnetKeys.On(Motion.Steady(rpm: 10))!;

        PressAt(keys, 1, ConsoleKey.Tab);
        Assert.Equal(60, AngleAt(keys, 5), 0.001);

        PressAt(keys, 5, ConsoleKey.Tab);
        Assert.Equal(120, AngleAt(keys, 6), 0.001);
    }

    [Fact]
    public void AnArrowStopsTheShaftAndGlidesToARoundAngle()
    {
        MagnetKeys keys = MagnetKeys.On(new Motion(seconds => 50 * seconds, millitesla: 7))!;

        PressAt(keys, 1, ConsoleKey.RightArrow);
        PressAt(keys, 1, ConsoleKey.RightArrow);
        Assert.InRange(AngleAt(keys, 1.01), 50, 51);
        Assert.Equal(75, AngleAt(keys, 2), 0.001);

        PressAt(keys, 2, ConsoleKey.LeftArrow);
        Assert.Equal(60, AngleAt(keys, 3), 0.001);
        Assert.Equal(7000, FieldAt(keys, 3).Length, 0.001);
        Assert.Contains("60.0°", keys.Hint);
    }

    [Fact]
    public void TheChipMovesButStopsShortOfTheMagnet()
    {
        var mounting = new Mounting { Gap = 0.75, ChipOffset = 0.1 };
        MagnetKeys keys = MagnetKeys.On(new MountedMagnet(mounting, Motion.Steady(rpm: 0)))!;

        Array.ForEach([ConsoleKey.LeftArrow, ConsoleKey.DownArrow, ConsoleKey.DownArrow], key => PressAt(keys, 0, key, shift: true));

        AssertAt(new Mounting { Gap = 0.5 }.FieldAt(0), keys, 1);
    }

    [Fact]
    public void TheSliderGoesOneStepPastItsEndAndReturnsToItsMotion()
    {
        Mechanism slider = SliderMechanism.Fader with { Travel = 16 };
        MagnetKeys keys = MagnetKeys.On(new MovingMagnet(slider, _ => new Place(13)))!;

        Array.ForEach([.. Enumerable.Repeat(ConsoleKey.RightArrow, 9)], key => PressAt(keys, 0, key));
        AssertAt(slider.FieldAt(new Place(18)), keys, 1);

        PressAt(keys, 1, ConsoleKey.Tab);
        AssertAt(slider.FieldAt(new Place(13)), keys, 2);
    }

    [Fact]
    public void TheStickTiltsAndIsPressed()
    {
        Mechanism stick = StickMechanism.Gimbal;
        MagnetKeys keys = MagnetKeys.On(new MovingMagnet(stick, _ => stick.Rest))!;

        Array.ForEach([ConsoleKey.UpArrow, ConsoleKey.UpArrow, ConsoleKey.LeftArrow, ConsoleKey.End], key => PressAt(keys, 0, key));
        AssertAt(stick.FieldAt(new Place(-0.25, 0.5, 0.6)), keys, 1);

        PressAt(keys, 1, ConsoleKey.End);
        AssertAt(stick.FieldAt(new Place(-0.25, 0.5)), keys, 2);
    }

    [LinuxFact]
    public void RehearsesGettingStartedUpToThePowerCycle()
    {
        string arguments = $"monitor --simulate --mounting ordinary --gap 4 --nvram '{PathOf("chip.csv")}'";
        using (var tool = new TerminalSession(arguments))
        {
            void Type(string text, string reply)
            {
                tool.Terminal.Send(text);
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

    private static void PressAt(MagnetKeys keys, double seconds, ConsoleKey key, bool shift = false)
    {
        FieldAt(keys, seconds);
        Assert.True(keys.Press(new ConsoleKeyInfo('\0', key, shift, alt: false, control: false)));
    }

    private static void AssertAt(Vector expected, MagnetKeys keys, double seconds) => Assert.Equal(0, (FieldAt(keys, seconds) - expected).Length, 0.001);

    private static double AngleAt(MagnetKeys keys, double seconds)
    {
        Vector field = FieldAt(keys, seconds);
        return double.RadiansToDegrees(Math.Atan2(field.Y, field.X));
    }

    private static Vector FieldAt(MagnetKeys keys, double seconds)
    {
        keys.Sample((long)(seconds * 1e6), out double x, out double y, out double z);
        return new Vector(x, y, z);
    }
}
