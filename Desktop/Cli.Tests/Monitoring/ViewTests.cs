using Mlx90393.Cli.Monitoring;
using static Mlx90393.Cli.Tests.Monitoring.Screens;

namespace Mlx90393.Cli.Tests.Monitoring;

public class ViewTests
{
    private const char NoDots = '\u2800';

    // 3, 4 and 12 make 13. X is 2 above and below its mean in turn, which over 100 rows is a standard deviation of 2.01.
    [Fact]
    public void ShowsEachAxisWithItsMeanAndNoiseAndTheFieldsStrengthAndDirection()
    {
        string screen = Text(After(Streams.FieldRows(i => (i % 2 == 0 ? 3002 : 2998, -4000, 12_000), count: 200)));

        Assert.Contains("mean 3000.0, noise 2.01 rms", screen);
        Assert.Contains("mean -4000.0, noise 0.00 rms", screen);
        Assert.Contains("12999.5 µT, chip at 25.0 °C", screen);
        Assert.Contains("306.9° from X to Y, 67.4° to Z", screen);
    }

    [Theory]
    [InlineData(0.01, 30)]
    [InlineData(0.4, 20_000)]
    public void DoesNotTakeMotionForNoise(double turnsARow, double microtesla) =>
        Assert.DoesNotContain("noise", Text(After(Streams.FieldRows(i => Circling(turnsARow * i, microtesla), count: 100))));

    [Fact]
    public void TellsTheFlickerOfACoarseCountFromTheEndOfAMove()
    {
        string screen = Text(After(Streams.FieldRows(i => (i == 40 ? 6 : 0, i == 0 ? 300 : i % 4, 0), count: 100)));

        Assert.Contains("mean 0.1, noise 0.60 rms", screen);
        Assert.Contains("mean 4.5, moving", screen);
    }

    // At gain 3 a count of X is 0.375 µT at RES 0, and one of Z is 0.605 µT. At RES 2 an axis clips at 21,500 counts.
    [Theory]
    [InlineData("1,-16125.0,0.0,0.0,25.0,3,ok", "ok info", "50 % used at gain 3, if RES is 2")]
    [InlineData("1,6144.0,0.0,0.0,25.0,3,ok", "ok resolution 0", "50 % used at gain 3, RES 0")]
    [InlineData("1,0.0,0.0,19824.0,25.0,3,ok", "ok resolution 1", "50 % used at gain 3, RES 1")]
    [InlineData("1,25000.0,0.0,0.0,25.0,0,ok", "ok info", "50 % used at gain 0")]
    public void SaysHowMuchOfTheRangeIsUsed(string row, string message, string expected) => Assert.Contains(expected, Text(After(row).WithMessage(message)));

    [Fact]
    public void KnowsAResolutionThatWasSetBeforeTheFirstRow() =>
        Assert.Contains("gain 3, RES 1", Text(After("1,1.00,2.00,3.00,25.0,3,ok", new BoardState().WithMessage("ok sense field").WithMessage("ok resolution 1"))));

    [Fact]
    public void StartsTheNoiseAfreshWhenASettingChanges()
    {
        BoardState noisy = After(Streams.FieldRows(i => (i % 2 * 50, 0, 0), count: 100)).WithMessage("ok filter 7");

        Assert.Contains("mean 7.0, noise 0.00", Text(After(Streams.FieldRows(_ => (7, 0, 0), count: 30, startMs: 1000), noisy)));
    }

    [Fact]
    public void FillsTheSlidersBarInProportion()
    {
        string[] screen = Screen(After(["1,-0.020,20.00,3,ok", "2,20.020,20.00,3,ok", "3,5.000,20.00,3,ok"]), 80, 24);

        string bar = screen.Single(line => line.Contains('█'));
        Assert.Equal(0.25, bar.Count('█') / (double)bar.Count("█─┼".Contains), 0.03);
        Assert.Matches(@" 0 +20 mm", string.Concat(screen));
    }

    [Theory]
    [InlineData("0.500,0.500", 3, 18)]
    [InlineData("-0.500,0.500", 3, 7)]
    [InlineData("0.500,-0.500", 9, 18)]
    public void PutsTheKnobWhereTheStickIs(string place, int row, int column)
    {
        Assert.Equal(NoDots, Lines(After("1,-0.500,-0.500,0,20.00,3,ok").View.Picture(), 80)[row][column]);
        Assert.NotEqual(NoDots, Lines(After($"1,{place},0,20.00,3,ok").View.Picture(), 80)[row][column]);
    }

    [Theory]
    [InlineData("1,-49999.9,-49999.9,-49999.9,-40.0,0,ok", "225.0°")]
    [InlineData("1,,,,25.0,7,range", "clipped")]
    [InlineData("1,,,,,,fault", "wiring")]
    [InlineData("1,,20.00,3,uncalibrated", "calibrate points")]
    [InlineData("1,20.000,20.00,3,beyond", "beyond")]
    [InlineData("1,,0.10,7,nomagnet", "no magnet")]
    [InlineData("1,,,,20.00,3,uncalibrated", "calibrate points")]
    [InlineData("1,-1.000,1.000,1,20.00,3,ok", "yes")]
    [InlineData("1,1.000,-1.000,1,20.00,3,ok", "-1.000")]
    public void EveryViewFitsTheWindow(string row, string expected)
    {
        BoardState state = After(Enumerable.Repeat(row, 300)).WithMessage("rate: 1000.0 Hz achieved") with { Checksums = (10_000_000, 1000) };
        foreach ((int width, int height) in new[] { (80, 24), (76, 20), (60, 18) })
        {
            string[] screen = Screen(state, width, height);

            Assert.Equal(height, screen.Length);
            Assert.Equal("> zero_", screen[^1].TrimEnd());
            Assert.Contains(expected, string.Concat(screen));
            Assert.Contains("1000 bad", string.Concat(screen));
            Assert.DoesNotMatch("NaN|…", string.Concat(screen));
        }
    }

    private static (double, double, double) Circling(double turns, double size) =>
        (size * double.CosPi(2 * turns), size * double.SinPi(2 * turns), size * double.SinPi(2 * turns));

    private static string Text(BoardState state) => string.Join('\n', Screen(state, 80, 24));
}
