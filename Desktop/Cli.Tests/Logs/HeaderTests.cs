using Mlx90393.Cli.Logs;

namespace Mlx90393.Cli.Tests.Logs;

/// <summary>Logs in which <c>sense</c> changes the header.</summary>
public sealed class HeaderTests : ScratchFolder
{
    // The second row of the field would also make sense as an angle, and the stick's as either.
    private static readonly string[] Mixed =
    [
        Streams.Header,
        "1000,123.45,-2,59.9,20.13,2,ok",
        Streams.FieldHeader,
        "1010,12.5,30.0,-41.2,25.1,7,ok",
        "1020,,,,25.1,7,range",
        Streams.JoystickHeader,
        "1030,0.250,0.000,1,20.13,2,ok",
        "1040,,,,,,fault",
        Streams.LinearHeader,
        "1050,,20.13,2,uncalibrated",
        "1060,-2.125,20.13,2,beyond",
        Streams.Header,
        "1070,,-2,,1.50,7,nomagnet",
    ];

    [Fact]
    public void FollowsTheHeader() => AssertMixed(Mixed);

    [Fact]
    public void KnowsTheRowsWithoutTheirHeaders() => AssertMixed(Mixed.Where(line => char.IsDigit(line[0])));

    [Fact]
    public void KnowsThemBehindATimestamp() => AssertMixed(Mixed.Where(line => char.IsDigit(line[0])).Select(line => $"[10:15:00.123] {line}"));

    [Fact]
    public void FollowsTheHeaderAfterASpreadsheet() => AssertMixed(Mixed.Select(line => line.Replace(',', ';').Replace('.', ',')));

    [Fact]
    public void DoesNotTakeMovedColumnsForAnotherUse() => Assert.Equal(
        new Sample(1000, 123.45f, -2, 59.9f, 20.13f, 2, SampleStatus.Ok),
        LogReader.Read(Save("turns,rpm,note,time_ms,angle_deg,field_mt,gain,status\n-2,59.9,a,1000,123.45,20.13,2,ok")).Samples[0]);

    [Theory]
    [InlineData("1015,12.5,,-41.2,25.1,7,ok", "by_ut is empty")]
    [InlineData("1012,12.5,30.0,-41.2,25.1,7,ok1015,12.5,30.0,-41.2,25.1,7,ok", "its 13 cells do not match")]
    public void SkipsADamagedRowOfTheField(string row, string cause) =>
        Assert.StartsWith($"line 5: {cause}", Assert.Single(Read([.. Mixed[..4], row, .. Mixed[4..]]).Skipped.Examples));

    [Fact]
    public void ASettingOfTheFieldDoesNotAdjustAnAngle()
    {
        LogFile file = Read([.. Mixed[..2], "# ok filter 3", Streams.Row(1005, 0), .. Mixed[2..4], "# ok filter 4", .. Mixed[4..]]);

        Assert.Equal([(2, "sense")], file.Of<Sample>()!.Adjustments);
        Assert.Equal([(1, "filter")], file.Of<FieldSample>()!.Adjustments);
    }

    private LogFile Read(IEnumerable<string> lines) => LogReader.ReadAll(Save(Streams.Text(lines)));

    private void AssertMixed(IEnumerable<string> lines)
    {
        const float Empty = float.NaN;
        LogFile file = Read(lines);

        Assert.Equal([1000, 1070], file.Of<Sample>()!.Samples.Select(sample => sample.TimeMs));
        Assert.Equal([new(1010, 12.5f, 30, -41.2f, 25.1f, 7, SampleStatus.Ok), new(1020, Empty, Empty, Empty, 25.1f, 7, SampleStatus.Range)], file.Of<FieldSample>()!.Samples);
        Assert.Equal([new(1030, 0.25f, 0, 1, 20.13f, 2, SampleStatus.Ok), new(1040, Empty, Empty, Empty, Empty, null, SampleStatus.Fault)], file.Of<JoystickSample>()!.Samples);
        Assert.Equal([new(1050, Empty, 20.13f, 2, SampleStatus.Uncalibrated), new(1060, -2.125f, 20.13f, 2, SampleStatus.Beyond)], file.Of<LinearSample>()!.Samples);
        Assert.Equal(0, file.Skipped.Count);
    }
}
