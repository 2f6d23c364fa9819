using Mlx90393.Cli.Plotting;
using SkiaSharp;

namespace Mlx90393.Cli.Tests.Plotting;

public sealed class PlotCommandTests : ScratchFolder
{
    private static readonly string Spin = Streams.Text(Streams.Rows(t => 360 * t, seconds: 5));

    private string PicturePath => PathOf("plot.png");

    // Users keep their logs. This file is never edited: a new stream format gets a new file beside it.
    [Fact]
    public void OpensALogInTheFirstStreamFormat()
    {
        Outcome outcome = Plot(Path.Combine(AppContext.BaseDirectory, "Fixtures", "stream-1.csv"));

        Assert.Contains("samples   201 in 4.00 s, 50.0 a second\n", outcome.Output);
        Assert.Contains("status    176 ok, 5 weak, 5 strong, 5 nomagnet, 5 range, 5 fault\n", outcome.Output);
        Assert.Contains("field     1.00 to 55.00 mT", outcome.Output);
        Assert.Contains("steady    -60.0 rpm", outcome.Output);
        Assert.Matches(@"1st harmonic (0\.99[5-9]|1\.00[0-5]), 2nd harmonic (0\.49[5-9]|0\.50[0-5])", outcome.Output);
        Assert.EndsWith("skipped   0 lines\n", outcome.Output);
    }

    [Fact]
    public void DrawsTheSamePictureFromAMessyLogAndCountsWhatItSkipped()
    {
        Plot(Save(Spin));
        byte[] clean = File.ReadAllBytes(PicturePath);

        Outcome outcome = Plot(Save("My run\r\n" + Spin.Replace(',', ';').Replace('.', ',') + "5000;0,0"));

        Assert.Equal(clean, File.ReadAllBytes(PicturePath));
        Assert.Contains("skipped   2 lines\n          line 1: \"My run\" is not a whole row\n          line 502:", outcome.Output);
    }

    [Fact]
    public void MarksAFaultAndOnlyAFaultInRed()
    {
        static bool IsRed(SKColor pixel) => pixel.Red > pixel.Green + 60 && pixel.Green <= pixel.Blue;

        Plot(Save(Spin));
        Assert.DoesNotContain(Pixels(), IsRed);

        Plot(Save(Spin + Streams.Text("5000,,4,,,,fault", Streams.Row(5010, 0))));
        Assert.Contains(Pixels(), IsRed);
    }

    [Fact]
    public void WritesItsTitlesWithoutTheSystemsFonts()
    {
        Plot(Save(Spin));

        Assert.Equal("Open Sans", ScottPlot.Fonts.GetTypeface("no such font", bold: true, italic: false).FamilyName);
        Assert.Contains(Pixels().Take(30 * Picture.Width), pixel => pixel.Red < 100);
    }

    [Theory]
    [InlineData("0,0.00,0,0.0,20.00,2,ok", "samples   1\n")]
    [InlineData("0,,0,,,,fault\n10,,0,,,,fault", "speed     none\n")]
    [InlineData("5,,0,,0.00,7,nomagnet\n5,,0,,0.00,7,nomagnet", "not measured")]
    [InlineData("0,0.00,-2147483648,0.0,0.00,2,ok\n10,0.00,2147483647,0.0,0.00,2,ok", "status    2 ok\n")]
    public void DrawsALogWithLittleInIt(string log, string expected)
    {
        Assert.Contains(expected, Plot(Save(log)).Output);
        Assert.Equal(Picture.Width * Picture.Height, Pixels().Length);
    }

    [Fact]
    public void OverwritesNothingButAPicture()
    {
        File.WriteAllText(PicturePath, Spin);

        Outcome.Of("plot", PicturePath, "-o", PicturePath).AssertRefused("is not a picture");

        Assert.Equal(Spin, File.ReadAllText(PicturePath));
    }

    [Theory]
    [InlineData("plot.csv", "must end in .png")]
    [InlineData("absent/plot.png", "There is no folder")]
    public void RefusesAPlaceThatCannotTakeThePicture(string name, string cause) => Outcome.Of("plot", Save(Spin), "-o", PathOf(name)).AssertRefused(cause);

    private Outcome Plot(string log)
    {
        var outcome = Outcome.Of("plot", log, "-o", PicturePath);
        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        return outcome;
    }

    private SKColor[] Pixels()
    {
        using var bitmap = SKBitmap.Decode(PicturePath);
        return bitmap.Pixels;
    }
}
