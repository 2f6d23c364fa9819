using System.Numerics;
using Examples;
using Mlx90393.Nano.Simulator;
using VirtualBoard;
using static Mlx90393.Tests.Examples.ExampleRun;

namespace Mlx90393.Tests.Examples;

/// <summary>The examples that find a magnet's position. Each is given the field of a dipole, which it must invert.</summary>
public class ApplicationExampleTests
{
    // 20 mT on the axis at 8 mm.
    private const float Moment = 20_000 * 8 * 8 * 8 / 2;

    public static TheoryData<BoardKind> Boards => ExampleRun.Boards;

    [Theory]
    [MemberData(nameof(Boards))]
    public void JoystickGivesTheTiltForAnyStrengthAndEitherPole(BoardKind board)
    {
        var run = new ExampleRun(board, FormulaField.EachSecond(Stick(0, 0, 1), Stick(25, 0, 1), Stick(-10, 30, 0.4f), Stick(15, -20, -2), Stick(0, 0, 0)));
        Assert.Collection(
            run.Run(Joystick.Run),
            line => AssertNumbers([0, 0], line, 0.1),
            line => AssertNumbers([25, 0], line, 0.1),
            line => AssertNumbers([-10, 30], line, 0.1),
            line => AssertNumbers([15, -20], line, 0.1),
            line => Assert.Equal("The magnet is too near or too far", line));
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void SliderGivesThePositionForAnyStrength(BoardKind board)
    {
        var run = new ExampleRun(board, FormulaField.EachSecond(Slider(0, 1), Slider(2.5f, 1), Slider(-9.5f, 1), Slider(6, 0.5f), Slider(6, 2)));
        double[] expected = [0, 2.5, -9.5, 6, 6];
        Assert.Equal(expected.Length, run.Run(LinearSlider.Run).Count);
        Assert.All(run.Lines, (line, index) => AssertNumbers([expected[index]], line, 0.02));
    }

    [Fact]
    public void SliderGivesNoPositionForAMissingReversedDistantOrOverpoweringMagnet()
    {
        var run = new ExampleRun(BoardKind.Esp32, FormulaField.EachSecond(Slider(0, 0), Slider(0, -1), Slider(9, -1), Slider(12, 2), Slider(0, 6)));
        Assert.Equal(Enumerable.Repeat("No magnet on the track", 5), run.Run(LinearSlider.Run));
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void RotaryAngleFollowsTheMagnet(BoardKind board)
    {
        var run = new ExampleRun(board, new Magnet(20, rpm: 45, degrees: 10));
        Assert.InRange(run.Run(RotaryAngle.Run).Count, 30, 33);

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

    private static Vector3 Stick(float xDegrees, float yDegrees, float strength)
    {
        var along = Vector3.Normalize(new Vector3(MathF.Tan(float.DegreesToRadians(xDegrees)), MathF.Tan(float.DegreesToRadians(yDegrees)), 1));
        return FormulaField.Dipole(strength * Moment * along, 8 * along);
    }

    private static Vector3 Slider(float millimetres, float strength) => FormulaField.Dipole(strength * Moment * Vector3.UnitZ, new Vector3(millimetres, 0, 8));
}
