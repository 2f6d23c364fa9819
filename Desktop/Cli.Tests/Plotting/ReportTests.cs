using SkiaSharp;

namespace Mlx90393.Cli.Tests.Plotting;

/// <summary>What <c>plot</c> makes of a field, a slider and a stick.</summary>
public sealed class ReportTests : ScratchFolder
{
    // A value that is d above and below its mean in turn has, over 50 rows, a standard deviation of 1.01 d.
    [Fact]
    public void GivesTheNoiseOfEachSettingAndLeavesMotionOut()
    {
        static int Sign(int row) => row % 2 == 0 ? 1 : -1;

        string summary = Plot(
        [
            Streams.FieldHeader,
            .. Streams.FieldRows(i => (20 * i, 0, 0), count: 500),
            .. Streams.FieldRows(i => (10_000 + Sign(i), 0, 0), count: 100, startMs: 5000),
            "# ok filter 2",
            .. Streams.FieldRows(i => (10_000 + (3 * Sign(i)), 5 * i, 2 * Sign(i)), count: 100, startMs: 6000),
        ]).Output;

        Assert.Contains("X         0.0 to 10003.0 uT", summary);
        Assert.Contains("noise     X 1.01 uT rms, Y 0.00 uT rms, Z 0.00 uT rms\n", summary);
        Assert.Contains("noise     X 3.03 uT rms, Y moving, Z 2.02 uT rms, after filter at 6.00 s\n", summary);
    }

    [Fact]
    public void DrawsTheCommonestUseUnlessToldAndNamesTheOthers()
    {
        string[] log = [Streams.Header, Streams.Row(0, 0), Streams.FieldHeader, .. Streams.FieldRows(_ => (1, 2, 3), count: 3, startMs: 10)];

        Assert.Contains("not drawn 1 row of sense rotary; add --sense rotary", Plot(log).Output);
        Assert.Contains("not drawn 3 rows of sense field", Plot(log, "--sense", "rotary").Output);
        Plot(log, "--sense", "linear").AssertRefused("no rows of sense linear, only of rotary and field");
        Plot(log, "--sense", "compass").AssertRefused("--sense needs rotary, linear, joystick or field");
    }

    [Fact]
    public void CountsTheBadLines()
    {
        string[] log = [.. Streams.Rows(t => t, seconds: 0.1).Select(Streams.WithChecksum)];
        log[3] = log[3].Replace("20.13", "20.12");
        log[6] = log[6].Replace('*', '+');

        string summary = Plot(log).Output;

        Assert.StartsWith("samples   8 ", summary);
        Assert.Matches("checksums 8 good, 2 bad\nskipped   2 lines\n +line 4: .* does not match its checksum\n +line 7: .* has no checksum", summary);
    }

    [Theory]
    [InlineData("0,1.000,20.00,3,ok\n10,4.000,22.00,3,ok\n20,,0.10,7,nomagnet", "position  1.000 to 4.000 mm, mean 2.500\n")]
    [InlineData("0,0.000,0.000,1,20.00,3,ok\n10,,,,,,fault\n20,0.000,0.000,1,20.00,3,ok\n30,1.000,0.000,0,20.00,3,ok\n40,1.000,0.000,1,20.00,3,ok", "presses   2\n")]
    [InlineData("0,,20.00,3,uncalibrated", "position  none\n")]
    [InlineData("0,,,,20.00,3,uncalibrated", "x         none\n")]
    [InlineData("0,3.0,4.0,12.0,25.0,7,ok", "strength  13.0 to 13.0 uT")]
    [InlineData(Streams.FieldHeader + "\n0,,,,,,fault", "noise     not measured")]
    public void DrawsALogWithLittleInIt(string log, string expected)
    {
        Assert.Contains(expected, Plot([log]).Output);

        using var picture = SKBitmap.Decode(PathOf("plot.png"));
        Assert.Contains(picture.Pixels, pixel => pixel.Red < 100);
    }

    private Outcome Plot(string[] lines, params string[] options) => Outcome.Of(["plot", Save(Streams.Text(lines)), "-o", PathOf("plot.png"), .. options]);
}
