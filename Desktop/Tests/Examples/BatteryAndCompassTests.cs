using System.Numerics;
using Examples;
using VirtualBoard;
using VirtualBoard.DesktopRuntime;
using static Mlx90393.Tests.Examples.ExampleRun;

namespace Mlx90393.Tests.Examples;

public class BatteryAndCompassTests
{
    private static readonly Vector3 HardIron = new(60, -25, 40);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void BatteryWakesOnceForEachMoveOfTheDoor(bool exitWaitsForInterval)
    {
        var run = new ExampleRun(BoardKind.Esp32, new FormulaField(seconds => new Vector3(0, 0, seconds is > 3 and < 7 ? 40 : 8000)), cpuNanoseconds: null);
        run.Bench.Chip.Traits.ExitWaitsForInterval = exitWaitsForInterval;
        int resets = 0;
        run.Bench.Transferred += transfer => resets += transfer.Command[0] == 0xF0 ? 1 : 0;
        run.Run(() =>
        {
            while (run.Bench.Board.Now < 15_000_000)
            {
                Assert.Contains("deep sleep", Assert.Throws<NotSupportedException>(Battery.Run).Message);
                do
                {
                    SimulatedThread.Sleep(100);
                }
                while (!run.Bench.Chip.IsIntHigh && run.Bench.Board.Now < 15_000_000);

                // The time that a board takes to boot.
                SimulatedThread.Sleep(800);
            }
        });

        Assert.Equal(["Closed", "Open", "Closed"], run.Lines);
        Assert.Equal(1, resets);
    }

    [Fact]
    public void TheCompassPointsTrueOnceItHasBeenTurned()
    {
        // A spiral for 16.5 s. Then the board is level with X to the south-west, so that north lies 225° anticlockwise from X.
        var run = new ExampleRun(
            BoardKind.Esp32, new FormulaField(seconds => WithIron(seconds < 16.5 ? Direction(4 * seconds, Math.Asin((seconds / 8.25) - 1)) : Direction(1.25 * Math.PI, -1))), 30);
        run.Run(CompassHeading.Run);

        Assert.Equal(7, run.Lines.Count);
        AssertNumbers([46, 100, 0], run.Lines[1], 1);
        AssertNumbers([225], run.Lines[^1], 1);
    }

    [Fact]
    public void ACompassThatStaysOnTheTableGivesNoHeading()
    {
        var run = new ExampleRun(BoardKind.Stm32, new FormulaField(seconds => WithIron(Direction(seconds, -1))), 70);
        run.Run(CompassHeading.Run);

        Assert.Equal(4, run.Lines.Count);
        Assert.All(run.Lines[1..], line => Assert.Contains("one plane", line));
    }

    private static Vector3 Direction(double azimuth, double elevation) =>
        new((float)(Math.Cos(elevation) * Math.Cos(azimuth)), (float)(Math.Cos(elevation) * Math.Sin(azimuth)), (float)Math.Sin(elevation));

    private static Vector3 WithIron(Vector3 direction) => (46 * direction * new Vector3(1.05f, 0.95f, 1)) + HardIron;
}
