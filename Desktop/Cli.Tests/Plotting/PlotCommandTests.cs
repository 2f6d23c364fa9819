using Mlx90393.Cli.Logs;
using Mlx90393.Cli.Plotting;
using SkiaSharp;

namespace Mlx90393.Cli.Tests.Plotting;

public sealed class PlotCommandTests : ScratchFolder
{
    private static readonly string Spin = Streams.Text(Streams.Rows(t => 360 * t, seconds: 5));

    private string PicturePath => PathOf("plot.png");

    // Users keep their logs. This file is never edited: a new stream format gets a new file beside it.
    // The firmware wrote it on the virtual board: -60 rpm with 2 % offset and 2 % mismatch, then every status, then a restart.
    [Fact]
    public void OpensALogInTheFirstStreamFormat()
    {
        string path = Path.Combine(AppContext.BaseDirectory, "Fixtures", "stream-1.csv");

        Log<Sample> log = LogReader.Read(path);
        Assert.Equal(
            [
                new Sample(98, 324.84f, 0, -59.4f, 20.46f, 3, SampleStatus.Ok),
                new Sample(3635, 127.2f, -3, -64, 4.81f, 7, SampleStatus.Weak),
                new Sample(3934, float.NaN, -3, float.NaN, 1.38f, 7, SampleStatus.NoMagnet),
                new Sample(4212, float.NaN, -3, float.NaN, float.NaN, 7, SampleStatus.Range),
                new Sample(4248, 271.12f, -4, -58.8f, 56.1f, 0, SampleStatus.Strong),
                new Sample(5100, float.NaN, -5, float.NaN, float.NaN, null, SampleStatus.Fault),
            ],
            log.Samples.DistinctBy(sample => sample.Status));
        Assert.Equal("zero", Assert.Single(log.Adjustments).Name);

        // In radians, the first harmonic is the offset and the second is half the mismatch: 1.15° and 0.57°.
        string summary = Plot(path).Output;
        Assert.StartsWith("samples   305 in 5.87 s", summary);
        Assert.Contains("status    236 ok, 15 weak, 14 strong, 15 nomagnet, 16 range, 9 fault\nrestarts  1;", summary);
        Assert.Contains("field     1.21 to 56.10 mT", summary);
        Assert.Contains("steady    -60.0 rpm", summary);
        Assert.Matches(@"1st harmonic 1\.1[2-7]\d, 2nd harmonic 0\.5[5-9]\d", summary);
        Assert.EndsWith("skipped   0 lines\n", summary);
    }

    [Fact]
    public void MeasuresTheErrorOfADefaultSimulation() =>
        Assert.Contains("steady    60.0 rpm", Plot(Save(Outcome.Of("simulate").Output)).Output);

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
    public void ShowsAMagnetThatRestsAtZeroCloseUpAndWithoutSpikes()
    {
        using var chart = new RotaryReport(LogReader.Read(Save(Streams.Text(Streams.Rows(t => Math.Sin(20 * t), seconds: 2))))).Angle();

        Assert.InRange(chart.Axes.GetLimits().Bottom, -2, -1);
        Assert.InRange(chart.Axes.GetLimits().Top, 1, 2);
        Assert.Equal(1, chart.GetPlottables().Single().GetAxisLimits().Top, 0.01);
    }

    [Fact]
    public void ShowsTheFieldsRippleCloseUpEvenIfTheMagnetWasLost()
    {
        using var chart = new RotaryReport(LogReader.Read(Save("0,1.00,0,0.0,19.50,2,ok\n10,,0,,0.10,7,nomagnet\n20,2.00,0,0.0,20.50,2,ok"))).Field();

        Assert.InRange(chart.Axes.GetLimits().Bottom, 19, 19.5);
        Assert.InRange(chart.Axes.GetLimits().Top, 20.5, 21);
    }

    [Fact]
    public void DrawsTheErrorBeforeAndAfterACalibrationInTwoColours()
    {
        string log = Streams.Text(
            [.. Streams.Rows(t => Streams.Distorted(360 * t, 2, 0), 5), "# ok calibrated", .. Streams.Rows(t => Streams.Distorted(360 * t, 0, 0.5), 5, startMs: 5000)]);

        string summary = Plot(Save(log)).Output;

        Assert.Matches(@"error     2\.0\d+ deg peak.*\nchange    calibrated at 5.00 s\nsteady.*\nerror     0\.50\d deg peak", summary);
        SKColor[] errorChart = [.. Pixels().Where((_, i) => i % Picture.Width > 950 && i / Picture.Width > 500)];
        Assert.All([Theme.Before, Theme.After], color => Assert.InRange(errorChart.Count(pixel => pixel == new SKColor(color.R, color.G, color.B)), 300, 5000));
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
